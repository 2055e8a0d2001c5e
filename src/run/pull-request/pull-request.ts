import { ForgeError } from "../../forge/refusal.ts";
import { claimBranch } from "../../git/branch.ts";
import { resolveCommit } from "../../git/repository.ts";
import { groupBy } from "../../utils/group-by.ts";
import type { FixRecord, RunResult } from "../result.ts";
import type { RunContext, Session } from "../session.ts";
import { type Progress, progressKey } from "../state/progress.ts";
import type { TwinCounter } from "./declined.ts";
import { type Forge, inspectForge } from "./inspect.ts";
import { publish } from "./publish.ts";
import { readPushedFixes } from "./pushed-fixes.ts";

/** A run's dealings with its pull request. */
export interface ManagedPullRequest {
  /** A person has taken the branch over, so there is nothing to work for. */
  isTaken: boolean;
  /** Where to carry on from: the pushed branch, or else `local` unless a fix in it has been declined since. */
  progress(local: Progress | undefined): Promise<Progress | undefined>;
  /** The result with what became of the pull request. A forge's failure is recorded in it, not thrown. */
  publish(session: Session, result: RunResult): Promise<RunResult>;
}

export async function managePullRequest(context: RunContext, branch: string): Promise<ManagedPullRequest> {
  const { plan, cleanup, scratchDir } = context;
  const forge = await inspectForge({
    repository: plan.repository,
    scratchDir,
    branch,
    head: cleanup.base,
    settings: plan.config.settings.pr,
    countTwins: twinCounter(context),
    signal: plan.options.signal,
  });
  if (!forge.isTaken) await claimBranch(plan.repository, branch);
  cleanup.history.settle({ findings: [...forge.declined] });

  const isDeclined = ({ findings }: FixRecord): boolean => findings.some((id) => forge.declined.has(id));
  return {
    isTaken: forge.isTaken,
    progress: async (local) =>
      [await pushedProgress(context, forge), local].find((each) => each && !each.verified.some(isDeclined)),
    publish: (session, result) => publishRun(forge, session, result),
  };
}

async function pushedProgress({ plan, cleanup }: RunContext, forge: Forge): Promise<Progress | undefined> {
  const { root, remote, branch, pushed, state } = forge;
  if (!pushed?.sealed || state?.key !== progressKey(plan, cleanup)) return undefined;

  await remote.fetch(branch);
  const isHere = await resolveCommit(plan.repository, pushed.tip);
  const verified = isHere && (await readPushedFixes(root, pushed.sealed.commits));
  if (!verified) return undefined;

  return {
    verified,
    setAside: state.reverted.map((fix) => ({ ...fix, status: "reverted", evidence: "rule", commit: null, diff: "" })),
    settled: state.reverted.flatMap(({ findings }) => findings),
  };
}

async function publishRun(forge: Forge, session: Session, result: RunResult): Promise<RunResult> {
  const { plan, cleanup, agentFixer, wording } = session;
  const agents = agentFixer?.status();
  const haveAgentsFinished = !agents || (!agents.stopped && agents.failures.length === 0);

  const countTwins = twinCounter(session);
  const fixed = cleanup.history.verified.flatMap(({ findings }) => findings);

  try {
    const pullRequest = await publish(forge, {
      result,
      title: wording.title(plan.options.shard),
      wording,
      key: progressKey(plan, cleanup),
      twinsLeft: Object.fromEntries(fixed.filter((id) => countTwins(id) > 0).map((id) => [id, countTwins(id)])),
      isComplete: haveAgentsFinished && (result.stoppedBy === null || result.stoppedBy === "limit"),
    });
    return { ...result, pullRequest };
  } catch (error) {
    if (!(error instanceof ForgeError)) throw error;

    const kept = result.branch && `The commits are on the local branch ${result.branch}.`;
    return { ...result, serviceFailure: [result.serviceFailure, error.message, kept].filter(Boolean).join(" ") };
  }
}

/** Counts in the tree as it is when first asked. */
function twinCounter({ plan, cleanup: { analyzer } }: RunContext): TwinCounter {
  let counts: Map<string, number> | undefined;

  function countAll(): Map<string, number> {
    analyzer.refresh();
    const rules = plan.catalogue.passes.flatMap((pass) => pass.rules);
    const findings = [...analyzer.tree.files.values()].flatMap((file) =>
      rules.flatMap((rule) => analyzer.findings(rule, file)),
    );
    const groups = groupBy(findings, ({ file, signature }) => `${signature} ${file}`);
    return new Map([...groups.values()].flatMap((twins) => twins.map(({ id }) => [id, twins.length] as const)));
  }

  return (id) => {
    counts ??= countAll();
    return counts.get(id) ?? 0;
  };
}
