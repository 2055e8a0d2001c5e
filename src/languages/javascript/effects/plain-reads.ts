import type { JsFile, Node, NodeOfType } from "../file.ts";
import type { NameUses } from "../scopes/name-uses.ts";
import { ancestor, constantValue, isFunction, isReassigned, keyName, variableOf } from "../syntax/syntax.ts";

const alwaysPresent = /^TS(StringKeyword|ArrayType|TupleType|TypeLiteral|TypeOperator|TypeReference)$/;

/** Whether reading the property runs no getter of the project's, on an object that is known or declared to be there. */
export function isPlainRead(file: JsFile, member: NodeOfType<"MemberExpression">, names: NameUses): boolean {
  const key = keyName(member);
  if (key === undefined || names.hasGetter(key) || isPresenceTest(member)) return false;
  if (member.object.type === "ThisExpression") return file.isTypeScript;

  const variable = variableOf(file, member.object);
  const [definition] = variable?.defs ?? [];
  if (!variable || !definition || isReassigned(variable)) return false;
  if (definition.node.type === "ImportNamespaceSpecifier") return true;
  if (/^(Object|Array)Expression$/.test(constantValue(variable)?.type ?? "")) return true;

  // Reading a measurement of a DOM element makes the browser lay the page out, which animations rely on.
  const { name } = definition;
  if (name.type !== "Identifier" || name.optional || /^(offset|client|scroll)[A-Z]/.test(key)) return false;
  return definition.type === "Parameter" && alwaysPresent.test(name.typeAnnotation?.typeAnnotation.type ?? "");
}

/** A read inside `try` may be there to find out whether it throws. */
function isPresenceTest(node: Node): boolean {
  return ancestor(node, (each) => each.type === "TryStatement" || isFunction(each))?.type === "TryStatement";
}
