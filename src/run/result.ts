import type { Evidence } from "../analysis/fix-draft.ts";
import type { PassName } from "../passes/pass.ts";
import type { CheckKind, TestTotals } from "../verify/bench.ts";

export type FixStatus = "committed" | "reverted" | "rejected" | "suggested";

export interface FixRecord {
  id: string;
  pass: PassName;
  rule: string;
  subject: string;
  files: string[];
  /** The ids of the findings that it resolves. */
  findings: string[];
  status: FixStatus;
  evidence: Evidence;
  commit: string | null;
  /** Why it was not committed. */
  reason: string | null;
  linesAdded: number;
  linesDeleted: number;
  /** For reading: secrets in it are masked. */
  diff: string;
  /** The output of the checks that it failed. */
  log?: string;
  /** Where a suggestion is saved, for `git apply`. */
  patchFile?: string;
}

export interface PassRecord extends Record<FixStatus, number> {
  name: PassName;
  linesRemoved: number;
}

export interface PullRequestRecord {
  /**
   * `kept`: an unfinished run would have shrunk it. `left-alone`: a person has changed the branch. `overtaken`: a
   * person opened, merged or closed it during the run. `none`: there is none, and nothing to propose.
   */
  action: "opened" | "updated" | "unchanged" | "closed" | "kept" | "left-alone" | "overtaken" | "none";
  number: number | null;
  url: string | null;
}

export interface RunResult {
  schemaVersion: 1;
  /** The commit that was cleaned: HEAD, or a snapshot of the working tree on top of it. */
  base: string;
  head: string;
  /** Null when no branch was written. */
  branch: string | null;
  delivery: "branch" | "diff" | "commits" | "edits" | "nothing";
  /** Null without `--pr`, and when the forge failed. */
  pullRequest: PullRequestRecord | null;
  /** With a dry run: the whole cleanup, for `git apply`. */
  diff?: string;
  checkRuns: number;
  /** Null when an agent's cost is unknown. */
  costUsd: number | null;
  /** Lines deleted less lines added. */
  linesRemoved: number;
  /** All lines of the source files that were to be cleaned. */
  linesBefore: number;
  filesTouched: string[];
  score: { before: number; after: number };
  passes: PassRecord[];
  fixes: FixRecord[];
  checks: { kind: CheckKind; command: string }[];
  /** `before` and `after` are null where the runner gave only its exit code. */
  tests: { ran: boolean; before: TestTotals | null; after: TestTotals | null; flaky: string[] };
  /** `findingsLeft` are those that no rule can decide and an agent could take. */
  agent: { label: string | null; findingsLeft: number };
  /** Why the run ended before it had run out of fixes. */
  stoppedBy: "timeout" | "limit" | "unstable-checks" | null;
  /** Set when a model or forge failed. What was verified is still delivered. */
  serviceFailure: string | null;
  skipped: { file: string; reason: string }[];
  notes: string[];
  /** Holds the checks' logs, the agents' transcripts, the patches and this record. */
  recordDir: string;
}
