import type { Crew } from "../agents/crew.ts";
import type { FixDraft } from "../analysis/fix-draft.ts";
import type { PassName } from "../passes/pass.ts";
import type { Regression } from "../verify/bench.ts";
import type { Judge } from "../verify/bisect/judge.ts";
import type { RunEvent } from "./options.ts";
import type { Plan } from "./plan.ts";
import type { FixRecord } from "./result.ts";
import type { Workspace } from "./workspace.ts";

/** What the steps of a cleanup work with. */
export interface Session {
  plan: Plan;
  workspace: Workspace;
  /** Undefined with `--verify none`. */
  judge?: Judge;
  crew?: Crew;
  recordDir: string;
  /** Aborted by an interrupt and by the timeout. */
  signal: AbortSignal;
  /** Agents' fixes that failed the checks and have not been handed back for their one retry. */
  awaitingRetry: { pass: PassName; draft: FixDraft; reason: string }[];
  /** Fixes reverted for tests that seemed reliable, in case those tests prove flaky later. */
  blamed: { fix: FixRecord; regressions: Regression[] }[];
  /** The ids of the fixes that the user has picked. */
  picked: Set<string>;
  emit(event: RunEvent): void;
}
