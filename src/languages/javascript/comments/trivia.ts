import type { Comment } from "../../language.ts";
import { isBlank, lineEnd, skipSpace, skipSpaceBack, startsLine } from "../../source/lines.ts";
import { firstFrom, type Span, within } from "../../source/span.ts";
import type { JsFile } from "../file.ts";

export function commentsIn(file: JsFile, span: Span): Comment[] {
  return within(file.comments, span);
}

export function hasComments(file: JsFile, span: Span): boolean {
  return firstFrom(file.comments, span.start) < firstFrom(file.comments, span.end);
}

/** The comments on lines of their own directly above `offset`, with no blank line between, topmost first. */
export function commentsAbove(file: JsFile, offset: number): Comment[] {
  const above: Comment[] = [];
  for (let index = firstFrom(file.comments, offset) - 1; ; index--) {
    const comment = file.comments[index];
    const touchesNext = comment && areAdjacent(file, comment.end, above[0]?.start ?? offset);
    if (!touchesNext || !startsLine(file.text, comment.start)) return above;
    above.unshift(comment);
  }
}

/** The comment that follows `offset` and ends its line. */
export function commentAfter(file: JsFile, offset: number): Comment | undefined {
  const { text } = file;
  const comment = file.comments[firstFrom(file.comments, offset)];
  if (!comment || comment.start > lineEnd(text, offset) || !isBlank(text.slice(offset, comment.start)))
    return undefined;
  return isBlank(text.slice(comment.end, lineEnd(text, comment.end))) ? comment : undefined;
}

/** The offset of the first character from `offset` on that is neither white space nor comment. */
export function nextToken(file: JsFile, offset: number): number {
  const at = skipSpace(file.text, offset);

  const comment = file.comments[firstFrom(file.comments, at)];
  return comment?.start === at ? nextToken(file, comment.end) : at;
}

/** The offset just after the last character before `offset` that is neither white space nor comment. */
export function previousTokenEnd(file: JsFile, offset: number): number {
  const at = skipSpaceBack(file.text, offset);

  const comment = file.comments[firstFrom(file.comments, at) - 1];
  return comment && comment.end >= at ? previousTokenEnd(file, comment.start) : at;
}

/** Whether only white space, and no blank line, lies between the offsets. */
export function areAdjacent(file: JsFile, from: number, to: number): boolean {
  return /^[ \t\r]*(\n[ \t]*)?$/.test(file.text.slice(from, to));
}
