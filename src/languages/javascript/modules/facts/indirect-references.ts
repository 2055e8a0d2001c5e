import { namedStems } from "../../../text/path-mentions.ts";
import type { JsFile, Node, NodeOfType } from "../../file.ts";
import { dottedName, requiredSpecifier, stringValue } from "../../syntax/names.ts";
import { globsOf, isAnchored, shapeOf } from "./computed-paths.ts";

/** The ways in which a file may reach others besides a plain import. */
export interface IndirectReferences {
  /** File names in strings and comments: workers, mocks, JSDoc imports, handlers in configs. */
  stems: string[];
  /** File names in any comment, which keep the file but not each of its exports. */
  describedStems: string[];
  /** Strings that may be a folder or a glob that something reads. */
  locations: string[];
  /** Globs of what computed imports and bundlers' glob imports load. */
  globs: string[];
  /** It loads a module whose path could be anything. */
  hasOpaqueLoad: boolean;
}

const pathFunction = /(^|\.)(join|resolve|URL|readdir\w*|opendir\w*|glob\w*|fork|Worker|mock|resolvePath)$/;
const loadFunction = /^(require|module\.require|require\.resolve|import\.meta\.resolve|jiti(\.import)?|tsImport)$/;
const readByTools = /@|\b(import|require|reference)\b/;
const maxPathLength = 2000;

export function indirectReferencesOf(file: JsFile): IndirectReferences {
  const calls = [...file.nodes("CallExpression"), ...file.nodes("NewExpression")];
  const literals = file.nodes("Literal").filter((node) => !isSpecifier(node));
  const routes = literals.filter(isRoute).flatMap((node) => stringValue(node) ?? []);
  const strings = [
    ...literals.flatMap((node) => (isRoute(node) ? [] : (stringValue(node) ?? []))),
    ...file.nodes("TemplateElement").map(({ value }) => value.cooked ?? value.raw),
  ];
  const joined = calls
    .filter(({ callee }) => pathFunction.test(dottedName(callee)))
    .map((call) => call.arguments.flatMap((each) => stringValue(each) ?? []).join("/"));
  const computed = computedSpecifiers(file);

  return {
    stems: distinctNonEmpty([
      ...[...strings, ...joined.map((path) => `./${path}`)].flatMap((text) => namedStems(text, /\s/.test(text))),
      ...file.comments.flatMap(({ value }) => (readByTools.test(value) ? namedStems(value, true) : [])),
    ]),
    describedStems: distinctNonEmpty(file.comments.flatMap(({ value }) => namedStems(value, true))),
    locations: distinctNonEmpty([...[...strings, ...routes].filter(isLocation), ...joined]),
    globs: distinctNonEmpty([
      ...[...computed, ...startedPaths(file, calls)].filter(isAnchored).flatMap(globsOf),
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
  return sources.filter((source) => stringValue(source) === undefined).map((source) => shapeOf(file, source));
}

/** What a worker, a child process or a URL beside the file is started from, where only part of that is spelled out. */
function startedPaths(file: JsFile, calls: NodeOfType<"CallExpression" | "NewExpression">[]): string[] {
  const isOwnUrl = ({ arguments: [, base] }: (typeof calls)[number]): boolean =>
    base !== undefined && dottedName(base) === "import.meta.url";
  const paths = calls.flatMap((call): Node[] => {
    if (isOwnUrl(call)) return [call];
    return /(^|\.)(fork|Worker)$/.test(dottedName(call.callee)) ? call.arguments.slice(0, 1) : [];
  });
  return paths.map((path) => shapeOf(file, path)).filter((shape) => /\*([^.]*|.*\.[cm]?[jt]sx?)$/.test(shape));
}

// A route such as "/api/user" is no file, unless something is put before it.
function isRoute(node: Node): boolean {
  return (
    /^\/(?!(src|app|lib|dist)\/)[^.*]*$/.test(stringValue(node) ?? "") &&
    /^(Call|Array)Expression$|^(Property|JSXAttribute)$/.test(node.parent?.type ?? "")
  );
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

function distinctNonEmpty(texts: string[]): string[] {
  return [...new Set(texts)].filter(Boolean);
}
