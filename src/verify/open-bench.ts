import { existsSync } from "node:fs";
import { join } from "node:path";
import { configFileNames } from "../config/load-config.ts";
import { exitCodes, SlopfixError } from "../errors.ts";
import { isInside } from "../paths.ts";
import { takeBaseline } from "./baseline.ts";
import type { Bench, BenchOptions, Regression } from "./bench.ts";
import { type Check, labelOf, type Reference } from "./check.ts";
import { Checker, stagesOf } from "./checker.ts";
import { detectChecks } from "./detect/detect-checks.ts";
import { manifests, ProjectFolder } from "./detect/project-folder.ts";
import { environmentFor, type Site } from "./environment.ts";
import { runShell } from "./process.ts";
import { probeInstalledRunners } from "./results/probes.ts";
import { merge, totalsOf } from "./results/test-result.ts";
import { Runner } from "./runner.ts";
import { noBaseline } from "./unusable.ts";
import { prepareWorktree } from "./worktree/prepare.ts";

const setupLimitMs = 60 * 60_000;
// A value that starts with the project's own sources leads into the worktree anyway.
const dropsPythonPath = /PYTHONPATH=(?!\S*\$\{?PYTHONPATH|["']?(\.|(\.\/)?src)\/?["':\s])|python[\d.]* -[IE]\b/;

export async function openBench(given: BenchOptions): Promise<Bench> {
  const options = { ...given, projectPath: commandFolder(given) };
  const { commit, projectPath } = options;
  const startedAt = performance.now();
  const notes: string[] = [];

  const tree = await prepareWorktree(options, notes);
  if (!existsSync(join(tree.folder, projectPath))) {
    const message = `No file in ${projectPath} is committed, so there is nothing to check. Commit the project first.`;
    throw new SlopfixError(message, exitCodes.noBaseline);
  }
  const context = { ...options, worktree: tree.folder };
  const runner = new Runner(tree, options);
  const log = await runner.newLog("baseline");

  await runSetup(context, log);
  await tree.freeze();
  await probeInstalledRunners(tree.folder, tree.installed);

  const checks = await detectChecks(new ProjectFolder(tree.folder, projectPath, tree.tracked), context, notes);
  const references = await takeBaseline(checks, { runner, commit, log, notes });
  const checker = new Checker(runner, references, commit);
  const tests = merge(references.map(({ outcome }) => outcome.tests));
  if (tests?.some(({ status }) => status === "failed")) notes.push(...missingEnvFiles(context));
  notes.push(...checks.flatMap((check) => pythonPathWarning(check, context)));

  return {
    baseline: {
      checks: stagesOf(references).flatMap((stage) =>
        stage.map(({ check }) => ({ kind: check.kind, command: labelOf(check) })),
      ),
      hasTests: references.some(({ check }) => check.kind === "test"),
      tests: tests && totalsOf(tests),
      flaky: references.flatMap(flakyTestsOf),
      runs: references.some(({ flaky }) => flaky) ? 2 : 1,
      notes: [...new Set(notes)],
      log,
      durationMs: Math.round(performance.now() - startedAt),
    },
    check: (other) => checker.check(other),
    testWith: (other, files, env) => checker.test({ commit: other, files }, env),
  };
}

/** A config file's commands and paths start from its folder, also when slopfix is started further into that project. */
function commandFolder({ repository, projectPath }: BenchOptions): string {
  const folders = new ProjectFolder(repository.root, projectPath, []).upwards();
  const home = folders.find((folder) => folder.has(...configFileNames, ...manifests));
  return home?.has(...configFileNames) ? home.folder : projectPath;
}

function flakyTestsOf({ check, flaky = [] }: Reference): Regression[] {
  return flaky.map((name) => ({ check: check.kind, command: labelOf(check), name, problem: "failed" }));
}

/** In an environment that was not copied, it is PYTHONPATH that leads an editable install into the worktree. */
function pythonPathWarning(check: Check, site: Site): string[] {
  if (check.kind !== "test" || !dropsPythonPath.test(check.command)) return [];

  const venv = environmentFor("check", check.folder, site).VIRTUAL_ENV;
  if (venv && isInside(site.scratchDir, venv)) return [];
  return [
    `\`${check.command}\` drops PYTHONPATH. If the project is installed as editable, the tests then import your checkout, not the cleaned code. Add to PYTHONPATH instead, or activate the project's venv first.`,
  ];
}

function missingEnvFiles({ repository, projectPath, worktree }: BenchOptions & Site): string[] {
  const isLeftBehind = (name: string): boolean =>
    existsSync(join(repository.root, projectPath, name)) && !existsSync(join(worktree, projectPath, name));
  const names = [".env", ".env.local", ".env.test"].filter(isLeftBehind);
  return names.length > 0
    ? [`If the failing tests need ${names.join(" or ")}, list it under copy in .slopfix.yml.`]
    : [];
}

async function runSetup(context: BenchOptions & Site, log: string): Promise<void> {
  const { settings, projectPath, worktree, signal } = context;
  if (settings.setup === undefined) return;

  const env = environmentFor("setup", projectPath, context);
  const cwd = join(worktree, projectPath);
  const { exitCode, output } = await runShell(settings.setup, { cwd, env, signal, log, timeoutMs: setupLimitMs });
  if (exitCode === 0) return;

  const advice = "It runs in a fresh worktree, with no terminal. Mend or remove setup in .slopfix.yml.";
  throw noBaseline(`the setup command \`${settings.setup}\` failed`, output, log, [advice]);
}
