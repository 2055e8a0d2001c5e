import { existsSync } from "node:fs";
import { join } from "node:path";
import { configFileNames } from "../../config/load-config.ts";
import { exitCodes, SlopfixError } from "../../utils/errors.ts";
import { runShell } from "../../utils/process/run-process.ts";
import { takeBaseline } from "./baseline/baseline.ts";
import { describeBaseline } from "./baseline/describe-baseline.ts";
import { Remedies } from "./baseline/remedies.ts";
import { noBaseline } from "./baseline/unusable.ts";
import type { CheckSuite, CheckSuiteOptions } from "./check-suite.ts";
import { Checker } from "./checker.ts";
import { listIgnored } from "./clone/ignored-files.ts";
import { prepareClone } from "./clone/prepare.ts";
import { detectChecks } from "./detect/detect-checks.ts";
import { manifests, ProjectFolder } from "./detect/project-folder.ts";
import { proveChecks } from "./proof/prove-checks.ts";
import { environmentFor, type Site } from "./run/environment.ts";
import { preloadInInstalledRunners } from "./run/preloads.ts";
import { Runner } from "./run/runner.ts";

const setupLimitMs = 60 * 60_000;

export async function openCheckSuite(given: CheckSuiteOptions): Promise<CheckSuite> {
  const options = { ...given, projectPath: commandFolder(given) };
  const { commit, projectPath, analyzer } = options;
  const startedAt = performance.now();
  const notes: string[] = [];

  const ignored = await listIgnored(options.repository.root);
  const { clone, built } = await prepareClone(options, ignored, notes);
  if (!existsSync(join(clone.folder, projectPath))) {
    const message = `No file in ${projectPath} is committed, so there is nothing to check. Commit the project first.`;
    throw new SlopfixError(message, exitCodes.noBaseline);
  }
  const context = { ...options, cloneDir: clone.folder };
  const runner = new Runner(clone, options);
  const log = await runner.newLog("baseline");

  await runSetup(context, log);
  await clone.freeze();
  await preloadInInstalledRunners(clone.folder, clone.installed);

  const project = new ProjectFolder(clone.folder, projectPath, clone.tracked);
  const remedies = new Remedies(project, analyzer.tree, { ignored, built });
  const checks = await detectChecks(project, context, notes);
  const taken = await takeBaseline(checks, { runner, commit, log, notes, adviceOn: remedies.adviceOn.bind(remedies) });
  const proofs = await proveChecks(taken.references, clone, project, options);

  const checker = new Checker(runner, proofs.running, commit);
  const { notes: remarks, ...facts } = describeBaseline(taken, proofs, remedies);
  return {
    baseline: {
      ...facts,
      notes: [...new Set([...notes, ...remarks])],
      log,
      durationMs: Math.round(performance.now() - startedAt),
    },
    check: (other) => checker.check(other),
    testWith: (other, files, env) => checker.test({ commit: other, files }, env),
    coverage: proofs.coverage,
  };
}

/** A config file's commands and paths start from its folder, also when slopfix is started further into that project. */
function commandFolder({ repository, projectPath }: CheckSuiteOptions): string {
  const folders = new ProjectFolder(repository.root, projectPath, []).upwards();
  const home = folders.find((folder) => folder.has(...configFileNames, ...manifests));
  return home?.has(...configFileNames) ? home.folder : projectPath;
}

async function runSetup(context: CheckSuiteOptions & Site, log: string): Promise<void> {
  const { settings, projectPath, cloneDir, signal } = context;
  if (settings.setup === undefined) return;

  const env = environmentFor("setup", { folder: projectPath }, context);
  const cwd = join(cloneDir, projectPath);
  const { exitCode, output } = await runShell(settings.setup, { cwd, env, signal, log, timeoutMs: setupLimitMs });
  if (exitCode === 0) return;

  const advice = "It runs in a fresh worktree, with no terminal. Mend or remove setup in .slopfix.yml.";
  throw noBaseline(`the setup command \`${settings.setup}\` failed`, output, log, [advice]);
}
