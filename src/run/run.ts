import type { Agent } from "../agents/backends/agent.ts";
import { selectAgent } from "../agents/backends/select-agent.ts";
import { type Survey, survey } from "../codebase/survey.ts";
import { parseDuration } from "../config/duration.ts";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { count } from "../utils/text.ts";
import { maxTimerMs } from "../utils/timers.ts";
import type { CheckSuite } from "../verify/checks/check-suite.ts";
import { clean } from "./clean.ts";
import { openCleanup } from "./cleanup/cleanup.ts";
import { deliverAndConclude } from "./deliver/conclude.ts";
import { wasInterrupted } from "./interruption.ts";
import { openRunCheckSuite, openSession } from "./open-session.ts";
import type { RunEvent, RunOptions } from "./options.ts";
import { planRun } from "./plan.ts";
import type { ManagedPullRequest } from "./pull-request/pull-request.ts";
import type { PullRequestWording } from "./pull-request/wording.ts";
import type { RunResult } from "./result.ts";
import type { RunContext } from "./session.ts";
import { lockRepository } from "./state/lock.ts";
import { loadProgress, resume } from "./state/progress.ts";
import { openRecordDir } from "./state/records.ts";

/** Plans a cleanup, waits for its turn, makes it and delivers it. `run` in `src/index.ts` documents it for callers. */
export async function runCleanup(options: RunOptions, wording: PullRequestWording): Promise<RunResult> {
  try {
    return await runLocked(options, wording);
  } catch (error) {
    if (!(await wasInterrupted(options.signal))) throw error;
    throw new SlopfixError(
      "Interrupted. Your checkout is as it was; run slopfix again to carry on.",
      exitCodes.interrupted,
    );
  }
}

async function runLocked(options: RunOptions, wording: PullRequestWording): Promise<RunResult> {
  const emit = (event: RunEvent): void => options.onEvent?.(event);
  const plan = await planRun(options);
  const { settings } = plan.config;
  const signal = withTimeout(options.signal, settings.timeout);

  const agent = await selectAgent(settings.agent);
  if (agent) emit({ type: "notice", message: agent.notice });

  const lock = await lockRepository(plan.repository, {
    signal: options.signal,
    onWait: (pid) => emit({ type: "notice", message: `Waiting for another slopfix run (process ${pid}) to finish.` }),
  });
  try {
    const { scratchDir } = lock;
    const cleanup = await openCleanup(plan, scratchDir);
    const recordDir = await openRecordDir(plan.repository);
    return await cleanAndDeliver({ plan, cleanup, scratchDir, recordDir, signal, emit, wording }, agent);
  } finally {
    await lock.release();
  }
}

async function cleanAndDeliver(context: RunContext, agent: Agent | undefined): Promise<RunResult> {
  const pullRequest = await pullRequestFor(context);

  // A person has taken the branch over, so the run changes nothing and only says so.
  if (pullRequest?.isTaken) {
    const before = await surveyBase(context);
    return deliverAndConclude(await openSession(context, undefined, agent), pullRequest, { agent, before });
  }

  const checkSuite = await checkSuiteFor(context);
  const before = await surveyBase(context);
  await carryOn(context, pullRequest);

  const session = await openSession(context, checkSuite, agent);
  const stop = await clean(session);
  return deliverAndConclude(session, pullRequest, { agent, before, stop });
}

async function surveyBase({ plan, cleanup }: RunContext): Promise<Survey> {
  const before = survey(cleanup.analyzer, plan.catalogue, cleanup.mayClean);
  await cleanup.saveCache();
  return before;
}

async function pullRequestFor(context: RunContext): Promise<ManagedPullRequest | undefined> {
  const { mode, branch } = context.plan;
  return mode === "pr" && branch
    ? (await import("./pull-request/pull-request.ts")).managePullRequest(context, branch)
    : undefined;
}

async function checkSuiteFor(context: RunContext): Promise<CheckSuite | undefined> {
  if (context.plan.config.settings.verify === "none") return undefined;

  return openRunCheckSuite(context).catch((error: unknown) => {
    // Running out of time is no failure: the cleanup stops at its first step, and the report says so.
    if (!context.signal.aborted) throw error;
    return undefined;
  });
}

async function carryOn(
  { plan, cleanup, emit }: RunContext,
  pullRequest: ManagedPullRequest | undefined,
): Promise<void> {
  const local = await loadProgress(plan, cleanup);
  const progress = pullRequest ? await pullRequest.progress(local) : local;
  if (!progress) return;

  const fixes = count(progress.verified.length, "fix", "fixes");
  emit({ type: "notice", message: `Carrying on from ${fixes} of an earlier run.` });
  await resume(plan, cleanup, progress);
}

function withTimeout(signal: AbortSignal | undefined, timeout: string | undefined): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort();

  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort, { once: true });
  if (timeout) setTimeout(abort, Math.min(parseDuration(timeout) ?? 0, maxTimerMs)).unref();
  return controller.signal;
}
