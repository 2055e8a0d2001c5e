import type { Pass } from "../passes/pass.ts";
import { exitCodes, messageOf, SlopfixError } from "../utils/errors.ts";
import { isFull } from "./fixes/limits.ts";
import { fixWithAgents, fixWithRules } from "./fixes/make-fixes.ts";
import {
  areResumedFixesAtFault,
  pardonFixes,
  UnstableChecks,
  verifyPending,
  verifyResumed,
} from "./fixes/verify-pending.ts";
import { wasInterrupted } from "./interruption.ts";
import type { RunResult } from "./result.ts";
import type { Session } from "./session.ts";

export interface Stop {
  cause: NonNullable<RunResult["stoppedBy"]>;
  note: string;
  /** What was thrown, if the cause is an error. */
  error?: unknown;
}

// Rules run dry within a few rounds. The bound is for agents or plugins that undo one another.
const maxRounds = 10;

/** Runs the passes until a round changes nothing. Afterwards the history holds only verified fixes. */
export async function clean(session: Session): Promise<Stop | undefined> {
  try {
    await runOrStartOver(session);
    return stopAtLimit(session);
  } catch (error) {
    session.cleanup.history.rewind(0);
    if (error instanceof UnstableChecks) {
      return { cause: "unstable-checks", note: `Stopped, because the checks no longer pass: ${messageOf(error)}` };
    }

    const isCancelled = error instanceof SlopfixError && error.exitCode === exitCodes.interrupted;
    if (isCancelled || (await wasInterrupted(session.plan.options.signal))) throw error;

    const delivered = "The fixes accepted by then are delivered, and the next run carries on.";
    if (session.signal.aborted) return { cause: "timeout", note: `Time ran out. ${delivered}` };
    return { cause: "error", note: `An error stopped the cleanup. ${delivered}`, error };
  }
}

/** An earlier run may have had weaker checks, as before the packages were installed, so its fixes can fail now. */
async function runOrStartOver(session: Session): Promise<void> {
  try {
    await runRounds(session);
    await verifyResumed(session);
  } catch (error) {
    if (!(error instanceof UnstableChecks) || !(await areResumedFixesAtFault(session))) throw error;

    session.emit({ type: "notice", message: "The earlier run's fixes fail the checks, so the cleanup starts over." });
    session.cleanup.history.startOver(session.cleanup.baseTree);
    await runRounds(session);
  }
}

async function runRounds(session: Session): Promise<void> {
  const { history } = session.cleanup;
  const state = (): string => `${history.verified.length} ${history.pending.length} ${history.setAside.size}`;

  for (let round = 1; round <= maxRounds; round++) {
    pardonFixes(session);
    const before = state();
    for (const pass of session.plan.passes) await runPass(session, pass, round);
    if (state() !== before) continue;

    await verifyPending(session);
    if (state() === before) return;
  }
  await verifyPending(session);
}

function stopAtLimit(session: Session): Stop | undefined {
  const areAgentsHeldBack = session.agentFixer !== undefined && isFull(session);
  if (session.cleanup.history.deferred.length === 0 && !areAgentsHeldBack) return undefined;

  return {
    cause: "limit",
    note: "The pull request is as large as pr.maxFixes and pr.maxLines allow. The rest waits for the next.",
  };
}

async function runPass(session: Session, pass: Pass, round: number): Promise<void> {
  const verifiesNow = session.plan.config.settings.verify !== "end";
  session.emit({ type: "pass", pass: pass.name, round });

  // The rules' fixes are verified first, so that no agent is paid to edit code that is then reverted under it.
  for (const makeFixes of [fixWithRules, fixWithAgents]) {
    session.signal.throwIfAborted();
    await makeFixes(session, pass);
    if (verifiesNow) await verifyPending(session);
  }
}
