import type { JsFile, Node, NodeOfType } from "../file.ts";
import type { Variable } from "../scopes/scopes.ts";

export const functionTypes = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] as const;
export type FunctionNode = NodeOfType<(typeof functionTypes)[number]>;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return functionTypes.some((type) => type === node?.type);
}

/** The nearest node above `node` that matches. */
export function ancestor<Found extends Node>(node: Node, matches: (node: Node) => node is Found): Found | undefined;
export function ancestor(node: Node, matches: (node: Node) => boolean): Node | undefined;
export function ancestor(node: Node, matches: (node: Node) => boolean): Node | undefined {
  let current = node.parent;
  while (current && !matches(current)) current = current.parent;
  return current ?? undefined;
}

/** The expression without the TypeScript syntax around it that compiles to nothing. */
export function withoutTypes(node: Node): Node {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return withoutTypes(node.expression);
    default:
      return node;
  }
}

/** The statements or class members that `node` holds, if it is a list of them. */
export function statementsIn(node: Node | null | undefined): Node[] | undefined {
  switch (node?.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
    case "ClassBody":
      return node.body;
    case "SwitchCase":
      return node.consequent;
    default:
      return undefined;
  }
}

/** The statement itself, or the only one in its block. */
export function onlyStatement(node: Node | null | undefined): Node | undefined {
  if (node?.type !== "BlockStatement") return node ?? undefined;
  return node.body.length === 1 ? node.body[0] : undefined;
}

/** The name of a member access, property or class member, unless it is computed at run time. */
export function keyName(node: Node): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : "key" in node ? node.key : undefined;
  if (key?.type === "Literal") return String(key.value);
  if (key?.type === "PrivateIdentifier") return `#${key.name}`;
  return key?.type === "Identifier" && !("computed" in node && node.computed) ? key.name : undefined;
}

export function variableOf(file: JsFile, node: Node): Variable | undefined {
  return node.type === "Identifier" ? (file.scopes().referenceAt(node)?.resolved ?? undefined) : undefined;
}

/** `Math.max` for that expression, provided that the file does not declare a `Math` of its own there. */
export function globalName(file: JsFile, node: Node): string | undefined {
  if (node.type === "Identifier") return variableOf(file, node) ? undefined : node.name;
  if (node.type !== "MemberExpression") return undefined;

  const key = keyName(node);
  const object = key === undefined ? undefined : globalName(file, node.object);
  return object && `${object}.${key}`;
}

export function isReassigned(variable: Variable): boolean {
  return variable.defs.length > 1 || variable.references.some((use) => use.isWrite() && !use.init);
}

/** What a variable that is never reassigned was initialised with. */
export function constantValue(variable: Variable | undefined): Node | undefined {
  const declarator = variable?.defs[0]?.node;
  if (!variable || declarator?.type !== "VariableDeclarator" || isReassigned(variable)) return undefined;
  return declarator.id.type === "Identifier" && declarator.init ? withoutTypes(declarator.init) : undefined;
}

export function isCast(node: Node | null | undefined): node is NodeOfType<"TSAsExpression" | "TSTypeAssertion"> {
  return node?.type === "TSAsExpression" || node?.type === "TSTypeAssertion";
}

/** The initial value, if `node` names a variable that is never assigned again; else `node` itself. */
export function resolved(file: JsFile, node: Node): Node {
  return constantValue(variableOf(file, node)) ?? node;
}

/** The constant value of the variable that `node` names, or else its declaration. */
export function definitionOf(file: JsFile, node: Node): Node | undefined {
  const variable = variableOf(file, node);
  return constantValue(variable) ?? variable?.defs[0]?.node;
}
