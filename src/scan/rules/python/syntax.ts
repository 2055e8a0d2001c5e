import type { PyFile } from "../../../languages/python/language.ts";
import { calledName, decoratorsOf } from "../../../languages/python/syntax.ts";
import { textOf } from "../../../languages/span.ts";
import type { SyntaxNode } from "../../../languages/tree-sitter.ts";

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

/** `node` and the named nodes below it, in source order. */
export function subtree(node: SyntaxNode, found: SyntaxNode[] = []): SyntaxNode[] {
  found.push(node);
  for (const child of node.children) if (child.isNamed) subtree(child, found);
  return found;
}
