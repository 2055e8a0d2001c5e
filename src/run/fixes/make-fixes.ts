import { join } from "node:path";
import { setImmediate as nextTick } from "node:timers/promises";
import type { Finding } from "../../analysis/finding.ts";
import type { FixDraft } from "../../analysis/fixes/fix-draft.ts";
import { ruleFixes } from "../../analysis/fixes/rule-fixes.ts";
import type { Pass, PassName } from "../../passes/pass.ts";
import { writeAtomically } from "../../utils/state-file.ts";
import { count } from "../../utils/text.ts";
import type { Cleanup } from "../cleanup/cleanup.ts";
import type { FixRecord } from "../result.ts";
import type { Session } from "../session.ts";
import { applicablePatch, describeFix } from "./describe-fix.ts";
import { isFull, roomLeft, sizeOf } from "./limits.ts";

export async function fixWithRules(session: Session, pass: Pass): Promise<void> {
  const { analyzer, scope, history } = session.cleanup;

  for (const draft of ruleFixes(analyzer, pass.rules, scope)) {
    // One deferred fix is enough to show that the limit cut the run short.
    if (history.deferred.length > 0 && roomLeft(session).fixes <= 0) return;

    await admit(session, pass.name, draft);
    // Rules never wait, so signals and the timeout are noticed only if the event loop gets a turn.
    await nextTick();
    session.signal.throwIfAborted();
  }
}

export async function fixWithAgents(session: Session, pass: Pass): Promise<void> {
  const { agentFixer, cleanup } = session;
  const asked = new Set<string>();

  // Agents get only as many files at a time as there is room for fixes, which outside a pull request is all of them.
  while (agentFixer && !agentFixer.status().stopped && !isFull(session)) {
    const reverted = session.awaitingRetry.filter((retry) => retry.pass === pass.name);
    session.awaitingRetry = session.awaitingRetry.filter((retry) => retry.pass !== pass.name);

    const commit = (await cleanup.history.commitPending()).at(-1) ?? cleanup.history.verifiedHead;
    const waiting = findingsForAgents(cleanup, pass).filter(({ file }) => !asked.has(file));
    for (const file of [...new Set(waiting.map(({ file }) => file))].slice(0, roomLeft(session).fixes)) asked.add(file);

    const findings = waiting.filter(({ file }) => asked.has(file));
    for (const draft of await agentFixer.propose({ pass: pass.name, commit, findings, reverted })) {
      await admitFromAgent(session, pass.name, draft);
    }
    if (findings.length === waiting.length) return;
  }
}

export async function admitFromAgent(session: Session, pass: PassName, proposed: FixDraft): Promise<void> {
  const { history } = session.cleanup;
  const draft = proposed.refusal ? proposed : await session.agentFixer?.replay(pass, proposed);

  if (draft) await admit(session, pass, draft);
  else
    history.putAside(describeFix(pass, proposed), {
      status: "rejected",
      reason: "it builds on a fix that was left out",
    });
}

export function findingsForAgents({ analyzer, scope }: Cleanup, pass: Pass): Finding[] {
  analyzer.refresh();
  return [...analyzer.tree.files.values()].flatMap((file) =>
    pass.rules.flatMap((rule) =>
      analyzer.findings(rule, file).filter((each) => each.agent && !each.fix && scope.includes(each, file)),
    ),
  );
}

async function admit(session: Session, pass: PassName, draft: FixDraft): Promise<void> {
  const { history } = session.cleanup;
  const record = describeFix(pass, draft);
  const reason = whyOnlySuggested(session, record);
  const room = roomLeft(session);

  if (draft.refusal) {
    history.putAside(record, { status: "rejected", reason: draft.refusal });
    // The agent fixer keeps track of an agent's attempts itself, since each gets a retry.
    if (draft.evidence === "rule") history.settle(draft);
  } else if (reason) {
    const patchFile = join(session.recordDir, "suggestions", `${draft.id}.patch`);
    await writeAtomically(patchFile, applicablePatch(draft));
    history.putAside(record, { status: "suggested", reason, patchFile });
    history.settle(draft);
  } else if (room.fixes <= 0 || sizeOf(record) > room.lines) {
    history.defer({ draft, record });
  } else {
    history.apply({ draft, record });
  }
}

function whyOnlySuggested({ plan }: Session, record: FixRecord): string | undefined {
  const { unsafe, pr } = plan.config.settings;
  if (record.evidence === "none" && !unsafe) return "the tests do not run all the code that it changes";

  const canNeverFit = plan.mode === "pr" && sizeOf(record) > pr.maxLines;
  return canNeverFit ? `it changes ${count(sizeOf(record), "line")}, and pr.maxLines is ${pr.maxLines}` : undefined;
}
