import { existsSync } from "node:fs";
import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { exitCodes, SlopfixError } from "../errors.ts";
import { addWorktree, moveWorktree } from "../git/worktrees.ts";
import type { Bench, BenchOptions, CheckRun } from "./bench.ts";
import { runShell } from "./process.ts";

export async function openBench(options: BenchOptions): Promise<Bench> {
  const { repository, projectPath, scratchDir, logDir, settings, signal } = options;
  const worktree = join(scratchDir, "checks");
  const cwd = join(worktree, projectPath);
  await mkdir(logDir, { recursive: true });
  await addWorktree(repository.root, worktree, options.commit);

  const installed = join(repository.root, projectPath, "node_modules");
  const linked = join(cwd, "node_modules");
  if (existsSync(installed) && !existsSync(linked)) await symlink(installed, linked, "junction");

  const command = settings.checks.test ?? (await detectTest(cwd));
  let runs = 0;

  const testWith: Bench["testWith"] = async (commit, files, env): Promise<CheckRun> => {
    const log = join(logDir, `check-${runs++}.log`);
    await writeFile(log, "");
    if (!command) return { regressions: [], log, durationMs: 0 };

    await moveWorktree(worktree, commit);
    for (const [path, content] of files) await writeFile(join(worktree, path), content);
    options.onCheck("test", command);
    const result = await runShell(command, { cwd, env: { ...process.env, CI: "true", ...env }, signal, log });
    const regressions: CheckRun["regressions"] =
      result.exitCode === 0 ? [] : [{ check: "test", name: command, problem: "failed" }];
    return { regressions, log, durationMs: result.durationMs };
  };

  const { regressions, log, durationMs } = await testWith(options.commit, new Map(), {});
  if (regressions.length > 0) throw new SlopfixError(`The tests fail before any change: ${log}`, exitCodes.noBaseline);

  const checks = command ? [{ kind: "test" as const, command }] : [];
  return {
    baseline: { checks, hasTests: checks.length > 0, notes: [], log, durationMs },
    check: (commit) => testWith(commit, new Map(), {}),
    testWith,
  };
}

async function detectTest(folder: string): Promise<string | false> {
  const manifest = await readFile(join(folder, "package.json"), "utf8").catch(() => "{}");
  const script = JSON.parse(manifest).scripts?.test;
  return typeof script === "string" && !script.includes("no test specified") && "npm test";
}
