import type { Settings, SettingsInput } from "../config/schema.ts";
import { paintDiff, paintFor } from "../report/paint.ts";
import { progressOn } from "../report/run/progress.ts";
import { pullRequestWording } from "../report/run/pull-request-wording.ts";
import { runText } from "../report/run/run-text.ts";
import { FailedRun } from "../run/deliver/failed-run.ts";
import type { RunOptions } from "../run/options.ts";
import type { FixRecord, RunResult } from "../run/result.ts";
import { runCleanup } from "../run/run.ts";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { writeAtomically } from "../utils/state-file.ts";
import { interruptionSignal } from "./interruption.ts";

interface RunFlags
  extends Pick<RunOptions, "since" | "shard" | "profile" | "plugins">,
    Partial<Pick<Settings, "branch" | "passes" | "unsafe" | "verify" | "timeout">>,
    Partial<Pick<Settings["agent"], "model" | "baseUrl" | "jobs" | "deep" | "maxCost">> {
  dryRun?: boolean;
  apply?: boolean;
  pr?: boolean;
  interactive?: boolean;
  testCommand?: string;
  agent?: Settings["agent"]["provider"];
  agentCommand?: string;
  json?: boolean;
  html?: string;
}

export async function runCommand(paths: string[], flags: RunFlags): Promise<number> {
  if (flags.interactive && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new SlopfixError("--interactive needs a terminal. Leave it out, or preview the fixes with --dry-run.");
  }

  const progress = progressOn(process.stderr);
  async function pick(fixes: FixRecord[]): Promise<string[]> {
    progress.pause();
    return (await import("./pick-fixes.ts")).pickFixes(fixes);
  }

  const options: RunOptions = {
    paths,
    mode: modeOf(flags),
    since: flags.since,
    shard: flags.shard,
    profile: flags.profile,
    plugins: flags.plugins,
    settings: settingsOf(flags),
    signal: interruptionSignal(),
    onEvent: progress.show,
    pick: flags.interactive ? pick : undefined,
  };
  const result = await runCleanup(options, pullRequestWording)
    .finally(progress.pause)
    .catch(async (error: unknown) => {
      if (error instanceof FailedRun && error.result) await report(error.result, flags);
      throw error;
    });

  await report(result, flags);
  return result.serviceFailure ? exitCodes.serviceFailed : exitCodes.done;
}

async function report(result: RunResult, flags: RunFlags): Promise<void> {
  print(result, flags);
  if (flags.html) await writeAtomically(flags.html, (await import("../report/html/run-page.ts")).runPage(result));
}

function modeOf({ dryRun, apply, pr }: RunFlags): RunOptions["mode"] {
  if (dryRun) return "dry-run";
  if (apply) return "apply";
  return pr ? "pr" : "branch";
}

function settingsOf(flags: RunFlags): SettingsInput {
  const { branch, passes, unsafe, verify, timeout, model, baseUrl, jobs, deep, maxCost } = flags;
  return {
    branch,
    passes,
    unsafe,
    verify,
    timeout,
    checks: { test: flags.testCommand },
    agent: { provider: flags.agent, command: flags.agentCommand, model, baseUrl, jobs, deep, maxCost },
  };
}

function print(result: RunResult, { json, dryRun }: RunFlags): void {
  const { stdout, stderr } = process;
  if (json) {
    stdout.write(`${JSON.stringify(result, null, 2)}\n`);
    if (result.serviceFailure) stderr.write(`slopfix: ${result.serviceFailure}\n`);
    return;
  }

  // In a dry run stdout holds the diff alone, so that it can be piped to git apply.
  stdout.write(paintDiff(result.diff ?? "", paintFor(stdout)));
  const reportStream = dryRun ? stderr : stdout;
  stderr.write("\n");
  reportStream.write(runText(result, paintFor(reportStream)));
}
