import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Crew } from "../agents/agent-fixer.ts";
import type { Agent } from "../agents/backends/agent.ts";
import { git } from "../git/git.ts";
import { Verifier } from "../verify/checks/bisect/verifier.ts";
import type { Bench } from "../verify/checks/check-suite.ts";
import { openBench } from "../verify/checks/open-check-suite.ts";
import type { RunContext, Session } from "./session.ts";

export async function openRunBench({
  plan,
  workspace,
  scratchDir,
  recordDir,
  signal,
  emit,
}: RunContext): Promise<Bench> {
  const bench = await openBench({
    repository: plan.repository,
    projectPath: plan.projectPath,
    commit: workspace.base,
    analyzer: workspace.analyzer,
    scratchDir: await subfolder(scratchDir, "checks"),
    logDir: await subfolder(recordDir, "checks"),
    settings: plan.config.settings,
    signal,
    onCheck: (kind, command, isProof) => emit({ type: "check", kind, command, ...(isProof && { isProof }) }),
  });

  emit({ type: "baseline", hasTests: bench.baseline.hasTests, tests: bench.baseline.tests });
  return bench;
}

export async function openSession(
  context: RunContext,
  bench: Bench | undefined,
  agent: Agent | undefined,
): Promise<Session> {
  const { root } = context.plan.repository;
  const treeOf = (commit: string): Promise<string> => git(root, ["rev-parse", `${commit}^{tree}`]);

  return {
    ...context,
    bench,
    verifier: bench?.baseline.checks.length ? new Verifier(bench, treeOf) : undefined,
    crew: agent && (await openRunCrew(context, bench, agent)),
    awaitingRetry: [],
    blamed: [],
    picked: new Set(),
  };
}

async function openRunCrew(context: RunContext, bench: Bench | undefined, agent: Agent): Promise<Crew> {
  const { plan, workspace, scratchDir, recordDir, signal, emit } = context;
  const { analyzer, scope, mayClean, isNewLine } = workspace;
  const { openCrew } = await import("../agents/open-agent-fixer.ts");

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
