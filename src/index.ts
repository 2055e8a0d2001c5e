export type { Report, Severity } from "./analysis/rule.ts";
export { defineRule, type Plugin, type PluginRule } from "./codebase/catalogue/plugin-rule.ts";
export type { RunEvent, RunOptions } from "./run/options.ts";
export type { FixRecord, PullRequestRecord, RunResult } from "./run/result.ts";
export { run } from "./run/run.ts";
export type { ScanFinding, ScanResult } from "./scan/result.ts";
export { type ScanOptions, scan } from "./scan/scan.ts";
