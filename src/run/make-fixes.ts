import { join } from "node:path";
import { setImmediate as nextTick } from "node:timers/promises";
import type { Finding } from "../analysis/finding.ts";
import type { FixDraft } from "../analysis/fix-draft.ts";
import { sweep } from "../analysis/sweep.ts";
import type { Pass, PassName } from "../passes/pass.ts";
import { writeAtomically } from "../state-file.ts";
import { applicablePatch, describeFix } from "./describe-fix.ts";
import type { Session } from "./session.ts";
import type { Workspace } from "./workspace.ts";

export async function fixWithRules(session: Session, pass: Pass): Promise<void> {
  const { analyzer, scope } = session.workspace;

  for (const draft of sweep(analyzer, pass.rules, scope)) {
    await admit(session, pass.name, draft);
    // Rules never wait, so signals and the timeout are noticed only if the event loop gets a turn.
    await nextTick();
    session.signal.throwIfAborted();
  }
}

export async function fixWithAgents(session: Session, pass: Pass): Promise<void> {
  const { crew, workspace } = session;
  if (!crew || crew.status().stopped) return;

  const reverted = session.awaitingRetry.filter((retry) => retry.pass === pass.name);
  session.awaitingRetry = session.awaitingRetry.filter((retry) => retry.pass !== pass.name);

  const commit = (await workspace.history.commitPending()).at(-1) ?? workspace.history.verifiedHead;
  const findings = findingsForAgents(workspace, pass);
  for (const draft of await crew.propose({ pass: pass.name, commit, findings, reverted })) {
    await admitFromAgent(session, pass.name, draft);
  }
}

export async function admitFromAgent(session: Session, pass: PassName, proposed: FixDraft): Promise<void> {
  const { history } = session.workspace;
  const draft = proposed.refusal ? proposed : await session.crew?.replay(pass, proposed);

  if (draft) await admit(session, pass, draft);
  else
    history.putAside(describeFix(pass, proposed), {
      status: "rejected",
      reason: "it builds on a fix that was left out",
    });
}

export function findingsForAgents({ analyzer, scope }: Workspace, pass: Pass): Finding[] {
  analyzer.refresh();
  return [...analyzer.tree.files.values()].flatMap((file) =>
    pass.rules.flatMap((rule) =>
      analyzer.findings(rule, file).filter((each) => each.agent && !each.fix && scope.includes(each, file)),
    ),
  );
}

async function admit({ plan, workspace, recordDir }: Session, pass: PassName, draft: FixDraft): Promise<void> {
  const { history } = workspace;
  const isUnproven = draft.evidence === "none" && !plan.config.settings.unsafe;

  if (draft.refusal) {
    history.putAside(describeFix(pass, draft), { status: "rejected", reason: draft.refusal });
    // The crew keeps track of an agent's attempts itself, since each gets a retry.
    if (draft.evidence === "rule") history.settle(draft);
  } else if (isUnproven) {
    const patchFile = join(recordDir, "suggestions", `${draft.id}.patch`);
    await writeAtomically(patchFile, applicablePatch(draft));
    const reason = "the tests do not run all the code that it changes";
    history.putAside(describeFix(pass, draft), { status: "suggested", reason, patchFile });
    history.settle(draft);
  } else {
    history.apply(pass, draft);
  }
}
