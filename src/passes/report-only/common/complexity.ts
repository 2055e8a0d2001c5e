import { defineRule, type Rule } from "../../../analysis/rule.ts";
import type { Language, ParsedFile } from "../../../languages/language.ts";
import { anonymous, type FunctionMeasure } from "../../../languages/syntax/function-measures.ts";

interface Measured<File extends ParsedFile> {
  language: Language<File>;
  measure(file: File): FunctionMeasure[];
  example: Rule["example"];
}

const maxCognitive = 25;
const maxCyclomatic = 25;
// A long switch or a list of defaults has many paths and is still easy to read.
const maxCognitiveWhenFlat = 15;
const maxDepth = 4;

export function complexFunctionRule<File extends ParsedFile>({ language, measure, example }: Measured<File>): Rule {
  return defineRule({
    id: "complex-function",
    language,
    severity: "warning",
    description: `A function with a cognitive complexity over ${maxCognitive}, or a cyclomatic one over ${maxCyclomatic}.`,
    example,
    safety: [
      `Many paths are accepted while the cognitive complexity is at most ${maxCognitiveWhenFlat}, as in a long flat switch.`,
      "A list of checks, none of them inside another, is left alone.",
      "A nested function is measured on its own.",
    ],
    check: (file) =>
      measure(file)
        .filter(isComplex)
        .map((fn) => ({
          span: fn.head,
          key: fn.name,
          message: `${subjectOf(fn)} has a cognitive complexity of ${fn.cognitive} and ${fn.cyclomatic} paths in ${fn.lines} lines. Split it.`,
        })),
  });
}

export function deepNestingRule<File extends ParsedFile>({ language, measure, example }: Measured<File>): Rule {
  return defineRule({
    id: "deep-nesting",
    language,
    severity: "info",
    description: `A function whose branches and loops nest more than ${maxDepth} deep.`,
    example,
    safety: ["A chain of else-ifs is one level.", "A function that `complex-function` reports is not reported again."],
    check: (file) =>
      measure(file)
        .filter((fn) => fn.nesting > maxDepth && !isComplex(fn))
        .map((fn) => ({
          span: fn.head,
          key: fn.name,
          message: `${subjectOf(fn)} nests ${fn.nesting} levels deep. Return early, or move the inner levels out.`,
        })),
  });
}

function isComplex({ cognitive, cyclomatic, nesting }: FunctionMeasure): boolean {
  const isChecklist = nesting <= 1;
  return !isChecklist && (cognitive > maxCognitive || (cyclomatic > maxCyclomatic && cognitive > maxCognitiveWhenFlat));
}

function subjectOf({ name }: FunctionMeasure): string {
  return name === anonymous ? "This function" : `\`${name}\``;
}
