import { pullRequestWording } from "./report/run/pull-request-wording.ts";
import type { RunOptions } from "./run/options.ts";
import type { RunResult } from "./run/result.ts";
import { runCleanup } from "./run/run.ts";

export type { Report, Severity } from "./analysis/rule.ts";
export { defineRule, type Plugin, type PluginRule } from "./codebase/catalogue/plugin-rule.ts";
export type { RunEvent, RunOptions } from "./run/options.ts";
export type { FixRecord, PullRequestRecord, RunResult } from "./run/result.ts";
export type { ScanFinding, ScanResult } from "./scan/result.ts";
export { type ScanOptions, scan } from "./scan/scan.ts";

/**
 * Cleans a repository, and prints nothing. Throws an error with an `exitCode` for what the user must mend. If fixes had
 * been accepted before the error, they are delivered first, and the error has the `result`.
 */
export function run(options: RunOptions = {}): Promise<RunResult> {
  return runCleanup(options, pullRequestWording);
}
