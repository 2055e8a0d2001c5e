import type { ConfigRequest } from "../config/load-config.ts";
import type { PassName } from "../passes/pass.ts";
import type { CheckKind, TestTotals } from "../verify/checks/check-suite.ts";
import type { FixRecord } from "./result.ts";

export type RunEvent =
  | { type: "notice"; message: string }
  /** `isProof` is set while slopfix finds out whether the check can fail. */
  | { type: "check"; kind: CheckKind; command: string; isProof?: boolean }
  | { type: "baseline"; hasTests: boolean; tests?: TestTotals }
  | { type: "pass"; pass: PassName; round: number }
  | { type: "agents"; done: number; total: number }
  | { type: "verifying"; fixes: number }
  /** The fixes are accepted. `unseen` of them are in files that no check which can fail was seen to look at. */
  | { type: "verified"; fixes: number; unseen: number }
  | { type: "reverted"; fix: FixRecord };

export interface RunOptions extends ConfigRequest {
  cwd?: string;
  paths?: string[];
  /** Where the result goes. Defaults to `branch`; `pr` also pushes it and keeps its pull request. */
  mode?: "branch" | "pr" | "dry-run" | "apply";
  since?: string;
  /** Part `index` (from 1) of `count`. */
  shard?: { index: number; count: number };
  /** False leaves the config's plugins unloaded. */
  plugins?: boolean;
  /** Aborting ends the run with exit code 130 and delivers nothing. */
  signal?: AbortSignal;
  onEvent?(event: RunEvent): void;
  /** Is shown fixes before they are verified, and returns the ids of those to keep. */
  pick?(fixes: FixRecord[]): Promise<string[]>;
}
