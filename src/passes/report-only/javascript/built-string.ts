import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { calledName, identifierName } from "../../../languages/javascript/syntax/names.ts";
import { resolved } from "../../../languages/javascript/syntax/syntax.ts";
import { hole, isConstantName, isEscaper } from "../common/injection.ts";

/** The text of a template or concatenation. With `file`, variables that hold a constant are filled in. */
export function builtString(node: Node, file?: JsFile): string {
  if (node.type === "Literal") return String(node.value);
  if (isConcatenation(node)) return builtString(node.left, file) + builtString(node.right, file);
  if (node.type === "TemplateLiteral") {
    const values = node.expressions.map((value) => builtString(value, file));
    return node.quasis.map((quasi, index) => quasi.value.raw + (values[index] ?? "")).join("");
  }
  if (node.type === "ConditionalExpression") {
    return `${builtString(node.consequent, file)} ${builtString(node.alternate, file)}`;
  }
  return isHarmless(file ? resolved(file, node) : node) || isHarmless(node) ? "_" : hole;
}

export function isConcatenation(node: Node | null | undefined): node is NodeOfType<"BinaryExpression"> {
  return node?.type === "BinaryExpression" && node.operator === "+";
}

function isHarmless(node: Node): boolean {
  const name = identifierName(node.type === "MemberExpression" ? node.property : node);
  return node.type === "Literal" || isConstantName(name) || name === "pid" || isEscaper(calledName(node));
}
