import {
  type Node,
  type ParseResult,
  type ParserOptions,
  parseSync,
  rawTransferSupported,
  visitorKeys,
} from "oxc-parser";
import { addTo } from "../../group-by.ts";
import { maxNesting, type Unparsed } from "../language.ts";
import { locator } from "../lines.ts";
import type { SourceFile } from "../source-tree.ts";
import { nodesOfTypes } from "../trees.ts";
import { analyzeScopes } from "./analyze-scopes.ts";
import type { JsFile, NodeOfType } from "./file.ts";
import type { Scopes } from "./scopes.ts";

const tooDeep: Unparsed = { unparsed: `it nests deeper than ${maxNesting} levels` };
let canTransferRaw = rawTransferSupported();

export function parseJavaScript(source: SourceFile): JsFile | Unparsed {
  if (wouldOverflowParser(source.text)) return tooDeep;

  const result = parseAsModuleOrScript(source);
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

// The native parser recurses, and running out of its stack kills the process instead of throwing.
function wouldOverflowParser(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === "(" || char === "[" || char === "{") depth++;
    else if (char === ")" || char === "]" || char === "}") depth = Math.max(0, depth - 1);
    if (depth > maxNesting * 2) return true;
  }
  return false;
}

function parseAsModuleOrScript(source: SourceFile): ParseResult {
  const isPlainJavaScript = /\.[cm]?jsx?$/.test(source.path);
  const options: ParserOptions = isPlainJavaScript ? { lang: "jsx" } : {};
  const result = parse(source, options);
  if (result.errors.length === 0 || !isPlainJavaScript) return result;

  const asCommonJs = parse(source, { ...options, sourceType: "commonjs" });
  return asCommonJs.errors.length === 0 ? asCommonJs : result;
}

function parse({ path, text }: SourceFile, extra: ParserOptions): ParseResult {
  const options: ParserOptions = { range: true, astType: "ts", preserveParens: false, ...extra };
  if (!canTransferRaw) return parseSync(path, text, options);

  try {
    return parseSync(path, text, { ...options, rawTransfer: true });
  } catch {
    // Raw transfer reserves gigabytes of address space, which `ulimit -v` can forbid.
    canTransferRaw = false;
    return parseSync(path, text, options);
  }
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
