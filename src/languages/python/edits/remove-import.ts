import { protectionOf } from "../../comments/protected.ts";
import { type Fix, remove } from "../../source/edits.ts";
import { endsLine, lineEnd, startsLine } from "../../source/lines.ts";
import { type Span, startOf, textOf, within } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import { commentAfter, commentsAbove } from "../comments/attached-comments.ts";
import type { PyFile } from "../language.ts";
import { type ImportedName, isForTypeChecker } from "../scopes/imports.ts";
import { onlyChild } from "../syntax/syntax.ts";
import { removeStatement } from "./remove-statement.ts";

/** Removes one name from an import, or the statement with its last name. */
export function removeImport(file: PyFile, { statement, item }: ImportedName): Fix | undefined {
  const items = statement.children.filter(({ field }) => field === "name");
  const previous = items[items.indexOf(item) - 1];
  const next = items[items.indexOf(item) + 1];
  const anchor = next ? items.at(-1) : previous;
  if (!anchor) return removeStatement(file, withItsTypeCheckingGuard(file, statement));

  const lineEnding = toEndOfLine(file, item, next);
  const span = lineEnding ?? (next ? { start: item.start, end: next.start } : { start: anchor.end, end: item.end });
  const comments = within(file.comments, span);
  if (comments.some((comment) => !lineEnding || protectionOf(textOf(file, comment)))) return undefined;

  const staysUnderHeading = next && commentsAbove(file, item.start).length > 0;
  return { edits: [remove(span)], reliesOn: [startOf(staysUnderHeading ? next : anchor)] };
}

function withItsTypeCheckingGuard(file: PyFile, statement: SyntaxNode): SyntaxNode {
  const guard = statement.parent?.parent;
  const isAllOfGuard = guard?.type === "if_statement" && onlyChild(statement.parent) && !fieldOf(guard, "alternative");
  return isAllOfGuard && isForTypeChecker(file, statement) ? guard : statement;
}

/** The item and its comma if they end a line inside parentheses; with its comments if it has the line to itself. */
function toEndOfLine(file: PyFile, item: SyntaxNode, next: SyntaxNode | undefined): Span | undefined {
  const end = file.text[item.end] === "," ? item.end + 1 : item.end;
  const comment = commentAfter(file, end);
  const isLastOnLine = endsLine(file.text, end) || (comment && file.text.slice(end, comment.start).trim() === "");
  if (!isLastOnLine || end >= (item.parent?.end ?? 0)) return undefined;
  if (!startsLine(file.text, item.start)) return next && !comment ? { start: item.start, end } : undefined;

  const lineStop = lineEnd(file.text, end);
  const isNextRightBelow = next && /^\r?\n[ \t]*$/.test(file.text.slice(lineStop, next.start));
  const heading = isNextRightBelow ? undefined : commentsAbove(file, item.start)[0];
  return { start: heading?.start ?? item.start, end: lineStop };
}
