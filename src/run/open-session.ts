import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { AgentFixer } from "../agents/agent-fixer.ts";
import type { Agent } from "../agents/backends/agent.ts";
import { git } from "../git/git.ts";
import { Verifier } from "../verify/checks/bisect/verifier.ts";
import type { CheckSuite } from "../verify/checks/check-suite.ts";
import { openCheckSuite } from "../verify/checks/open-check-suite.ts";
import type { RunContext, Session } from "./session.ts";

export async function openRunCheckSuite({
  plan,
  cleanup,
  scratchDir,
  recordDir,
  signal,
  emit,
}: RunContext): Promise<CheckSuite> {
  const checkSuite = await openCheckSuite({
    repository: plan.repository,
    projectPath: plan.projectPath,
    commit: cleanup.base,
    analyzer: cleanup.analyzer,
    scratchDir: await subfolder(scratchDir, "checks"),
    logDir: await subfolder(recordDir, "checks"),
    settings: plan.config.settings,
    signal,
    onCheck: (kind, command, isProof) => emit({ type: "check", kind, command, ...(isProof && { isProof }) }),
  });

  emit({ type: "baseline", hasTests: checkSuite.baseline.hasTests, tests: checkSuite.baseline.tests });
  return checkSuite;
}

export async function openSession(
  context: RunContext,
  checkSuite: CheckSuite | undefined,
  agent: Agent | undefined,
): Promise<Session> {
  const { root } = context.plan.repository;
  const treeOf = (commit: string): Promise<string> => git(root, ["rev-parse", `${commit}^{tree}`]);

  return {
    ...context,
    checkSuite,
    verifier: checkSuite?.baseline.checks.length ? new Verifier(checkSuite, treeOf) : undefined,
    agentFixer: agent && (await openRunAgentFixer(context, checkSuite, agent)),
    awaitingRetry: [],
    blamed: [],
    picked: new Set(),
  };
}

async function openRunAgentFixer(
  context: RunContext,
  checkSuite: CheckSuite | undefined,
  agent: Agent,
): Promise<AgentFixer> {
  const { plan, cleanup, scratchDir, recordDir, signal, emit } = context;
  const { analyzer, scope, mayClean, isNewLine } = cleanup;
  const { openAgentFixer } = await import("../agents/open-agent-fixer.ts");

  return openAgentFixer({
    agent,
    repository: plan.repository,
    analyzer,
    checkSuite,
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
