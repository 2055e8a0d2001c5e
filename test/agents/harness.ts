import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Agent, AgentJob, AgentOutcome } from "../../src/agents/backends/agent.ts";
import type { SettingsInput } from "../../src/config/schema.ts";
import { clean } from "../../src/run/clean.ts";
import { openCleanup } from "../../src/run/cleanup/cleanup.ts";
import { openRunCheckSuite, openSession } from "../../src/run/open-session.ts";
import { planRun } from "../../src/run/plan.ts";
import { lockRepository } from "../../src/run/state/lock.ts";
import { openRecordDir } from "../../src/run/state/records.ts";
import type { TestRepository } from "../support/repository.ts";

export interface ScriptedJob extends AgentJob {
  pass: string;
  files: string[];
  isRetry: boolean;
  /** Replaces each passage with the text after it. Fails if a passage is not there. */
  edit(path: string, ...pairs: string[]): void;
}

export type Script = (job: ScriptedJob) => unknown;

export function scriptedAgent(script: Script, label = "scripted") {
  const jobs: ScriptedJob[] = [];
  const agent: Agent = {
    label,
    notice: "",
    spentUsd: () => 0,
    async work(job) {
      const [, pass = "", list = ""] = /\(pass: (.*)\)\n\n.*\n\n((?:- .*\n)+)/.exec(job.task) ?? [];
      const scripted: ScriptedJob = {
        ...job,
        pass,
        files: list
          .trimEnd()
          .split("\n")
          .map((line) => line.slice(2)),
        isRetry: job.task.includes("An earlier attempt"),
        edit(path, ...pairs) {
          const location = join(job.worktree, path);
          writeFileSync(location, edited(readFileSync(location, "utf8"), pairs));
        },
      };
      jobs.push(scripted);
      const outcome = (await script(scripted)) as AgentOutcome | undefined;
      return outcome?.status ? outcome : { status: "finished", summary: "Closes #1" };
    },
  };
  return { agent, jobs };
}

export function edited(text: string, [from, to = "", ...rest]: string[]): string {
  if (from === undefined) return text;
  if (!text.includes(from)) throw new Error(`${from} is not in:\n${text}`);
  return edited(
    text.replace(from, () => to),
    rest,
  );
}

/** A whole run up to its delivery, with a scripted agent in place of a model. */
export async function runWith(
  repository: TestRepository,
  script: Script,
  settings: SettingsInput,
  extra: { since?: string; label?: string } = {},
) {
  const { agent, jobs } = scriptedAgent(script, extra.label);
  const plan = await planRun({ cwd: repository.root, mode: "dry-run", settings, since: extra.since });
  const { scratchDir, release } = await lockRepository(plan.repository, { onWait() {} });
  let testRuns = 0;

  try {
    const cleanup = await openCleanup(plan, scratchDir);
    const recordDir = await openRecordDir(plan.repository);
    const context = {
      ...{ plan, cleanup, scratchDir, recordDir, signal: new AbortController().signal },
      emit(event: { type: string; kind?: string; isProof?: boolean }) {
        if (event.kind === "test" && !event.isProof) testRuns++;
      },
    };
    const session = await openSession(context, await openRunCheckSuite(context), agent);
    await clean(session);

    const { history, analyzer } = cleanup;
    const fixes = [...history.verified, ...history.setAside.values()].filter(({ evidence }) => evidence !== "rule");
    const read = (path: string) => analyzer.tree.files.get(path)?.text;
    return { jobs, fixes, read, testRuns, head: history.verifiedHead, status: session.agentFixer!.status() };
  } finally {
    await release();
  }
}
