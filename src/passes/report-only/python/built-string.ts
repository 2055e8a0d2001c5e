import type { PyFile } from "../../../languages/python/language.ts";
import { argumentsOf, calledName, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { hole, isConstantName, isEscaper } from "../common/injection.ts";

const joiners = new Set(["string", "concatenated_string", "parenthesized_expression"]);

/** The text of an f-string, a concatenation, or a string formatted with `%` or `format`. */
export function builtString(file: PyFile, node: SyntaxNode | undefined): string {
  if (!node || node.type === "string_start" || node.type === "string_end") return "";
  if (node.type === "string_content" || node.type === "integer") return textOf(file, node);
  if (node.type === "interpolation") return builtString(file, fieldOf(node, "expression"));

  const parts = namedChildren(node);
  const operator = node.type === "binary_operator" ? fieldText(file, node, "operator") : "";
  if (joiners.has(node.type) || operator === "+") return parts.map((part) => builtString(file, part)).join("");
  if (operator === "%") return formatted(file, parts[0], /%(\(\w+\))?[sr]/g, parts.slice(1));
  if (calledName(file, node) === "format")
    return formatted(file, parts[0]?.children[0], /\{[^{}]*\}/g, argumentsOf(node));

  const name = node.type === "attribute" ? fieldText(file, node, "attribute") : textOf(file, node);
  return isConstantName(name) || isEscaper(calledName(file, node)) ? "_" : hole;
}

/** The whole expression that builds a string from the literal `node`. */
export function outermostString(file: PyFile, node: SyntaxNode): SyntaxNode {
  const { parent } = node;
  if (parent?.type === "attribute" && parent.parent && calledName(file, parent.parent) === "format")
    return parent.parent;
  return parent && (joiners.has(parent.type) || parent.type === "binary_operator")
    ? outermostString(file, parent)
    : node;
}

function formatted(file: PyFile, template: SyntaxNode | undefined, slot: RegExp, values: SyntaxNode[]): string {
  const isHarmless = values
    .flatMap((value) => (value.type === "tuple" ? namedChildren(value) : [fieldOf(value, "value") ?? value]))
    .every((value) => !builtString(file, value).includes(hole));
  return builtString(file, template).replace(slot, isHarmless ? "_" : hole);
}
