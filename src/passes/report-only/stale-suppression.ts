import type { Analyzer } from "../../analysis/analyzer.ts";
import { type Finding, toFindings } from "../../analysis/finding.ts";
import type { RuleDescription } from "../../analysis/rule.ts";
import { suppresses } from "../../analysis/suppressions.ts";
import type { Language } from "../../languages/language.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";

/** It judges the other rules' findings, so the scan runs it itself, after them. */
export const staleSuppression: RuleDescription = {
  id: "stale-suppression",
  severity: "info",
  description: "A slopfix-ignore comment that no longer hides any finding.",
  example: { path: "total.js", before: "// slopfix-ignore debug-log -- support reads it\nexport const total = 3;\n" },
  safety: ["KEEP and intentional markers are never stale: they also speak to people."],
};

export interface SuppressionCount {
  comments: number;
  hiddenFindings: number;
  stale: Finding[];
}

export function auditSuppressions(analyzer: Analyzer, language: Language, file: SourceFile): SuppressionCount {
  const directives = analyzer.suppressions(language, file).filter(({ kind }) => kind === "directive");
  if (directives.length === 0) return { comments: 0, hiddenFindings: 0, stale: [] };

  const findings = analyzer.rules.flatMap((rule) => analyzer.findingsBeforeSuppression(rule, file));
  const hiddenBy = directives.map((directive) =>
    findings.filter((each) => suppresses(directive, each, analyzer.ruleIds)),
  );
  const reports = directives
    .filter((_, index) => hiddenBy[index]?.length === 0)
    .map(({ comment }) => ({ span: comment, message: "This comment hides no finding; remove it." }));

  return {
    comments: directives.length,
    hiddenFindings: new Set(hiddenBy.flat()).size,
    stale: toFindings(staleSuppression.id, file, reports, () => ""),
  };
}
