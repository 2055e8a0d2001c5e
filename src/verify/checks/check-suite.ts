import type { Analyzer } from "../../analysis/analyzer.ts";
import type { Settings } from "../../config/schema.ts";
import type { Repository } from "../../git/repository.ts";

export type CheckKind = "typecheck" | "lint" | "build" | "test";

export interface CheckSuiteOptions {
  repository: Repository;
  /** The folder that the checks run in, from the repository's root; empty for the root itself. */
  projectPath: string;
  /** The commit that the baseline is taken on. */
  commit: string;
  /** Holds the files of `commit` when the suite is opened, and the cleaned files later. */
  analyzer: Analyzer;
  /** An empty folder outside the repository. The run removes it, and any clone in it, when it ends. */
  scratchDir: string;
  logDir: string;
  settings: Pick<Settings, "checks" | "setup" | "copy">;
  /** Aborting kills the running check's process group and makes the pending call reject. */
  signal: AbortSignal;
  /** `isProof` is set while slopfix finds out whether the check can fail. */
  onCheck(kind: CheckKind, command: string, isProof?: boolean): void;
}

export interface TestTotals {
  passed: number;
  failed: number;
  skipped: number;
}

export interface Regression {
  check: CheckKind;
  /** Tells checks of one kind apart, as in `Baseline.checks`. */
  command: string;
  /** The test's name, the diagnostic, or the check itself where only its exit code is known. The same in every run. */
  name: string;
  problem: "failed" | "skipped" | "vanished" | "new diagnostic" | "timed out";
}

export interface CheckRun {
  regressions: Regression[];
  /** Undefined when the runner gave no per-test results, or the tests were not reached. */
  tests?: TestTotals;
  log: string;
  durationMs: number;
}

export interface NamedCheck {
  kind: CheckKind;
  command: string;
}

export interface LeftOutCheck extends NamedCheck {
  /** Completes a sentence that starts with the command. */
  reason: string;
}

/** The files that a check was seen to look at. */
export interface Coverage extends NamedCheck {
  /** Whether passing tests load them, or a tool only reads them. */
  runsCode: boolean;
  files: ReadonlySet<string>;
}

export interface Baseline {
  /** In the order in which they run. */
  checks: NamedCheck[];
  /** Those of `checks` that have been seen to fail. Only they are evidence. */
  proven: NamedCheck[];
  leftOut: LeftOutCheck[];
  /** What would install the packages for want of which checks fail or are missing. */
  installCommands: string[];
  /** How many commands were run to prove the checks. */
  proofRuns: number;
  /** False when the project has no tests that can fail, which every report must then say. */
  hasTests: boolean;
  tests?: TestTotals;
  /** Tests that failed in only one of its runs. They count as passing. */
  flaky: Regression[];
  /** Two if tests failed, since those are run once more. */
  runs: number;
  /** What the user should know, such as a lint command that could not start and is left out. */
  notes: string[];
  log: string;
  durationMs: number;
}

/** The project's checks, ready to be run on any commit and compared with the baseline. One call at a time. */
export interface CheckSuite {
  baseline: Baseline;
  /** Runs the checks, cheapest first, up to the first that regresses. Nothing is remembered between calls. */
  check(commit: string): Promise<CheckRun>;
  /** Runs the tests, and the build if they need it, on `commit` with some files replaced and more variables set. */
  testWith(commit: string, files: ReadonlyMap<string, Buffer>, env: Record<string, string>): Promise<CheckRun>;
  /** For each proven check, in the code as the analyzer now has it. */
  coverage(): Coverage[];
}
