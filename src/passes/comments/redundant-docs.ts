import type { Report } from "../../analysis/rule.ts";
import { commentLines } from "../../languages/comments/comment-text.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { Fix } from "../../languages/source/edits.ts";
import type { Span } from "../../languages/source/span.ts";
import { fillers, isPlainPhrase, isQualified, isWordy } from "./restating.ts";

export const redundantDocText = {
  id: "redundant-doc",
  severity: "info" as const,
  description: "A doc block on private code that only repeats its name and parameters.",
  safety: [
    "The doc block spells out the name, and each of its other words is in the signature or is a stock phrase.",
    "Public API keeps its docs, and so does anything that is decorated or handed to other code as a value.",
    "Types in JSDoc, doctests, and tags other than those for parameters and results keep it.",
    "It stays where a linter or generator is set up to want it, or where the program may read `__doc__`.",
  ],
  commit: {
    subject: "remove doc blocks that repeat the signature",
    why: "They were on private code and added no fact.",
  },
};

export interface Doc {
  span: Span;
  text: string;
  name: string;
  /** The declaration up to its body, and the name of its class. */
  signature: string;
}

/** `padded`: it says something, among stock phrases or tags that say nothing. */
type Verdict = "redundant" | "padded" | "informative";

const stockWords =
  vocabulary(`function method helper utility private internal return result value given specified provided
  input parameter argument instance object new get check if whether true and by that which used responsible be`);
const silentInName = vocabulary("is has get init constructor");
const sectionHeading = /^((Args|Arguments|Parameters|Params|Returns?):?|-{3,})$/;
const tag = /^(@(param|arg|argument|returns?)\b|:(param|returns?)\b:?)/;
const otherAnswer = /,? (and )?(false otherwise|otherwise,? false)\b/gi;
const minPaddingLines = 2;

export function judgeDoc({ text: whole, name, signature }: Doc): Verdict {
  const text = whole.replace(otherAnswer, "");
  const lines = commentLines(text)
    .map((line) => line.trim())
    .filter(Boolean);
  const firstDetail = lines.findIndex((line) => tag.test(line) || sectionHeading.test(line));
  const summary = (firstDetail === -1 ? lines : lines.slice(0, firstDetail)).join(" ");
  const details = firstDetail === -1 ? [] : lines.slice(firstDetail).filter((line) => !sectionHeading.test(line));

  const known = new Set(stemsOf(signature));
  const addsNothing = (phrase: string): boolean =>
    phrase === "" ||
    (isPlainPhrase(phrase) &&
      !isQualified(phrase) &&
      stemsOf(phrase).every((word) => known.has(word) || fillers.has(word) || stockWords.has(word)));

  const areDetailsEmpty = details.map(withoutMarkup).every(addsNothing);
  if (lines.length === 0 || !areDetailsEmpty || protectionOf(text)) return "informative";
  const namesSecondAction = /\band (?!the |returns? )\w+ \w/.test(summary);
  if (addsNothing(summary) && !namesSecondAction && (summary === "" || repeatsName(summary, name))) return "redundant";
  return details.length >= minPaddingLines || isWordy(summary, name) ? "padded" : "informative";
}

export function reportDoc({ span, name }: Doc, verdict: Verdict, fix: Fix | undefined): Report {
  return verdict === "redundant"
    ? { span, key: name, message: `The doc block of \`${name}\` only repeats its signature.`, fix }
    : {
        span,
        key: name,
        message: `Much of the doc block of \`${name}\` only repeats its signature.`,
        agent: { kind: "shape" },
      };
}

function repeatsName(summary: string, name: string): boolean {
  const words = new Set(stemsOf(summary));
  return stemsOf(name).every((word) => words.has(word) || fillers.has(word) || silentInName.has(word));
}

function withoutMarkup(line: string): string {
  const untagged = line.replace(tag, "");
  return untagged.replace(/[:()[\]|]/g, " ").trim();
}
