import type { Comment, ParsedFile } from "../../../languages/language.ts";
import { lineEnd, lineStart } from "../../../languages/lines.ts";
import { within } from "../../../languages/python/syntax.ts";
import type { Span } from "../../../languages/span.ts";

/** The comments on the lines of `span` and on the one above. */
export function commentsNear(file: ParsedFile, span: Span): Comment[] {
  const start = lineStart(file.text, Math.max(0, lineStart(file.text, span.start) - 1));
  return within(file.comments, { start, end: lineEnd(file.text, span.end) });
}

/** Any comment nearby is taken as the author's reason. */
export function isExplained(file: ParsedFile, span: Span): boolean {
  return commentsNear(file, span).length > 0;
}
