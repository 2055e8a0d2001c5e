import { type Edit, replace } from "../../source/edits.ts";
import { columnOf, lineWith, startsLine } from "../../source/lines.ts";
import { contains, type Span, textOf, within } from "../../source/span.ts";
import { namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { childOfType, isBareString, onlyChild } from "../syntax/syntax.ts";

const wrappable = ["expression", "return", "raise", "assert", "if", "while", "for", "with"]
  .map((kind) => `${kind}_statement`)
  .concat("elif_clause");
const takesBareValue = /^((augmented_)?assignment|(return|assert|if|while|for)_statement|elif_clause)$/;
const needParentheses = ["named_expression", "yield"];

/**
 * Makes edits inside logical lines and wraps each line as Black would leave it. Undefined if one would outgrow `width`.
 */
export function rewriteNodes(file: PyFile, texts: Map<SyntaxNode, string>, width: number): Edit[] | undefined {
  const lines = new Map<number, { span: Span; edits: Edit[] }>();
  for (const [node, text] of texts) {
    const span = logicalLineOf(node);
    lines.set(span.start, { span, edits: [...(lines.get(span.start)?.edits ?? []), replace(node, text)] });
  }

  const edits = [...lines.values()].map(({ span, edits }) => fit(file, span, splice(file, span, edits), width));
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** Replaces the statements in `span` by `prefix` and an expression from among them. */
export function rewriteAs(
  file: PyFile,
  span: Span,
  prefix: string,
  value: SyntaxNode,
  width: number,
): Edit | undefined {
  const inner = value.type === "parenthesized_expression" ? onlyChild(value) : undefined;
  const bare = inner && !needParentheses.includes(inner.type) ? inner : value;
  const text = textOf(file, value);

  const isAlignedToBracket = !breaksAfterBracket(text) && !/\\\r?\n/.test(text) && !holdsMultilineString(file, value);
  const shift = columnOf(file.text, span.start) + prefix.length - columnOf(file.text, value.start);
  const moved = isAlignedToBracket ? shiftLines(text, shift) : text;

  const oneLine = canJoin(file, value) || !text.includes("\n") ? prefix + joinLines(textOf(file, bare)) : undefined;
  if (oneLine && widthWith(file, span, oneLine) <= width) return replace(span, oneLine);
  return fit(file, span, prefix + moved, width);
}

/** Replaces a compound statement by one of its blocks, moved left. Comments outside that block are lost. */
export function unwrapBlock(file: PyFile, statement: SyntaxNode, block: SyntaxNode, width: number): Edit | undefined {
  const colon = block.parent?.children.findLast((child) => child.type === ":" && child.end <= block.start);
  const [first] = namedChildren(block);
  const holdsDefinition = within(file.nodes("function_definition", "class_definition"), block).length > 0;
  if (!colon || !first || isBareString(first) || holdsDefinition) return undefined;

  const span = {
    start: within(file.comments, { start: colon.end, end: block.start })[0]?.start ?? block.start,
    end: block.end,
  };
  const columns = startsLine(file.text, first.start)
    ? columnOf(file.text, first.start) - columnOf(file.text, statement.start)
    : 0;
  const joins = within(file.nodes(...wrappable), block)
    .map(logicalLineOf)
    .filter((each) => canJoin(file, each))
    .map((each) => replace(each, joinLines(withoutWrapping(file, each))))
    .filter((edit) => widthWith(file, edit, edit.text) - columns <= width);

  const untouched = [...joins, ...within(file.nodes("string"), block)];
  const indents = [...textOf(file, span).matchAll(new RegExp(`(?<=\\n)[ \\t]{1,${Math.max(columns, 1)}}`, "g"))]
    .map(({ index, 0: indent }) => ({ start: span.start + index, end: span.start + index + indent.length, text: "" }))
    .filter((edit) => columns > 0 && !untouched.some((each) => contains(each, edit)));
  return replace(statement, splice(file, span, [...joins, ...indents]));
}

export function fit(file: PyFile, span: Span, text: string, width: number): Edit | undefined {
  const needsOneLine = canJoin(file, span) && widthWith(file, span, joinLines(textOf(file, span))) > width;
  if (needsOneLine && widthWith(file, span, joinLines(text)) <= width) return replace(span, joinLines(text));

  const wasTooLong = widthWith(file, span, textOf(file, span)) > width;
  return wasTooLong || widthWith(file, span, text) <= width ? replace(span, text) : undefined;
}

function logicalLineOf(node: SyntaxNode): Span {
  const colon = childOfType(node, "block") && childOfType(node, ":");
  if (colon) return { start: node.start, end: colon.end };

  const isWhole = node.type === "decorator" || node.parent?.type === "block" || node.parent?.type === "module";
  return isWhole || !node.parent ? node : logicalLineOf(node.parent);
}

/** A logical line without the parentheses that are only there to let it span several. */
function withoutWrapping(file: PyFile, line: Span): string {
  const edits = within(file.nodes("parenthesized_expression"), line).flatMap((node) => {
    const inner = takesBareValue.test(node.parent?.type ?? "") ? onlyChild(node) : undefined;
    return inner && !needParentheses.includes(inner.type) ? replace(node, textOf(file, inner)) : [];
  });
  return splice(file, line, edits);
}

function splice(file: PyFile, span: Span, edits: Edit[]): string {
  let text = "";
  let cursor = span.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    text += file.text.slice(cursor, edit.start) + edit.text;
    cursor = edit.end;
  }
  return text + file.text.slice(cursor, span.end);
}

function widthWith(file: PyFile, span: Span, code: string): number {
  const lines = lineWith(file, span, code).split(/\r?\n/);
  return Math.max(...lines.map(({ length }) => length));
}

function shiftLines(code: string, columns: number): string {
  const lines = code.split("\n");
  const fits = lines.slice(1).every((line) => line.startsWith(" ".repeat(Math.max(1, -columns))));
  const shift = (line: string): string => (columns < 0 ? line.slice(-columns) : " ".repeat(columns) + line);
  return lines.map((line, index) => (index > 0 && fits ? shift(line) : line)).join("\n");
}

function breaksAfterBracket(code: string): boolean {
  return /^.*[([{] *(#.*)?\r?\n/.test(code);
}

function holdsMultilineString(file: PyFile, span: Span): boolean {
  return within(file.nodes("string"), span).some((string) => textOf(file, string).includes("\n"));
}

// A comma before a closing bracket asks the formatter to keep one item to a line.
function canJoin(file: PyFile, span: Span): boolean {
  const text = textOf(file, span);
  if (!breaksAfterBracket(text) || /,\s*\n\s*[)\]}]|\\\r?\n/.test(text)) return false;

  const hasGluedStrings = within(file.nodes("concatenated_string"), span).length > 0;
  return !hasGluedStrings && within(file.comments, span).length === 0 && !holdsMultilineString(file, span);
}

function joinLines(code: string): string {
  return code.replace(/(?<=[([{])\s*\n\s*|\s*\n\s*(?=[)\]}]|\.[^\d.])/g, "").replace(/\s*\n\s*/g, " ");
}
