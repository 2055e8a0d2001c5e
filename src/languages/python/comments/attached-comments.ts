import type { Comment } from "../../language.ts";
import { columnOf, isBlank, lineEnd, lineStart, startsLine } from "../../source/lines.ts";
import { type Span, within } from "../../source/span.ts";
import type { PyFile } from "../language.ts";

/** The comment lines right above the code at `offset`, at its indentation. */
export function commentsAbove(file: PyFile, offset: number): Comment[] {
  const { text } = file;
  const column = columnOf(text, offset);
  const found: Comment[] = [];
  if (!startsLine(text, offset)) return found;

  for (let end = offset - column; end > 0; end = lineStart(text, end - 1)) {
    const start = lineStart(text, end - 1);
    const [comment] = within(file.comments, { start, end });
    if (comment?.start !== start + column || !isBlank(text.slice(start, comment.start))) break;
    found.unshift(comment);
  }
  return found;
}

/** The comment that ends the line of `offset`. */
export function commentAfter(file: PyFile, offset: number): Comment | undefined {
  return within(file.comments, { start: offset, end: lineEnd(file.text, offset) })[0];
}

/** The comments inside `span` and at the end of its last line. */
export function commentsOn(file: PyFile, { start, end }: Span): Comment[] {
  return within(file.comments, { start, end: lineEnd(file.text, end) });
}
