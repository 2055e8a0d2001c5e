import { maskSecrets } from "../../languages/text/secrets.ts";
import { count } from "../../utils/text.ts";
import { type Bisection, findCulprit } from "../../verify/checks/bisect/find-culprit.ts";
import type { Regression } from "../../verify/checks/check-suite.ts";
import { checksBehind } from "../deliver/backing.ts";
import type { Session } from "../session.ts";
import { saveProgress } from "../state/progress.ts";
import { dropFix } from "./drop-fix.ts";

/** The checks fail on code that passed them before, so nothing more can be verified. */
export class UnstableChecks extends Error {}

/** Checks the pending fixes, dropping culprits until the rest pass. */
export async function verifyPending(session: Session): Promise<void> {
  const { verifier, cleanup, plan, emit } = session;
  const { history } = cleanup;

  for (await letUserPick(session); history.pending.length > 0; await letUserPick(session)) {
    const all = await history.commitPending();
    const commits = plan.config.settings.verify === "fix" && verifier ? all.slice(0, 1) : all;
    const verdict = await judge(session, commits);
    if (verdict.kind === "unstable") {
      throw new UnstableChecks(
        `${describeRegressions(verdict.regressions)}, also without any new fix. See ${verdict.log}`,
      );
    }

    if (verdict.kind === "passed") {
      history.markVerified(commits.length);
      emit({ type: "verified", fixes: commits.length, unseen: unseenAmongLast(session, commits.length) });
    } else {
      history.markVerified(verdict.index);
      await revertNext(session, verdict.regressions, verdict.log);
    }
    await saveProgress(plan, cleanup);
  }
}

async function judge({ verifier, cleanup: { history }, emit }: Session, commits: string[]): Promise<Bisection> {
  if (!verifier) return { kind: "passed" };

  emit({ type: "verifying", fixes: commits.length });
  return findCulprit(verifier, history.verifiedHead, commits, async (index) => {
    const { keepsTokens } = await import("./keeps-tokens.ts");
    const fix = history.pending[index];
    return fix !== undefined && keepsTokens(fix.draft);
  });
}

function unseenAmongLast(session: Session, fixes: number): number {
  const coverage = session.checkSuite?.coverage() ?? [];
  const last = session.cleanup.history.verified.slice(-fixes);
  return last.filter((fix) => checksBehind(fix, coverage, session).length === 0).length;
}

/** Checks the fixes that were taken over from an earlier run, unless a later fix's check has covered them. */
export async function verifyResumed({ verifier, cleanup: { history } }: Session): Promise<void> {
  if (!verifier || history.verified.length === 0 || (await verifier.runsAt(history.verifiedHead)).length > 0) return;

  const regressions = await verifier.regressionsAt(history.verifiedHead);
  if (regressions.length > 0) {
    throw new UnstableChecks(`${describeRegressions(regressions)}, with the fixes that an earlier run had made.`);
  }
}

/** Whether the accepted fixes have never passed in this run, although the code without them does. */
export async function areResumedFixesAtFault({ verifier, cleanup: { history, base } }: Session): Promise<boolean> {
  if (!verifier || history.verified.length === 0) return false;

  const hasPassed = (await verifier.runsAt(history.verifiedHead)).some(({ regressions }) => regressions.length === 0);
  return !hasPassed && (await verifier.regressionsAt(base)).length === 0;
}

/** Gives another chance to the fixes that were reverted only for tests which have since proved flaky. */
export function pardonFixes(session: Session): void {
  const { verifier, cleanup } = session;
  const pardoned = session.blamed.filter(({ regressions }) => verifier?.areFlaky(regressions));

  session.blamed = session.blamed.filter((entry) => !pardoned.includes(entry));
  for (const { fix } of pardoned) cleanup.history.reopen(fix);
}

async function revertNext(session: Session, regressions: Regression[], log: string): Promise<void> {
  const fix = session.cleanup.history.pending[0]?.record;
  if (fix?.evidence === "rule" && !session.verifier?.areFlaky(regressions)) session.blamed.push({ fix, regressions });

  await dropFix(session, 0, { status: "reverted", reason: describeRegressions(regressions), log });
}

async function letUserPick(session: Session): Promise<void> {
  const { plan, cleanup, picked } = session;
  const { history } = cleanup;

  for (;;) {
    const offered = history.pending.map(({ record }) => record).filter(({ id }) => !picked.has(id));
    if (!plan.options.pick || offered.length === 0) return;

    for (const id of await plan.options.pick(offered)) picked.add(id);
    const declined = offered.filter(({ id }) => !picked.has(id));
    for (const record of declined) history.settle(record);

    for (const record of declined) {
      const outcome = { status: "rejected", reason: "you declined it" } as const;
      const index = history.pending.findIndex((fix) => fix.record.id === record.id);
      if (index === -1) history.putAside(record, outcome);
      else await dropFix(session, index, outcome);
    }
  }
}

function describeRegressions(regressions: Regression[]): string {
  const shown = regressions.slice(0, 3).map(({ check, name, problem }) => `${check} ${problem}: ${name}`);
  const hidden = regressions.length - shown.length;
  return maskSecrets([...shown, ...(hidden > 0 ? [`and ${count(hidden, "more", "more")}`] : [])].join("; "));
}
