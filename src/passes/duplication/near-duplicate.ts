import { defineRule, type Report, type Rule } from "../../analysis/rule.ts";
import type { Duplicate, DuplicateQueries, Location } from "../../languages/duplicates/duplicate-index.ts";
import type { ProjectIndex } from "../../languages/project-index.ts";
import { overlaps } from "../../languages/source/span.ts";
import { anonymous } from "../../languages/syntax/function-measures.ts";

/** `exactRules` fix some copies by themselves, and those are not reported twice. */
export function nearDuplicateRule(
  duplicates: ProjectIndex<DuplicateQueries>,
  exactRules: Rule[],
  example: Rule["example"],
): Rule {
  return defineRule({
    id: "near-duplicate",
    language: duplicates.language,
    severity: "warning",
    uses: { ...Object.fromEntries(exactRules.flatMap(({ uses = {} }) => Object.entries(uses))), duplicates },
    description: "A function or a long run of statements that repeats another, apart from a few names and literals.",
    example,
    safety: [
      "Code that is short or has no branch or loop, such as a table or an accessor, is left alone, unless a whole function is repeated word for word under the same name.",
      "Code that has the same shape but calls other things is not a copy.",
      "Copies in different packages, tests, examples, templates and translations are left alone.",
    ],
    check(file, uses) {
      const found = uses.duplicates.duplicatesIn(file.path, file.hash);
      if (found.length === 0) return [];

      const fixed = exactRules.flatMap((rule) => [...rule.check(file, uses)]);
      const isFixed = (place: Location): boolean =>
        place.file === file.path && fixed.some(({ span }) => overlaps(span, place));
      return found.filter(({ copy, original }) => !isFixed(copy) && !isFixed(original)).map(reportOf);
    },
  });
}

function reportOf({ copy, original, others }: Duplicate): Report {
  const subject = isNamed(copy.name)
    ? `\`${copy.name}\` repeats`
    : `These ${copy.endLine - copy.line + 1} lines repeat`;
  const source = isNamed(original.name) ? `\`${original.name}\`` : "the code";
  const more = others.length > 0 ? ", and there are more copies" : "";

  return {
    span: copy,
    message: `${subject} ${source} at ${original.file}:${original.line}${more}.`,
    agent: {
      kind: "rewrite",
      related: [original, ...others].map(({ file, line, endLine }) => ({ file, line, endLine })),
    },
  };
}

function isNamed(name: string | undefined): boolean {
  return name !== undefined && name !== anonymous;
}
