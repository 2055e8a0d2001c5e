import type { Severity } from "../analysis/rule.ts";
import type { Grade } from "../codebase/score.ts";
import type { UnreadLanguage } from "../codebase/unread-languages.ts";

export interface ScanFinding {
  id: string;
  rule: string;
  severity: Severity;
  /** From the repository's root. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  message: string;
  fixableBy: "rule" | "agent" | "person";
  /** The lines around it, with secrets masked. Only on request. */
  excerpt?: { line: number; text: string }[];
}

export interface HistoryEntry {
  date: string;
  commit: string | null;
  score: number;
  findings: number;
}

export interface ScanResult {
  schemaVersion: 1;
  /** Of all the selected code, also when only new findings are listed. */
  score: number;
  grade: Grade;
  /** False when no source line was read. `score` and `grade` then say nothing of the code, and should not be shown. */
  isGraded: boolean;
  /** The score at the merge base, with `since`. */
  previousScore: number | null;
  /** Like `isGraded`, for `previousScore`. */
  wasGraded: boolean | null;
  sourceLines: number;
  /** The share of source lines that are flagged for cleaning or duplicated, from 0 to 1. */
  verbosity: number;
  /** The share of complexity mass in functions of cyclomatic complexity over 10, from 0 to 1. */
  erosion: number;
  /** Worst first. */
  findings: ScanFinding[];
  /** Findings left out because the merge base or the baseline has them. */
  knownFindings: number;
  suppressions: { comments: number; hiddenFindings: number; stale: number };
  files: { file: string; lines: number; score: number }[];
  /** The rules that have findings. */
  rules: { id: string; description: string }[];
  skipped: { file: string; reason: string }[];
  /** The selected code in languages that have no rules, which the score leaves out. */
  unread: UnreadLanguage[];
  history: HistoryEntry[];
  /** One sentence for each gate that failed. */
  failedGates: string[];
  /** One sentence for each gate that was set, but had no source code to judge. */
  gateWarnings: string[];
}
