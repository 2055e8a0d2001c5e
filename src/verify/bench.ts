import type { Settings } from "../config/schema.ts";
import type { Repository } from "../git/repository.ts";

export type CheckKind = "typecheck" | "lint" | "build" | "test";

export interface BenchOptions {
  repository: Repository;
  /** The folder that the checks run in, from the repository's root; empty for the root itself. */
  projectPath: string;
  /** The commit that the baseline is taken on. */
  commit: string;
  /** An empty folder outside the repository. The run removes it, and any worktree in it, when it ends. */
  scratchDir: string;
  logDir: string;
  settings: Pick<Settings, "checks" | "setup" | "copy">;
  /** Aborting kills the running check's process group and makes the pending call reject. */
  signal: AbortSignal;
  onCheck(kind: CheckKind, command: string): void;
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

export interface Baseline {
  /** In the order in which they run. */
  checks: { kind: CheckKind; command: string }[];
  /** False when the project has no tests, which every report must then say. */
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

/** A worktree with the project's dependencies, in which commits are checked against the baseline. One call at a time. */
export interface Bench {
  baseline: Baseline;
  /** Runs the checks, cheapest first, up to the first that regresses. Nothing is remembered between calls. */
  check(commit: string): Promise<CheckRun>;
  /** Runs the tests, and the build if they need it, on `commit` with some files replaced and more variables set. */
  testWith(commit: string, files: ReadonlyMap<string, Buffer>, env: Record<string, string>): Promise<CheckRun>;
}
