import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { constantValue, variableOf } from "../../../languages/javascript/syntax.ts";

/** The last name of what is called: `send` for `socket.send(data)`. */
export function calledName(node: Node | null | undefined): string {
  if (node?.type === "AwaitExpression") return calledName(node.argument);
  if (node?.type === "ChainExpression" || node?.type === "ExpressionStatement") return calledName(node.expression);
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return "";

  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return name.type === "Identifier" ? name.name : "";
}

/** The name that a chain of calls and members starts with: `expect` for `expect(a).not.toBe(b)`. */
export function rootOf(node: Node): Node {
  if (node.type === "MemberExpression") return rootOf(node.object);
  return node.type === "CallExpression" ? rootOf(node.callee) : node;
}

export function nameOf(node: Node | null | undefined): string {
  return node?.type === "Identifier" ? node.name : "";
}

/** The module that a name was imported or required from. */
export function moduleOf(file: JsFile, node: Node): string | undefined {
  const definition = file.scopes().lookUp(nameOf(node), node)?.defs[0];
  if (definition?.parent?.type === "ImportDeclaration") return definition.parent.source.value;

  const value = definition?.node.type === "VariableDeclarator" ? definition.node.init : node.parent;
  const call = value?.type === "MemberExpression" ? value.object : value;
  const [specifier] = call?.type === "CallExpression" && calledName(call) === "require" ? call.arguments : [];
  return specifier?.type === "Literal" ? String(specifier.value) : undefined;
}

export function isCast(node: Node | null | undefined): node is NodeOfType<"TSAsExpression" | "TSTypeAssertion"> {
  return node?.type === "TSAsExpression" || node?.type === "TSTypeAssertion";
}

/** The initial value, if `node` names a variable that is never assigned again; else `node` itself. */
export function resolved(file: JsFile, node: Node): Node {
  return constantValue(variableOf(file, node)) ?? node;
}
