import type { Evidence } from "../analysis/fixes/fix-draft.ts";
import type { UnreadLanguage } from "../codebase/unread-languages.ts";
import type { PassName } from "../passes/pass.ts";
import type { CheckKind, LeftOutCheck, TestTotals } from "../verify/checks/check-suite.ts";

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
  /** For a committed fix: whether the passing tests were seen to load every file that it changes. */
  loadedByTests?: boolean;
  /** For a committed fix: the commands of the checks that were seen to load or read every file that it changes. */
  checkedBy?: string[];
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

/** What stands behind the committed fixes. */
export interface Backing {
  /** Set by `--verify none`. */
  isTurnedOff: boolean;
  /** How many are in files that the passing tests load. */
  loadedByTests: number;
  /** For each check, how many of the rest are in files that it reads. */
  others: { kind: CheckKind; command: string; fixes: number }[];
  /** How many are in files that no check was seen to look at. */
  unseen: number;
  leftOut: LeftOutCheck[];
  /** What would install the packages for want of which checks fail or are missing. */
  installCommands: string[];
  /** How many commands were run to find out whether the checks can fail. They are not among `checkRuns`. */
  proofRuns: number;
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
  /** False when the rules read no source line, so that `score` says nothing of the code. */
  isGraded: boolean;
  /** The code in languages that have no rules, which the score leaves out. */
  unread: UnreadLanguage[];
  passes: PassRecord[];
  fixes: FixRecord[];
  /** Only those that were seen to fail on broken code. */
  checks: { kind: CheckKind; command: string }[];
  backing: Backing;
  /** `before` and `after` are null where the runner gave only its exit code. */
  tests: { ran: boolean; before: TestTotals | null; after: TestTotals | null; flaky: string[] };
  /** `findingsLeft` are those that no rule can decide and an agent could take. */
  agent: { label: string | null; findingsLeft: number };
  /** Why the run ended before it had run out of fixes. */
  stoppedBy: "timeout" | "limit" | "unstable-checks" | "error" | null;
  /** Set when a model or forge failed. What was verified is still delivered. */
  serviceFailure: string | null;
  skipped: { file: string; reason: string }[];
  notes: string[];
  /** Holds the checks' logs, the agents' transcripts, the patches and this record. */
  recordDir: string;
}
