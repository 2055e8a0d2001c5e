import { protectionOf } from "../../comments/protected.ts";
import { stemsOf } from "../../comments/words.ts";
import type { Comment } from "../../language.ts";
import { type Edit, type Fix, relyingOn, remove } from "../../source/edits.ts";
import { lineEnd, startsLine } from "../../source/lines.ts";
import { type Span, startOf, textOf, within } from "../../source/span.ts";
import { namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import { commentAfter, commentsAbove, commentsOn } from "../comments/attached-comments.ts";
import type { PyFile } from "../language.ts";
import { isBareString } from "../syntax/syntax.ts";
import { deleteLines, isDefinition, type Run } from "./delete-lines.ts";

/** It stands above a function's first statement and belongs to the function. */
const signatureComment = /^\s*type: *\(.*\) *->/;

/**
 * Removes a statement, or those from `first` to `last` of one block, with the comments that belong to them. Undefined
 * if that would empty the block, move a docstring or lose a protected comment.
 */
export function removeStatement(file: PyFile, first: SyntaxNode, last = first): Fix | undefined {
  const siblings = first.parent ? namedChildren(first.parent) : [];
  const previous = siblings[siblings.indexOf(first) - 1];
  const next = siblings[siblings.indexOf(last) + 1];
  const run = { first, start: first.start, end: last.end, previous, next };

  const survivor = previous ?? next;
  if (isBareString(next) || (!survivor && first.parent?.type !== "module")) return undefined;
  if (commentsOn(file, run).some((comment) => outlivesItsCode(file, comment, run))) return undefined;

  if (holdsDownCodingLine(file, run)) return undefined;

  const shared = removeFromSharedLine(file, run);
  const fix: Fix | undefined = shared ? { edits: [shared] } : removeLines(file, run);
  // Two statements that are each removable must not both go at once if that empties their block.
  const anchor = next ? siblings.at(-1) : previous;
  return anchor ? relyingOn(fix, [startOf(anchor)]) : fix;
}

/** Whether a comment inside code that is deleted or rewritten is a reason to leave that code alone. */
export function holdsProtectedComment(file: PyFile, span: Span): boolean {
  return commentsOn(file, span).some((comment) => outlivesItsCode(file, comment, span));
}

// A reason deep inside deleted code goes with it. One on its first line may say why the code is there.
function outlivesItsCode(file: PyFile, comment: Comment, code: Span): boolean {
  const protection = protectionOf(textOf(file, comment));
  if (!protection) return false;
  if (comment.start < lineEnd(file.text, code.start)) return true;

  const isAboutItsLine = protection === "a reason or warning" || protection === "a reference";
  return !isAboutItsLine && !/^\s*(type|pyright): ?ignore/.test(comment.value);
}

// On a file's first two lines, any comment with "coding:" in it decides how the file is decoded.
function holdsDownCodingLine(file: PyFile, { first, end, next }: Run): boolean {
  const below =
    first.parent === file.root ? within(file.comments, { start: end, end: next?.start ?? file.text.length }) : [];
  return below.some(({ value }) => /coding[:=](?![ \t]*utf-?8\b)[ \t]*[-\w.]/i.test(value));
}

function removeFromSharedLine(file: PyFile, { start, end, previous, next }: Run): Edit | undefined {
  if (next && !startsLine(file.text, next.start)) return remove({ start, end: next.start });
  return previous && !startsLine(file.text, start) ? remove({ start: previous.end, end }) : undefined;
}

function removeLines(file: PyFile, run: Run): Fix | undefined {
  const end = commentAfter(file, run.end)?.end ?? lineEnd(file.text, run.end);
  const above = commentsAbove(file, run.start);
  const top = above[above.findLastIndex(({ value }) => signatureComment.test(value)) + 1];
  if (!top && /\\\s*$/.test(file.text.slice(run.previous?.end ?? run.start, run.start))) return undefined;
  if (!top || isFileHeader(file, top, run)) return deleteLines(file, run, { start: run.start, end });

  const heading = textOf(file, { start: top.start, end: run.start });
  const protection = protectionOf(heading);
  if (run.next && !protection && alsoHeadsNext(file, heading, run, end))
    return { edits: [remove({ start: run.start, end })], reliesOn: [startOf(run.next)] };

  return protection ? undefined : deleteLines(file, run, { start: top.start, end });
}

function isFileHeader(file: PyFile, top: Comment, run: Run): boolean {
  if (run.previous || run.first.parent?.type !== "module") return false;

  const heading = textOf(file, { start: top.start, end: run.start });
  const namesTheFile = heading.includes(file.path.slice(file.path.lastIndexOf("/") + 1));
  const isLongOrLegal = heading.split("\n").length > 2 || /^#!|coding[:=]|copyright|licen[cs]e/i.test(heading);
  return namesTheFile || (isLongOrLegal && !isDefinition(run.first));
}

function alsoHeadsNext(file: PyFile, heading: string, run: Run, end: number): boolean {
  const isNextRightBelow = /^\r?\n[ \t]*$/.test(file.text.slice(end, run.next?.start));
  if (!isNextRightBelow || isDefinition(run.first)) return false;

  const words = stemsOf(heading).filter((word) => word !== "import");
  const sharedWith = (code: Span): number => new Set(stemsOf(textOf(file, code)).filter((w) => words.includes(w))).size;
  const nextLine = { start: run.next?.start ?? end, end: lineEnd(file.text, run.next?.start ?? end) };
  return !/\b(debug|unused)/i.test(heading) && sharedWith(run) <= sharedWith(nextLine);
}
