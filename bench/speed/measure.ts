import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { RunResult, ScanResult } from "../../src/index.ts";
import { type CommandOptions, execute, requireExit } from "../setup/commands.ts";
import { benchFolder, emptyFolder, slopfixCli } from "../setup/folder.ts";
import { restoreOriginal } from "../setup/git.ts";
import type { Sample } from "./rounds.ts";

/** What usage-recorder.cjs notes of one process. Times are in milliseconds since the epoch. */
export interface Usage {
  parent: number;
  args: string[];
  start: number;
  end: number;
  kilobytes: number;
}

export interface Measurement extends Sample {
  stdout: string;
  /** The Node processes that the command started. */
  descendants: Usage[];
}

const recorder = fileURLToPath(new URL("usage-recorder.cjs", import.meta.url));

export async function makeCold(root: string): Promise<void> {
  await restoreOriginal(root);
  emptyFolder("tmp");
}

export async function measure(command: string[], { cwd, env }: CommandOptions, exitCodes = [0]): Promise<Measurement> {
  const log = join(benchFolder, "usage.jsonl");
  writeFileSync(log, "");

  const recording = { TMPDIR: join(benchFolder, "tmp"), NODE_OPTIONS: `--require "${recorder}"`, BENCH_USAGE_LOG: log };
  const { seconds, stdout } = requireExit(await execute(command, { cwd, env: { ...recording, ...env } }), exitCodes);

  const lines = readFileSync(log, "utf8").split("\n").filter(Boolean);
  const usages = lines.map((line): Usage => JSON.parse(line));
  const own = usages.find(({ parent }) => parent === process.pid);
  const descendants = usages.filter((usage) => usage !== own);
  return { seconds, megabytes: own && (own.kilobytes * 1024) / 1e6, stdout, descendants };
}

export async function measureScan(cwd: string): Promise<Measurement & { result: ScanResult }> {
  const measurement = await measure([process.execPath, slopfixCli, "scan", "--format", "json"], { cwd });
  const result: ScanResult = JSON.parse(measurement.stdout);
  if (result.files.length === 0) throw new Error("it scanned no file");
  return { ...measurement, result };
}

export async function measureRun(
  flags: string[],
  options: CommandOptions,
): Promise<Measurement & { result: RunResult; committed: number }> {
  await makeCold(options.cwd);
  const measurement = await measure([process.execPath, slopfixCli, "run", "--json", ...flags], options);
  const result: RunResult = JSON.parse(measurement.stdout);
  return { ...measurement, result, committed: result.fixes.filter(({ status }) => status === "committed").length };
}
