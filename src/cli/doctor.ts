import { selectAgent } from "../agents/backends/select-agent.ts";
import { Analyzer } from "../analysis/analyzer.ts";
import { buildTree } from "../codebase/build-tree.ts";
import type { Settings } from "../config/schema.ts";
import { git, splitNul } from "../git/git.ts";
import { readCommit } from "../git/read-commit.ts";
import { headCommit } from "../git/repository.ts";
import { uncommittedPaths } from "../git/snapshot.ts";
import { totalsPhrase } from "../report/run/run-phrases.ts";
import type { RunOptions } from "../run/options.ts";
import { type Plan, planRun } from "../run/plan.ts";
import { lockRepository } from "../run/state/lock.ts";
import { openRecordDir } from "../run/state/records.ts";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { version } from "../utils/package-files.ts";
import { count, printable } from "../utils/text.ts";
import type { Baseline } from "../verify/checks/check-suite.ts";
import { findInstalled } from "../verify/checks/clone/installed.ts";
import { openCheckSuite } from "../verify/checks/open-check-suite.ts";
import { importIndexes } from "../verify/checks/proof/project-code.ts";
import { interruptionSignal } from "./interruption.ts";

interface DoctorFlags extends Pick<RunOptions, "profile" | "plugins"> {
  testCommand?: string;
}

const foldersShown = 5;

export async function doctorCommand({ profile, plugins, testCommand }: DoctorFlags): Promise<number> {
  const signal = interruptionSignal();
  show("slopfix", `${version} on Node ${process.versions.node}, ${process.platform} ${process.arch}`);

  const plan = await planRun({ mode: "dry-run", profile, plugins, settings: { checks: { test: testCommand } } });
  await showProject(plan, await headCommit(plan.repository));
  const agentIsUsable = await showAgent(plan.config.settings.agent);

  try {
    showBaseline(await baselineOfHead(plan, signal));
  } catch (error) {
    throw signal.aborted ? new SlopfixError("Interrupted. Your checkout is as it was.", exitCodes.interrupted) : error;
  }
  process.stdout.write(agentIsUsable ? "\nReady for slopfix run.\n" : "\nMend the agent, or use --agent none.\n");
  return agentIsUsable ? exitCodes.done : exitCodes.usage;
}

async function showProject({ repository, cwd, config }: Plan, head: string): Promise<void> {
  const { root } = repository;
  show("git", (await git(root, ["--version"])).replace("git version ", ""));
  show("project", cwd);
  show("config", config.path ?? "none, so the defaults apply");

  const changed = (await uncommittedPaths(root)).length;
  const leftOut = changed > 0 ? `, without your changes to ${count(changed, "file")}` : "";
  show("commit", (await git(root, ["rev-parse", "--short", head])) + leftOut);

  const installed = await findInstalled(root, splitNul(await git(root, ["ls-files", "-z"])));
  const rest = installed.length > foldersShown ? ` and ${installed.length - foldersShown} more` : "";
  show("packages", installed.slice(0, foldersShown).join(", ") + rest || "none are installed in the checkout");
}

async function showAgent(settings: Settings["agent"]): Promise<boolean> {
  try {
    const hint =
      settings.provider === "none" ? "" : " Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or choose one with --agent.";
    show("agent", (await selectAgent(settings))?.notice ?? `none, so only rules make fixes.${hint}`);
    return true;
  } catch (error) {
    if (!(error instanceof SlopfixError)) throw error;
    show("agent", `cannot be used. ${error.message}`);
    return false;
  }
}

async function baselineOfHead({ repository, projectPath, config }: Plan, signal: AbortSignal): Promise<Baseline> {
  const lock = await lockRepository(repository, {
    signal,
    onWait: (pid) => process.stderr.write(`Waiting for another slopfix run (process ${pid}) to finish.\n`),
  });
  try {
    const commit = await headCommit(repository);
    const tree = await buildTree(repository.root, projectPath, await readCommit(repository.root, commit));
    const checkSuite = await openCheckSuite({
      repository,
      projectPath,
      commit,
      analyzer: await Analyzer.create(tree, [], { alsoQueried: importIndexes }),
      scratchDir: lock.scratchDir,
      logDir: await openRecordDir(repository),
      settings: config.settings,
      signal,
      onCheck: (_kind, command, isProof) =>
        process.stderr.write(`${isProof ? "Proving" : "Running"} ${printable(command)}\n`),
    });
    return checkSuite.baseline;
  } finally {
    await lock.release();
  }
}

function showBaseline({ proven, installCommands, hasTests, tests, flaky, notes, log, durationMs }: Baseline): void {
  for (const { kind, command } of proven) show(kind, command);
  if (proven.length === 0) show("checks", "none that can fail, so a run's fixes would not be checked");
  for (const command of installCommands) show("install", command);

  const withoutTotals = hasTests
    ? "the test command passes; only its exit code can be compared"
    : "no tests ran that count";
  show("baseline", `${tests ? totalsPhrase(tests) : withoutTotals} (${(durationMs / 1000).toFixed(1)}s)`);
  if (flaky.length > 0) show("flaky", flaky.map(({ name }) => name).join("; "));
  show("log", log);

  if (!hasTests) show("note", "Without tests, only rule and shape fixes are made. If there are some, set checks.test.");
  if (tests?.failed) show("note", "Tests that fail now may go on failing. Those that pass must keep passing.");
  for (const note of notes) show("note", note);
}

function show(label: string, text: string): void {
  process.stdout.write(`${label.padEnd(10)} ${printable(text)}\n`);
}
