import type { Span } from "../source/span.ts";
import { branchCode, type Code, tokenCode } from "../syntax/code.ts";
import type { SyntaxNode } from "./parse.ts";

const textual = /string|heredoc|regex|text|char/;

/** The code of a tree-sitter tree, and its comments apart. */
export function fromTreeSitter(
  root: SyntaxNode,
  text: string,
  isComment: (node: SyntaxNode) => boolean = (node) => node.type.endsWith("comment"),
): { root: Code; comments: Span[] } {
  const comments: Span[] = [];

  function convert(node: SyntaxNode): Code {
    const isEmptyBlock = node.isNamed && node.start === node.end;
    if (node.children.length === 0 && !isEmptyBlock && node !== root) {
      return tokenCode(node, text.slice(node.start, node.end));
    }

    const children: Code[] = [];
    let cursor = node.start;
    for (const child of node.children) {
      children.push(...hiddenText(node, cursor, child.start));
      if (isComment(child)) comments.push(trimmed(child));
      else children.push(convert(child));
      cursor = child.end;
    }
    return branchCode(node, [...children, ...hiddenText(node, cursor, node.end)]);
  }

  // Grammars leave some text without a node, such as the letters between two escapes in a Python string.
  function hiddenText(parent: SyntaxNode, start: number, end: number): Code[] {
    const isText = textual.test(parent.type) && parent.type !== "concatenated_string";
    const hidden = isText ? text.slice(start, end) : text.slice(start, end).trim();
    const type = isText ? "string_content" : hidden;
    return hidden === "" ? [] : [tokenCode({ type, isNamed: isText, field: undefined, start, end }, hidden)];
  }

  function trimmed({ start, end }: Span): Span {
    return { start, end: start + text.slice(start, end).trimEnd().length };
  }

  return { root: convert(root), comments };
}
