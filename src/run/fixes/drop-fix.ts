import type { PendingFix } from "../cleanup/history.ts";
import type { FixRecord } from "../result.ts";
import type { Session } from "../session.ts";
import { admitFromAgent, fixWithRules } from "./make-fixes.ts";

/**
 * Takes a pending fix out of the chain. The fixes after it are made again instead of rebased: a rule that no longer
 * finds its reason, such as a function whose last caller is back, then leaves the code alone.
 */
export async function dropFix(
  session: Session,
  index: number,
  outcome: Pick<FixRecord, "status" | "reason" | "log">,
): Promise<void> {
  const { history } = session.cleanup;
  const [dropped, ...later] = history.rewind(index);
  if (!dropped) return;

  const record = history.putAside(dropped.record, outcome);
  const mayRetry = record.status === "reverted" && record.evidence !== "rule";
  if (mayRetry) session.awaitingRetry.push({ pass: record.pass, draft: dropped.draft, reason: record.reason ?? "" });
  else history.settle(record);
  if (record.status === "reverted") session.emit({ type: "reverted", fix: record });

  await redo(session, [...later, ...history.recallDeferred()]);

  const redone = new Set(history.applied.flatMap(({ findings }) => findings));
  for (const { record: dependent } of later) {
    const isLost = !dependent.findings.some((id) => redone.has(id) || history.settled.has(id));
    if (isLost)
      history.putAside(dependent, { status: record.status, reason: `it builds on the dropped fix ${record.id}` });
  }
}

async function redo(session: Session, fixes: PendingFix[]): Promise<void> {
  let sweptPass: string | undefined;

  for (const { draft, record } of fixes) {
    const pass = session.plan.catalogue.passes.find(({ name }) => name === record.pass);
    const isByRule = draft.evidence === "rule";

    if (!isByRule) await admitFromAgent(session, record.pass, draft);
    else if (pass && sweptPass !== pass.name) await fixWithRules(session, pass);
    sweptPass = isByRule ? record.pass : undefined;
  }
}
