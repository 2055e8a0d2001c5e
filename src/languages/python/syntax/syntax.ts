import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";

export function isStub(file: PyFile): boolean {
  return file.path.endsWith(".pyi");
}

/** The text of a field, or "" if the node has none. */
export function fieldText(file: PyFile, node: SyntaxNode, field: string): string {
  const child = fieldOf(node, field);
  return child ? textOf(file, child) : "";
}

export function childOfType(node: SyntaxNode, type: string): SyntaxNode | undefined {
  return node.children.find((child) => child.type === type);
}

export function onlyChild(node: SyntaxNode | undefined): SyntaxNode | undefined {
  const children = node ? namedChildren(node) : [];
  return children.length === 1 ? children[0] : undefined;
}

export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  const inner = node.type === "parenthesized_expression" ? onlyChild(node) : undefined;
  return inner ? withoutParentheses(inner) : node;
}

/** The nearest ancestor of one of these types. */
export function enclosing(node: SyntaxNode, ...types: string[]): SyntaxNode | undefined {
  let ancestor = node.parent;
  while (ancestor && !types.includes(ancestor.type)) ancestor = ancestor.parent;
  return ancestor;
}

/** The statement that is or holds `node`. */
export function statementOf(node: SyntaxNode): SyntaxNode {
  const { parent } = node;
  return !parent || parent.type === "block" || parent.type === "module" ? node : statementOf(parent);
}

/** The statements of a definition, clause or compound statement; for an `if`, those of its first branch. */
export function bodyOf(node: SyntaxNode): SyntaxNode[] {
  const block = childOfType(node, "block");
  return block ? namedChildren(block) : [];
}

export function bodyWithoutDocstring(definition: SyntaxNode): SyntaxNode[] {
  return bodyOf(definition).filter((statement, index) => index > 0 || !isBareString(statement));
}

export function nextStatement(statement: SyntaxNode): SyntaxNode | undefined {
  const siblings = statement.parent?.children ?? [];
  return siblings.find((each) => each.start >= statement.end && each.isNamed && each.type !== "comment");
}

/** A docstring, or a string that stands where a comment would. */
export function isBareString(statement: SyntaxNode | undefined): boolean {
  const value = statement?.type === "expression_statement" ? onlyChild(statement) : undefined;
  return value !== undefined && ["string", "concatenated_string"].includes(withoutParentheses(value).type);
}

/** What is written between the quotes of a string without interpolations. Escapes are not decoded. */
export function stringValue(file: PyFile, node: SyntaxNode | undefined): string | undefined {
  if (node?.type !== "string" || childOfType(node, "interpolation")) return undefined;
  return file.text.slice(node.children[0]?.end, node.children.at(-1)?.start);
}

/** `a.b.c` for a chain of plain names. */
export function dottedName(file: PyFile, node: SyntaxNode | undefined): string | undefined {
  if (node?.type === "identifier") return textOf(file, node);
  if (node?.type !== "attribute") return undefined;

  const owner = dottedName(file, fieldOf(node, "object"));
  return owner && `${owner}.${fieldText(file, node, "attribute")}`;
}

/** The last name of what is called: `c` for `a.b().c()`. */
export function calledName(file: PyFile, call: SyntaxNode): string {
  const callee = fieldOf(call, "function");
  return callee?.type === "attribute" ? fieldText(file, callee, "attribute") : fieldText(file, call, "function");
}

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  const list = fieldOf(call, "arguments");
  if (!list) return [];
  return list.type === "argument_list" ? namedChildren(list) : [list];
}

/** The call of which `node` is the callee. */
export function callOf(node: SyntaxNode): SyntaxNode | undefined {
  return node.field === "function" ? node.parent : undefined;
}

export function decoratorsOf(definition: SyntaxNode): SyntaxNode[] {
  const siblings = definition.parent?.type === "decorated_definition" ? definition.parent.children : [];
  return siblings.filter(({ type }) => type === "decorator").flatMap(namedChildren);
}

/** Base classes and keywords such as `metaclass=`. */
export function basesOf(definition: SyntaxNode): SyntaxNode[] {
  const list = fieldOf(definition, "superclasses");
  return list ? namedChildren(list) : [];
}

export function isAsync(node: SyntaxNode): boolean {
  return node.children[0]?.type === "async";
}

export function isCallTo(
  file: PyFile,
  node: SyntaxNode | undefined,
  name: string,
): node is SyntaxNode & { type: "call" } {
  return node?.type === "call" && calledName(file, node) === name;
}

export function doesNothing(statement: SyntaxNode): boolean {
  return statement.type === "pass_statement" || statement.children[0]?.type === "ellipsis";
}

export function hasDecorator(file: PyFile, definition: SyntaxNode, pattern: RegExp): boolean {
  return decoratorsOf(definition).some((decorator) => pattern.test(textOf(file, decorator)));
}
