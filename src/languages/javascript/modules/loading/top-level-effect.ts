import type { JsFile, Node, NodeOfType } from "../../file.ts";
import { boundNames, dottedName, requiredSpecifier, runsAtLoad } from "../../syntax/names.ts";
import { isDeclarationFile, packageNameOf } from "../resolve/paths.ts";
import { isInertValue, isOwnMember } from "./inert-values.ts";

/** `evident`: a statement is there only to do something. `possible`: a declaration runs code that may. */
export type EffectLevel = "none" | "possible" | "evident";

/** What the file's own statements do when it loads. */
export function topLevelEffect(file: JsFile): EffectLevel {
  if (isDeclarationFile(file.path)) return "none";

  const isDeclaration = (node: Node): boolean => node.type.endsWith("Declaration") || assignsOwnMember(file, node);
  const isDecorated = file.nodes("Decorator").length > 0;
  if (isDecorated || file.program.body.some((node) => !isDeclaration(node) && !isInert(file, node))) return "evident";

  return file.program.body.every((node) => isInert(file, node)) ? "none" : "possible";
}

/** Whether it reads the environment, a global or a field of another file's object, which other code may set. */
export function readsSharedStateAtLoad(file: JsFile): boolean {
  const holders = new Set([
    "process.env",
    "globalThis",
    "window",
    "global",
    ...file.program.body.flatMap(namesFromFiles),
  ]);
  const isRead = (node: NodeOfType<"MemberExpression">): boolean =>
    node.object.type === "Identifier" && (holders.has(node.object.name) || holders.has(dottedName(node)));
  return file.nodes("MemberExpression").some((node) => isRead(node) && runsAtLoad(node));
}

function namesFromFiles(statement: Node): string[] {
  const isFile = (specifier: string | undefined): boolean =>
    specifier !== undefined && packageNameOf(specifier) === undefined;

  if (statement.type === "ImportDeclaration")
    return isFile(statement.source.value) ? statement.specifiers.map(({ local }) => local.name) : [];
  const declarators = statement.type === "VariableDeclaration" ? statement.declarations : [];
  return declarators.filter(({ init }) => isFile(requiredSpecifier(init))).flatMap(boundNames);
}

function isInert(file: JsFile, node: Node): boolean {
  if ("declare" in node && node.declare) return true;

  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSNamespaceExportDeclaration":
      return true;
    case "ExportNamedDeclaration":
      return !node.declaration || isInert(file, node.declaration);
    case "ExportDefaultDeclaration":
      return isInertValue(file, node.declaration);
    case "TSExportAssignment":
      return isInertValue(file, node.expression);
    case "TSModuleDeclaration":
      return node.body?.body.every((each) => isInert(file, each)) ?? true;
    case "VariableDeclaration":
      return !node.kind.endsWith("using") && node.declarations.every((each) => isInertDeclarator(file, each));
    case "ExpressionStatement":
      return Boolean(node.directive) || (assignsOwnMember(file, node) && isInertValue(file, node.expression));
    default:
      return isInertValue(file, node);
  }
}

function isInertDeclarator(file: JsFile, { id, init }: NodeOfType<"VariableDeclarator">): boolean {
  const isPlainPattern =
    id.type === "ObjectPattern" &&
    id.properties.every((each) => each.type === "Property" && !each.computed && each.value.type === "Identifier");
  return (id.type === "Identifier" || isPlainPattern) && (!init || isInertValue(file, init));
}

function assignsOwnMember(file: JsFile, node: Node): boolean {
  const expression = node.type === "ExpressionStatement" ? node.expression : undefined;
  return expression?.type === "AssignmentExpression" && isOwnMember(file, expression.left);
}
