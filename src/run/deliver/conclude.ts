import type { ManagedPullRequest } from "../pull-request/pull-request.ts";
import type { RunResult } from "../result.ts";
import type { Session } from "../session.ts";
import { forgetProgress } from "../state/progress.ts";
import { saveRecord } from "../state/records.ts";
import { type Delivery, deliver, whereDelivered } from "./deliver.ts";
import { FailedRun } from "./failed-run.ts";
import { type RunFacts, summarize } from "./summarize.ts";

/** Delivers what was verified, publishes it and records it. Throws afterwards if an error stopped the cleanup. */
export async function deliverAndConclude(
  session: Session,
  pullRequest: ManagedPullRequest | undefined,
  facts: RunFacts,
): Promise<RunResult> {
  const { plan, cleanup, recordDir } = session;
  const { history } = cleanup;
  const { stop } = facts;

  const hasFailed = stop?.cause === "error";
  if (hasFailed && history.verified.length === 0) throw stop.error;

  // The fixes are delivered before anything else is done that could fail.
  plan.options.signal?.throwIfAborted();
  const delivery = await deliver(plan, cleanup, recordDir);
  const delivered = whereDelivered(delivery, recordDir);

  const result = await conclude(session, delivery, pullRequest, facts).catch((error: unknown) => {
    throw history.verified.length > 0 ? new FailedRun(stop?.error ?? error, delivered) : error;
  });
  if (hasFailed) throw new FailedRun(stop.error, delivered, result);
  return result;
}

async function conclude(
  session: Session,
  delivery: Delivery,
  pullRequest: ManagedPullRequest | undefined,
  facts: RunFacts,
): Promise<RunResult> {
  const { history } = session.cleanup;
  const summary = await summarize(session, facts);
  if (facts.stop?.cause !== "timeout" && facts.stop?.cause !== "error") await forgetProgress(session.plan);

  const local: RunResult = {
    ...summary,
    ...delivery,
    head: history.verifiedHead,
    fixes: history.decided,
    notes: [...summary.notes, ...delivery.notes],
  };
  const result = pullRequest ? await pullRequest.publish(session, local) : local;
  await saveRecord(result);
  return result;
}
