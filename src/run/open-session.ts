import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Agent } from "../agents/agent.ts";
import type { Crew } from "../agents/crew.ts";
import { git } from "../git/git.ts";
import type { Bench } from "../verify/bench.ts";
import { Judge } from "../verify/bisect/judge.ts";
import { openBench } from "../verify/open-bench.ts";
import type { Session } from "./session.ts";

export type Setting = Pick<Session, "plan" | "workspace" | "recordDir" | "signal" | "emit"> & { scratchDir: string };

export async function takeBaseline({ plan, workspace, scratchDir, recordDir, signal, emit }: Setting): Promise<Bench> {
  const bench = await openBench({
    repository: plan.repository,
    projectPath: plan.projectPath,
    commit: workspace.base,
    scratchDir: await subfolder(scratchDir, "checks"),
    logDir: await subfolder(recordDir, "checks"),
    settings: plan.config.settings,
    signal,
    onCheck: (kind, command) => emit({ type: "check", kind, command }),
  });

  emit({ type: "baseline", hasTests: bench.baseline.hasTests, tests: bench.baseline.tests });
  return bench;
}

export async function openSession(
  setting: Setting,
  bench: Bench | undefined,
  agent: Agent | undefined,
): Promise<Session> {
  const { root } = setting.plan.repository;

  return {
    ...setting,
    judge: bench && new Judge(bench, (commit) => git(root, ["rev-parse", `${commit}^{tree}`])),
    crew: agent && (await hireCrew(setting, bench, agent)),
    awaitingRetry: [],
    blamed: [],
    picked: new Set(),
  };
}

async function hireCrew(setting: Setting, bench: Bench | undefined, agent: Agent): Promise<Crew> {
  const { plan, workspace, scratchDir, recordDir, signal, emit } = setting;
  const { analyzer, scope, mayClean, isNewLine } = workspace;
  const { openCrew } = await import("../agents/crew/open-crew.ts");

  return openCrew({
    agent,
    repository: plan.repository,
    analyzer,
    bench,
    scope,
    mayClean,
    isNewLine(path, line) {
      const file = analyzer.tree.files.get(path);
      return !isNewLine || !file || isNewLine(file, line);
    },
    settings: plan.config.settings,
    scratchDir: await subfolder(scratchDir, "agents"),
    logDir: await subfolder(recordDir, "agents"),
    signal,
    onProgress: (progress) => emit({ type: "agents", ...progress }),
  });
}

async function subfolder(parent: string, name: string): Promise<string> {
  const folder = join(parent, name);
  await mkdir(folder, { recursive: true });
  return folder;
}
