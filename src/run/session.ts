import type { AgentFixer } from "../agents/agent-fixer.ts";
import type { FixDraft } from "../analysis/fixes/fix-draft.ts";
import type { PassName } from "../passes/pass.ts";
import type { Verifier } from "../verify/checks/bisect/verifier.ts";
import type { CheckSuite, Regression } from "../verify/checks/check-suite.ts";
import type { Cleanup } from "./cleanup/cleanup.ts";
import type { RunEvent } from "./options.ts";
import type { Plan } from "./plan.ts";
import type { PullRequestWording } from "./pull-request/wording.ts";
import type { FixRecord } from "./result.ts";

/** What a run has before its baseline is taken. */
export interface RunContext {
  plan: Plan;
  cleanup: Cleanup;
  scratchDir: string;
  recordDir: string;
  /** Aborted by an interrupt and by the timeout. */
  signal: AbortSignal;
  emit(event: RunEvent): void;
  wording: PullRequestWording;
}

/** What the steps of a cleanup work with. */
export interface Session extends RunContext {
  /** Undefined with `--verify none`. */
  checkSuite?: CheckSuite;
  /** Undefined also when there is no check to run. */
  verifier?: Verifier;
  agentFixer?: AgentFixer;
  /** Agents' fixes that failed the checks and have not been handed back for their one retry. */
  awaitingRetry: { pass: PassName; draft: FixDraft; reason: string }[];
  /** Fixes reverted for tests that seemed reliable, in case those tests prove flaky later. */
  blamed: { fix: FixRecord; regressions: Regression[] }[];
  /** The ids of the fixes that the user has picked. */
  picked: Set<string>;
}
