import { namedStems } from "../../text/path-mentions.ts";
import type { JsFile, Node } from "../file.ts";
import { dottedName, requiredSpecifier, stringValue } from "./names.ts";
import { packageNameOf } from "./paths.ts";

/** The ways in which a file may reach others besides a plain import. */
export interface LooseReferences {
  /** File names in strings and comments: workers, mocks, JSDoc imports, handlers in configs. */
  stems: string[];
  /** Strings that may be a folder or a glob that something reads. */
  locations: string[];
  /** Globs of what computed imports and bundlers' glob imports load. */
  globs: string[];
  /** It loads a module whose path could be anything. */
  hasOpaqueLoad: boolean;
}

const pathFunction = /(^|\.)(join|resolve|URL|readdir\w*|opendir\w*|glob\w*|fork|Worker|mock|resolvePath)$/;
const loadFunction = /^(require|module\.require|require\.resolve|import\.meta\.resolve|jiti(\.import)?|tsImport)$/;
const maxPathLength = 2000;

export function looseReferencesOf(file: JsFile): LooseReferences {
  const calls = [...file.nodes("CallExpression"), ...file.nodes("NewExpression")];
  const strings = [
    ...file.nodes("Literal").flatMap((node) => (isSpecifier(node) ? [] : (stringValue(node) ?? []))),
    ...file.nodes("TemplateElement").map(({ value }) => value.cooked ?? value.raw),
  ];
  const joined = calls
    .filter(({ callee }) => pathFunction.test(dottedName(callee)))
    .map((call) => call.arguments.flatMap((each) => stringValue(each) ?? []).join("/"));
  const computed = computedSpecifiers(file);

  return {
    stems: unique([
      ...[...strings, ...joined.map((path) => `./${path}`)].flatMap((text) => namedStems(text, /\s/.test(text))),
      ...file.comments.flatMap(({ value }) => namedStems(value, true)),
    ]),
    locations: unique([...strings.filter(isLocation), ...joined]),
    globs: unique([
      ...computed.filter(isAnchored).map(toGlob),
      ...file.nodes("CallExpression").flatMap(bundlerGlobs),
      ...ownFolderReads(file),
    ]),
    hasOpaqueLoad: computed.some((pattern) => !isAnchored(pattern)),
  };
}

function isSpecifier(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.type === "CallExpression") return requiredSpecifier(parent) !== undefined;
  return /^(Import(Declaration|Expression)|Export(Named|All)Declaration|TSExternalModuleReference)$/.test(parent.type);
}

function isLocation(text: string): boolean {
  return text.length < maxPathLength && /[/*]/.test(text) && !/\s|:\/\//.test(text);
}

function computedSpecifiers(file: JsFile): string[] {
  const createdLoaders = file.nodes("VariableDeclarator").flatMap(({ id, init }) => {
    const isLoader = init?.type === "CallExpression" && /(^|\.)create(Require|Jiti)$/.test(dottedName(init.callee));
    return isLoader ? dottedName(id) : [];
  });
  const isLoader = (node: Node): boolean =>
    loadFunction.test(dottedName(node)) || createdLoaders.includes(dottedName(node));

  const sources = [
    ...file.nodes("ImportExpression").map(({ source }) => source),
    ...file
      .nodes("CallExpression")
      .flatMap((call) =>
        isLoader(call.callee)
          ? call.arguments.slice(0, 1)
          : call.arguments.filter((each) => dottedName(each) === "require"),
      ),
  ];
  return sources.filter((source) => stringValue(source) === undefined).map(shapeOf);
}

/** The text of a computed string, with `*` for each unknown part. */
function shapeOf(node: Node): string {
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join("*");
  if (node.type === "BinaryExpression" && node.operator === "+") return shapeOf(node.left) + shapeOf(node.right);
  return stringValue(node) ?? "*";
}

function isAnchored(shape: string): boolean {
  const [prefix = ""] = shape.split("*");
  return /^(\.\.?|[@~]|[#$]\w+)\//.test(prefix) || packageNameOf(prefix) !== undefined;
}

// An unknown part may hold slashes, so everything below the known folder counts.
function toGlob(shape: string): string {
  return `${shape.replace(/[^/]*\*.*$/s, "")}**`;
}

function bundlerGlobs({ callee, arguments: [first] }: Node & { type: "CallExpression" }): string[] {
  const name = dottedName(callee);
  if (name === "require.context" || name === "import.meta.webpackContext") return [`${stringValue(first) ?? "."}/**`];
  if (!/^(import\.meta|Astro)\.glob/.test(name) || !first) return [];

  const patterns = first.type === "ArrayExpression" ? first.elements : [first];
  return patterns.map((each) => stringValue(each) ?? "./**").filter((pattern) => !pattern.startsWith("!"));
}

function ownFolderReads(file: JsFile): string[] {
  const isHandedOver = ({ parent }: Node): boolean =>
    parent?.type === "Property"
      ? /^(dir|dirname|directory)$/.test(dottedName(parent.key))
      : parent?.type === "CallExpression" && /readdir|require|load/i.test(dottedName(parent.callee));

  const mayRead = file.text.includes("__dirname");
  return mayRead && file.nodes("Identifier").some((node) => node.name === "__dirname" && isHandedOver(node))
    ? ["./**"]
    : [];
}

function unique(texts: string[]): string[] {
  return [...new Set(texts)].filter(Boolean);
}
