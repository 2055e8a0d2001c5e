import type { Analyzer } from "../analysis/analyzer.ts";
import type { Finding } from "../analysis/finding.ts";
import type { RuleDescription, Severity } from "../analysis/rule.ts";
import { sourceLanguageOf } from "../languages/known-languages.ts";
import { countFilledLines } from "../languages/source/lines.ts";
import type { SourceFile } from "../languages/source/source-tree.ts";
import { auditSuppressions, staleSuppression } from "../passes/report-only/stale-suppression.ts";
import type { Catalogue } from "./catalogue/catalogue.ts";
import { scoreOf } from "./score.ts";

export interface RatedFinding extends Finding {
  severity: Severity;
}

/** Everything that the rules find in the selected files of a tree. */
export interface Survey {
  findings: RatedFinding[];
  /** The lines that are not blank, for each JS, TS and Python file that is source. */
  sourceLines: Map<string, number>;
  totalLines: number;
  suppressions: { comments: number; hiddenFindings: number };
  score: number;
  /** False when no source line was read, so that the score says nothing of the code. */
  isGraded: boolean;
}

export function survey(analyzer: Analyzer, catalogue: Catalogue, isSelected: (path: string) => boolean): Survey {
  analyzer.refresh();
  const findings: RatedFinding[] = [];
  const sourceLines = new Map<string, number>();
  const suppressions = { comments: 0, hiddenFindings: 0 };

  function collect(rule: RuleDescription, file: SourceFile, find: () => Finding[]): void {
    const severity = catalogue.severityOf(rule, file.path);
    if (severity) for (const finding of find()) findings.push({ ...finding, severity });
  }

  for (const file of analyzer.tree.files.values()) {
    if (!isSelected(file.path)) continue;
    for (const rule of catalogue.rules) collect(rule, file, () => analyzer.findings(rule, file));

    const language = sourceLanguageOf(file.path);
    if (!language || file.role !== "source" || analyzer.skipped.has(file.path)) continue;
    sourceLines.set(file.path, countFilledLines(file.text));

    const audit = auditSuppressions(analyzer, language, file);
    suppressions.comments += audit.comments;
    suppressions.hiddenFindings += audit.hiddenFindings;
    collect(staleSuppression, file, () => audit.stale);
  }

  const totalLines = [...sourceLines.values()].reduce((sum, lines) => sum + lines, 0);
  return {
    findings,
    sourceLines,
    totalLines,
    suppressions,
    score: scoreOf(findings, totalLines),
    isGraded: totalLines > 0,
  };
}
