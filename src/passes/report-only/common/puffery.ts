import { defineRule, type Rule } from "../../../analysis/rule.ts";
import type { ParsedFile } from "../../../languages/language.ts";
import { textOf } from "../../../languages/source/span.ts";
import { anyOf } from "../../../utils/any-of.ts";
import { firstMatch, type Prose } from "./prose.ts";

const boast =
  /\b(enterprise-grade|production-(grade|ready)|blazing(ly)?[ -]fast|lightning[ -]fast|ultra-fast|cutting-edge|world-class|best-in-class|battle-tested|next-generation|revolutionary|bulletproof|game-changing|military-grade)\b/i;
const praise =
  /\b(comprehensive|robust|seamless(ly)?|powerful|scalable|elegant|sophisticated|intelligent|high-performance|state-of-the-art|leverag(es?|ing)|effortless(ly)?|streamlined)\b/i;
const figure = anyOf(
  {
    factorOrPercentage:
      /(?<![\w.])\d[\d,.]*([x%]?\s?[-–]\s?\d[\d,.]*)?[x×%]\+? (faster|speed-?up|(\w+ )?(improvement|reduction|savings|boost)|more efficient|less memory)\b/,
    timesFaster: /\b\d+ times faster\b/,
    improvedBy:
      /\b(improv|reduc|boost|cut|speed)\w* (\w+ ){0,2}(performance|speed|latency|throughput|usage|time) by (up to )?\d[\d.-]*[x%]/,
  },
  "i",
);
const source = /https?:\/\/|#\d+|\[\d+\]|\b(bench\w*|measured|profil\w+|timeit|than|vs|compared|et al|see)\b/i;
// Two words of praise in a page of documentation are chance.
const charactersPerPraise = 300;

export function buzzwordRule<File extends ParsedFile>({ language, passagesIn, exampleWith }: Prose<File>): Rule {
  return defineRule({
    id: "buzzword-doc",
    language,
    severity: "info",
    description: "A comment or docstring that advertises the code instead of describing it.",
    example: exampleWith("A robust, enterprise-grade tax engine."),
    safety: ["A word that can be technical, such as robust or scalable, counts only beside another of its kind."],
    *check(file) {
      for (const passage of passagesIn(file)) {
        const span = firstMatch(file, passage, boast) ?? firstMatch(file, passage, praise);
        if (span && isAdvertisement(textOf(file, passage))) {
          yield { span, message: `"${textOf(file, span)}" sells the code. Say what it does instead.` };
        }
      }
    },
  });
}

export function unsourcedFigureRule<File extends ParsedFile>({ language, passagesIn, exampleWith }: Prose<File>): Rule {
  return defineRule({
    id: "unsourced-figure",
    language,
    severity: "info",
    description: "A comment or docstring that claims a gain, such as 10x faster, with nothing to back it.",
    example: exampleWith("Caches the rates for a 150x speedup."),
    safety: ["A figure with a link, a measurement or something that it is compared with is left alone."],
    *check(file) {
      for (const passage of passagesIn(file)) {
        const span = firstMatch(file, passage, figure);
        if (span && !source.test(textOf(file, passage))) {
          yield { span, message: `Nothing backs "${textOf(file, span)}". Name the measurement, or drop the figure.` };
        }
      }
    },
  });
}

function isAdvertisement(text: string): boolean {
  const praises = new Set(text.toLowerCase().match(new RegExp(praise, "g"))).size;
  return boast.test(text) || praises >= Math.max(2, text.length / charactersPerPraise);
}
