import { addTo } from "../../../utils/group-by.ts";
import { perFile } from "../../source/per-file.ts";
import { contains } from "../../source/span.ts";
import type { JsFile, Node } from "../file.ts";
import { isGlobalScript } from "../syntax/module-kind.ts";
import { ancestor } from "../syntax/syntax.ts";
import type { Scope, Variable } from "./scopes.ts";

/** What JSX commonly compiles to, for callers that do not know the project's settings. */
export const usualJsxFactories = ["React", "h", "Fragment", "jsx", "createElement", "m", "preact", "Preact", "Vue"];

/** Whether anything but its own declaration needs the variable. Assigning to it counts. */
export function isUsed(file: JsFile, variable: Variable, jsxFactories: readonly string[] = usualJsxFactories): boolean {
  return usesOf(file, variable).length > 0 || hasHiddenUse(file, variable, jsxFactories);
}

/** The identifiers that refer to the variable from outside its own declarations. */
export function usesOf(file: JsFile, variable: Variable): Node[] {
  const references = variable.references.filter((use) => !use.init).map((use) => use.identifier);
  const ownBodies = variable.defs.map(({ node }) => node).filter(isSelfContained);
  const uses = new Set([...references, ...(unresolvedUses(file).get(variable) ?? [])]);
  return [...uses].filter((use) => !ownBodies.some((body) => contains(body, use)));
}

/** Whether the variable is, or may be, needed in a way that no identifier in the file shows. */
export function hasHiddenUse(
  file: JsFile,
  variable: Variable,
  jsxFactories: readonly string[] = usualJsxFactories,
): boolean {
  const { name, scope } = variable;
  const isGlobal = scope === file.scopes().top && isGlobalScript(file);
  const isJsxFactory = jsxFactories.includes(name) && hasJsx(file, scope);

  return (
    isGlobal ||
    isJsxFactory ||
    namesInComments(file).has(name) ||
    dynamicScopes(file).has(scope) ||
    variable.defs.some(
      ({ node, type }) => isExportedOrAmbient(file, node, type) || escapesItsBlock(file, variable, node),
    )
  );
}

/** The uses of what a class or type declaration declares; none if other files may have more. */
export function privateUses(file: JsFile, declaration: Node): Node[] {
  const [variable] = file.scopes().declaredBy(declaration);
  return variable && !hasHiddenUse(file, variable) ? usesOf(file, variable) : [];
}

/** Whether the declaration only describes code that lives elsewhere. */
export function isAmbient(file: JsFile, node: Node): boolean {
  const isDeclared = (each: Node): boolean => "declare" in each && each.declare === true;
  return /\.d\.(\w+\.)?[cm]?ts$/.test(file.path) || isDeclared(node) || ancestor(node, isDeclared) !== undefined;
}

export function usesEval(file: JsFile): boolean {
  return dynamicScopes(file).size > 0;
}

function isSelfContained(node: Node): boolean {
  if (node.type === "VariableDeclarator") return /Function|Class/.test(node.init?.type ?? "");
  return /^(Function|Class|TSInterface|TSTypeAlias|TSEnum)Declaration$/.test(node.type);
}

function hasJsx(file: JsFile, scope: Scope): boolean {
  const isInScope = (element: Node): boolean => contains(scope.block, element);
  return file.nodes("JSXElement").some(isInScope) || file.nodes("JSXFragment").some(isInScope);
}

function isExportedOrAmbient(file: JsFile, node: Node, definitionType: string): boolean {
  if (definitionType === "Parameter") return false;

  const declaration = node.type === "VariableDeclarator" ? (node.parent ?? node) : node;
  if (declaration.parent?.type.startsWith("Export")) return true;
  return definitionType !== "ImportBinding" && isAmbient(file, declaration);
}

// Outside strict mode, a function that is declared in a block is also visible in the function around that block.
function escapesItsBlock(file: JsFile, { name, scope }: Variable, node: Node): boolean {
  if (node.type !== "FunctionDeclaration" || node.id?.name !== name || scope === scope.variableScope) return false;
  if (scope.variableScope === file.scopes().top && isGlobalScript(file)) return true;

  const { through, set } = scope.variableScope;
  return set.has(name) || through.some((use) => use.identifier.name === name);
}

/** Uses that scope analysis drops: a value named where it expects a type or the reverse, and tags such as `<ui.Card>`. */
const unresolvedUses = perFile((file: JsFile) => {
  const scopes = file.scopes();
  const unresolved = (scopes.all[0]?.through ?? []).map((use) => use.identifier);
  const tagRoots = file.nodes("JSXMemberExpression").flatMap(({ object }) => ("name" in object ? [object] : []));
  // Solid compiles `use:drag` to a call of `drag`.
  const directives = file
    .nodes("JSXNamespacedName")
    .flatMap(({ namespace, name }) => (namespace.name === "use" ? [name] : []));

  const uses = new Map<Variable, Node[]>();
  for (const identifier of [...unresolved, ...tagRoots, ...directives]) {
    const variable = scopes.lookUp(identifier.name, identifier);
    if (variable) addTo(uses, variable, identifier);
  }
  return uses;
});

/** The scopes whose names `eval` or `with` can reach. */
const dynamicScopes = perFile((file: JsFile) => {
  const evals = file.nodes("CallExpression").filter(({ callee }) => "name" in callee && callee.name === "eval");
  const reached = new Set<Scope>();
  for (const node of [...evals, ...file.nodes("WithStatement")]) {
    for (let scope: Scope | null = file.scopes().scopeAt(node); scope; scope = scope.upper) reached.add(scope);
  }
  return reached;
});

const flowType = /^\s*(:|flow-include\b)/;
const namingDirective = /^[\s*]*(exported|globals?)\s(.*)/s;
const namingTag =
  /@(?:jsx|jsxFrag|see|link|linkcode|linkplain|extends|augments|implements|throws|type|memberof|inheritDoc|borrows|this|lends)\s+([\w$]+)/g;

const namesInComments = perFile((file: JsFile) => {
  const passages = file.comments.flatMap(({ value, kind }) => [
    (kind === "block" && namingDirective.exec(value)?.[2]) || "",
    kind === "block" && flowType.test(value) ? value : "",
    ...(value.includes("@") ? [...bracedParts(value), ...[...value.matchAll(namingTag)].map(([, name]) => name)] : []),
  ]);
  return new Set(passages.join(" ").match(/[\p{ID_Continue}$]+/gu));
});

/** The types and inline tags of a doc comment: `{Parcel}` after a tag, and `{@link zones}`. */
function bracedParts(comment: string): string[] {
  const parts: string[] = [];
  for (const opening of comment.matchAll(/@(?!example)\w+[\s*]*\{|\{(?=@)/g)) {
    const start = opening.index + opening[0].length;
    let end = start;
    for (let depth = 1; depth > 0 && end < comment.length; end++) {
      if (comment[end] === "{") depth++;
      if (comment[end] === "}") depth--;
    }
    parts.push(comment.slice(start, end));
  }
  return parts;
}
