import type { Finding } from "../../analysis/finding.ts";
import type { FixScope } from "../../analysis/fixes/fix-file.ts";
import type { Catalogue } from "../../codebase/catalogue/catalogue.ts";
import { locator } from "../../languages/source/lines.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { hasWords } from "../../utils/text.ts";
import type { NewLineTest } from "./new-lines.ts";

export interface ScopeLimits {
  catalogue: Catalogue;
  mayClean(path: string): boolean;
  /** Given with `--since`. */
  isNewLine?: NewLineTest;
  /** Findings whose fix was reverted, refused or declined. */
  settled: ReadonlySet<string>;
  uncommitted: ReadonlySet<string>;
}

export function createScope({ catalogue, mayClean, isNewLine, settled, uncommitted }: ScopeLimits): FixScope {
  const rules = new Map(catalogue.rules.map((rule) => [rule.id, rule]));

  function includesOrphan({ id, rule: ruleId, file, fix }: Finding): boolean {
    const rule = rules.get(ruleId);
    const isOff = rule !== undefined && catalogue.severityOf(rule, file) === undefined;
    // A file that nothing imports yet may be work in progress, and git could not bring it back.
    const deletesWork = fix?.deletesFile === true && uncommitted.has(file);
    return !isOff && !deletesWork && !settled.has(id) && mayClean(file);
  }

  return {
    includesOrphan,
    includes: (finding, file) =>
      includesOrphan(finding) && (!isNewLine || touchesOnlyNewLines(finding, file, isNewLine)),
  };
}

function touchesOnlyNewLines({ span, fix }: Finding, file: SourceFile, isNewLine: NewLineTest): boolean {
  const locate = locator(file.text);
  const spans = fix?.deletesFile ? [{ start: 0, end: file.text.length }] : [span, ...(fix?.edits ?? [])];

  return spans.every(({ start, end }) => {
    const firstLine = locate(start).line;
    // A diff may match a new blank line or brace with an old one, so only lines with words count.
    return file.text
      .slice(start, end)
      .split("\n")
      .every((text, offset) => !hasWords(text) || isNewLine(file, firstLine + offset));
  });
}
