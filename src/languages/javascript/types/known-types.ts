import type { JsFile, Node } from "../file.ts";
import { globalName, resolved, variableOf } from "../syntax/syntax.ts";

/** Whether the value is made or declared as an array, so that going through it uses nothing up. */
export function isArray(file: JsFile, node: Node): boolean {
  const value = resolved(file, node);
  const maker = value.type === "CallExpression" ? globalName(file, value.callee) : undefined;
  if (value.type === "ArrayExpression" || /^Object\.(keys|values|entries)$/.test(maker ?? "")) return true;

  const type = declaredType(file, node);
  return (type?.type === "TSTypeOperator" ? type.typeAnnotation : type)?.type === "TSArrayType";
}

/** Whether the variable is declared as a string, number or boolean, so that converting it runs no code. */
export function isDeclaredPrimitive(file: JsFile, node: Node): boolean {
  return /^TS(String|Number|Boolean)Keyword$/.test(declaredType(file, node)?.type ?? "");
}

function declaredType(file: JsFile, node: Node): Node | undefined {
  const name = variableOf(file, node)?.defs[0]?.name;
  return name?.type === "Identifier" && !name.optional ? name.typeAnnotation?.typeAnnotation : undefined;
}
