import type { Comment, ParsedFile } from "../../../languages/language.ts";
import { lineEnd, lineStart } from "../../../languages/source/lines.ts";
import { type Span, within } from "../../../languages/source/span.ts";

const aboutFailing = /ignor|fail|error|except|throw|rais|optional|effort|fatal|\b(may|might|if|not|try|safe)\b|n't/i;

/** The comments on the lines of `span` and on the one above. */
export function commentsNear(file: ParsedFile, span: Span): Comment[] {
  const start = lineStart(file.text, Math.max(0, lineStart(file.text, span.start) - 1));
  return within(file.comments, { start, end: lineEnd(file.text, span.end) });
}

/** Whether a handler's own comments, or one about failing above its `try`, say why the error can go. A TODO does not. */
export function excusesFailure(file: ParsedFile, handler: Span, attempt: Span): boolean {
  const above = commentsNear(file, { start: attempt.start, end: attempt.start });
  const reasons = [
    ...within(file.comments, { start: handler.start, end: lineEnd(file.text, handler.end) }),
    ...above.filter(({ value }) => aboutFailing.test(value)),
  ];
  return reasons.some(({ value }) => !/^\W*(TODO|FIXME)\b/.test(value));
}

/** Any comment nearby is taken as the author's reason. */
export function hasCommentNear(file: ParsedFile, span: Span): boolean {
  return commentsNear(file, span).length > 0;
}
