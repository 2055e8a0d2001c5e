import { protectionOf } from "../../comments/protected.ts";
import { perFile } from "../../source/per-file.ts";
import { type Span, textOf } from "../../source/span.ts";
import type { JsFile } from "../file.ts";
import { isExempted, onlyCallsItDead } from "./attached-comments.ts";
import { commentAfter, commentsAbove, commentsIn } from "./trivia.ts";

const unusedChecks = /unused|@ts-|lint-disable(-next)?-line\s*(--.*)?$/i;
const reservation = /\b(reserved|kept|keep(ing)? (for|this|it)|future use)\b/i;
const suspension =
  /\b(disabled?|re-?enable|temporar\w+|for now|until|later|future|reserved|kept|keep(ing)?|not yet)\b/i;

/** Whether the author has shown that they know the declaration to be unused, and want it all the same. */
export function isKeptOnPurpose(file: JsFile, name: string, declaration: Span): boolean {
  const lineBreak = file.text.indexOf("\n", declaration.start);
  const firstLine = {
    start: declaration.start,
    end: lineBreak === -1 ? declaration.end : Math.min(lineBreak, declaration.end),
  };
  const beside = [...commentsAbove(file, declaration.start), commentAfter(file, declaration.end)];

  const isReserved = beside.some((comment) => comment && reservation.test(comment.value));

  return isExempted(file, firstLine, unusedChecks) || isReserved || plannedNames(file).has(name) || allowsUnused(file);
}

/** Whether a comment above, in or after the code gives a reason for it, or says that it is switched off for a while. */
export function isExplained(file: JsFile, code: Span): boolean {
  const comments = [...commentsAbove(file, code.start), ...commentsIn(file, code), commentAfter(file, code.end)];
  return comments.some(
    (comment) =>
      comment && !onlyCallsItDead(comment) && (suspension.test(comment.value) || protectionOf(textOf(file, comment))),
  );
}

const plannedNames = perFile((file: JsFile) => {
  const plans = file.comments.filter(({ value }) => /\b(TODO|FIXME)\b/.test(value));
  // A plain word in a sentence is rarely meant as a name.
  return new Set(plans.flatMap(({ value }) => value.match(/[\w$]*([a-z][A-Z]|_)[\w$]*|(?<=`)[\w$]+/g) ?? []));
});

const allowsUnused = perFile((file: JsFile) =>
  file.comments.some(({ value }) => /^\s*((es|ox)lint-disable|biome-ignore-all)\s.*unused-?var/is.test(value)),
);
