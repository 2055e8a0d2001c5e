import { setTimeout as sleep } from "node:timers/promises";
import type { Agent } from "../agents/agent.ts";
import { selectAgent } from "../agents/select-agent.ts";
import { parseDuration } from "../config/duration.ts";
import { exitCodes, SlopfixError } from "../errors.ts";
import { survey } from "../scan/survey.ts";
import { count } from "../text.ts";
import type { Bench } from "../verify/bench.ts";
import { clean } from "./clean.ts";
import { deliver } from "./deliver.ts";
import { lockRepository } from "./lock.ts";
import { openSession, type Setting, takeBaseline } from "./open-session.ts";
import type { RunEvent, RunOptions } from "./options.ts";
import { planRun } from "./plan.ts";
import { forgetProgress, loadProgress, resume } from "./progress.ts";
import type { Proposal } from "./pull-request.ts";
import { openRecordDir, saveRecord } from "./records.ts";
import type { RunResult } from "./result.ts";
import { summarize } from "./summarize.ts";
import { openWorkspace } from "./workspace.ts";

const signalGraceMs = 100;

/** Cleans a repository. Throws an error with an `exitCode` for what the user must mend, and prints nothing. */
export async function run(options: RunOptions = {}): Promise<RunResult> {
  try {
    return await runLocked(options);
  } catch (error) {
    // Ctrl-C also reaches git, whose failure is then not the cause, and can be noticed just before the signal is.
    if (options.signal && !options.signal.aborted) await sleep(signalGraceMs);
    if (!options.signal?.aborted) throw error;
    throw new SlopfixError(
      "Interrupted. Your checkout is as it was; run slopfix again to carry on.",
      exitCodes.interrupted,
    );
  }
}

async function runLocked(options: RunOptions): Promise<RunResult> {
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
    const workspace = await openWorkspace(plan, scratchDir);
    const recordDir = await openRecordDir(plan.repository);
    return await cleanAndDeliver({ plan, workspace, scratchDir, recordDir, signal, emit }, agent);
  } finally {
    await lock.release();
  }
}

async function cleanAndDeliver(setting: Setting, agent: Agent | undefined): Promise<RunResult> {
  const { plan, workspace, recordDir } = setting;
  const { history } = workspace;

  const proposal = await proposalFor(setting);
  const bench = proposal?.isTaken ? undefined : await benchFor(setting);
  const scoreBefore = survey(workspace.analyzer, plan.catalogue, workspace.mayClean).score;
  if (!proposal?.isTaken) await carryOn(setting, proposal);

  const session = await openSession(setting, bench, agent);
  const stop = proposal?.isTaken ? undefined : await clean(session);
  const summary = await summarize(session, { agent, baseline: bench?.baseline, scoreBefore, stop });

  plan.options.signal?.throwIfAborted();
  const delivery = await deliver(plan, workspace, recordDir);
  if (stop?.cause !== "timeout") await forgetProgress(plan);

  const delivered: RunResult = {
    ...summary,
    ...delivery,
    head: history.verifiedHead,
    fixes: [...history.verified, ...history.setAside.values()],
    notes: [...summary.notes, ...delivery.notes],
  };
  const result = proposal ? await proposal.publish(session, delivered) : delivered;
  await saveRecord(result);
  return result;
}

async function proposalFor(setting: Setting): Promise<Proposal | undefined> {
  const { mode, branch } = setting.plan;
  return mode === "pr" && branch ? (await import("./pull-request.ts")).openProposal(setting, branch) : undefined;
}

async function benchFor(setting: Setting): Promise<Bench | undefined> {
  if (setting.plan.config.settings.verify === "none") return undefined;

  return takeBaseline(setting).catch((error: unknown) => {
    // Running out of time is no failure: the cleanup stops at its first step, and the report says so.
    if (!setting.signal.aborted) throw error;
    return undefined;
  });
}

async function carryOn({ plan, workspace, emit }: Setting, proposal: Proposal | undefined): Promise<void> {
  const local = await loadProgress(plan, workspace);
  const progress = proposal ? await proposal.progress(local) : local;
  if (!progress) return;

  const fixes = count(progress.verified.length, "verified fix", "verified fixes");
  emit({ type: "notice", message: `Carrying on from ${fixes}.` });
  await resume(plan, workspace, progress);
}

function withTimeout(signal: AbortSignal | undefined, timeout: string | undefined): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort();

  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort, { once: true });
  // Node fires a longer timer at once.
  if (timeout) setTimeout(abort, Math.min(parseDuration(timeout) ?? 0, 2 ** 31 - 1)).unref();
  return controller.signal;
}
