import type { CheckKind, NamedCheck } from "./check-suite.ts";
import type { Diagnostic } from "./results/diagnostics.ts";
import { type TestResult, totalsOf } from "./results/test-result.ts";

export interface Check {
  kind: CheckKind;
  command: string;
  /** Where it runs, from the repository's root. */
  folder: string;
  isConfigured?: boolean;
  /** Set when the project's test runner does not accept slopfix's reporter. */
  withoutPreloads?: boolean;
  /** The same work as several commands, such as one for each member of a workspace. Empty if it is one piece. */
  parts?: Check[];
  /** A folder that goes on Python's import path, ahead of an installed copy of the project. */
  pythonPath?: string;
}

export interface Outcome {
  exitCode: number | undefined;
  timedOut: boolean;
  durationMs: number;
  /** The end of what it printed. */
  output: string;
  /** Undefined when there are no per-test results; empty when a runner ran and found no tests. */
  tests?: TestResult[];
  diagnostics: Diagnostic[];
}

/** A check and how it went on the baseline. */
export interface Reference {
  check: Check;
  outcome: Outcome;
  needsBuild: boolean;
  /** The tests that ended differently when it was repeated. Undefined if it was not. */
  flaky?: string[];
  /** It passed on broken code. It can still revert a fix by failing, but its passing is no evidence. */
  isUnproven?: boolean;
}

export function labelOf({ command, folder }: Pick<Check, "command" | "folder">): string {
  return folder === "" ? command : `${command} (in ${folder})`;
}

export function nameOf(check: Check): NamedCheck {
  return { kind: check.kind, command: labelOf(check) };
}

export function passesIn(references: Reference[]): number {
  return totalsOf(references.flatMap(({ outcome }) => outcome.tests ?? [])).passed;
}
