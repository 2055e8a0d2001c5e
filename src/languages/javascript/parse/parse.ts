import { type Node, type ParseResult, visitorKeys } from "oxc-parser";
import { addTo } from "../../../utils/group-by.ts";
import { maxNesting, tooDeep, type Unparsed } from "../../language.ts";
import { locator } from "../../source/lines.ts";
import type { SourceFile } from "../../source/source-tree.ts";
import { nodesOfTypes } from "../../syntax/trees.ts";
import type { JsFile, NodeOfType } from "../file.ts";
import { analyzeScopes } from "../scopes/analyze-scopes.ts";
import type { Scopes } from "../scopes/scopes.ts";
import { parseNatively } from "./native-parser.ts";

export function parseJavaScript(source: SourceFile): JsFile | Unparsed {
  const result = parseAsModuleOrScript(source);
  if ("unparsed" in result) return result;

  const [error] = result.errors;
  if (error) {
    const { line } = locator(source.text)(error.labels[0]?.start ?? 0);
    return { unparsed: `it has a syntax error on line ${line}: ${error.message}` };
  }

  const { program } = result;
  const byType = new Map<string, Node[]>();
  if (!indexNodes(program, null, byType, 0)) return tooDeep;

  let scopes: Scopes | undefined;
  return {
    ...source,
    program,
    isTypeScript: /\.[cm]?tsx?$/.test(source.path),
    comments: result.comments.map(({ start, end, value, type }) => ({
      start,
      end,
      value,
      kind: type === "Line" ? "line" : "block",
    })),
    nodes<Type extends Node["type"]>(...types: Type[]): readonly NodeOfType<Type>[] {
      return nodesOfTypes(byType, types) as readonly NodeOfType<Type>[];
    },
    scopes(): Scopes {
      scopes ??= analyzeScopes(program);
      return scopes;
    },
    parseSnippet: (text) => parseJavaScript({ ...source, text }),
  };
}

function parseAsModuleOrScript(source: SourceFile): ParseResult | Unparsed {
  const isPlainJavaScript = /\.[cm]?jsx?$/.test(source.path);
  const result = parseNatively(source, isPlainJavaScript ? { lang: "jsx" } : {});
  if ("unparsed" in result || result.errors.length === 0 || !isPlainJavaScript) return result;

  const asCommonJs = parseNatively(source, { lang: "jsx", sourceType: "commonjs" });
  return "unparsed" in asCommonJs || asCommonJs.errors.length === 0 ? asCommonJs : result;
}

function indexNodes(node: Node, parent: Node | null, byType: Map<string, Node[]>, depth: number): boolean {
  if (depth > maxNesting) return false;
  node.parent = parent;

  addTo(byType, node.type, node);

  // The hottest loop of a scan, so it does not build the list that `childrenOf` would.
  for (const key of visitorKeys[node.type] ?? []) {
    const value: Node | (Node | null)[] | null = Reflect.get(node, key);
    if (!Array.isArray(value)) {
      if (value && !indexNodes(value, node, byType, depth + 1)) return false;
      continue;
    }
    for (const child of value) if (child && !indexNodes(child, node, byType, depth + 1)) return false;
  }
  return true;
}
