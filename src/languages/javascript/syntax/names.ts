import type { JsFile, Node } from "../file.ts";
import { ancestor, isFunction } from "./syntax.ts";

export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;

  const isPlainTemplate = node?.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlainTemplate ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** The text of an identifier or a string, as in `import { "a-b" as c }` or `{ "key": 1 }`. */
export function nameOf(node: Node): string | undefined {
  return node.type === "Identifier" || node.type === "JSXIdentifier" ? node.name : stringValue(node);
}

/** `a.b.c` for a chain of plain members; the empty string for anything else. */
export function dottedName(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node.type !== "MemberExpression" || node.computed) return "";

  return `${dottedName(node.object)}.${nameOf(node.property)}`;
}

/** `x` for `require("x")`. */
export function requiredSpecifier(node: Node | null | undefined): string | undefined {
  const isRequire = node?.type === "CallExpression" && dottedName(node.callee) === "require";
  return isRequire && node.arguments.length === 1 ? stringValue(node.arguments[0]) : undefined;
}

/** `b` if `node` is the `a` of `a.b`, as a value, a type or a tag. */
export function memberReadFrom(node: Node): string | undefined {
  const { parent } = node;
  if (parent?.type === "TSQualifiedName" && parent.left === node) return parent.right.name;
  if (parent?.type === "JSXMemberExpression" && parent.object === node) return parent.property.name;
  if (parent?.type !== "MemberExpression" || parent.object !== node) return undefined;

  return parent.computed ? stringValue(parent.property) : nameOf(parent.property);
}

export function runsAtLoad(node: Node): boolean {
  return !ancestor(node, (each) => isFunction(each) || (each.type === "PropertyDefinition" && !each.static));
}

/** The names that a declaration or a binding pattern introduces. */
export function boundNames(node: Node | null): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(boundNames);
    case "ObjectPattern":
      return node.properties.flatMap((each) => boundNames(each.type === "Property" ? each.value : each));
    case "ArrayPattern":
      return node.elements.flatMap(boundNames);
    case "AssignmentPattern":
      return boundNames(node.left);
    case "RestElement":
      return boundNames(node.argument);
    default:
      return node && "id" in node ? boundNames(node.id) : [];
  }
}

export function identifierName(node: Node | null | undefined): string {
  return node?.type === "Identifier" ? node.name : "";
}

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

/** The module that a name was imported or required from. */
export function moduleOf(file: JsFile, node: Node): string | undefined {
  const definition = file.scopes().lookUp(identifierName(node), node)?.defs[0];
  if (definition?.parent?.type === "ImportDeclaration") return definition.parent.source.value;

  const value = definition?.node.type === "VariableDeclarator" ? definition.node.init : node.parent;
  const call = value?.type === "MemberExpression" ? value.object : value;
  const [specifier] = call?.type === "CallExpression" && calledName(call) === "require" ? call.arguments : [];
  return specifier?.type === "Literal" ? String(specifier.value) : undefined;
}
