import { appendFile, mkdir, mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import picomatch from "picomatch";
import { parseDuration } from "../../../config/duration.ts";
import { type ProcessOptions, type ProcessResult, runShell } from "../../../utils/process/run-process.ts";
import { type Check, labelOf, type Outcome } from "../check.ts";
import type { CheckSuiteOptions } from "../check-suite.ts";
import type { CheckClone } from "../clone/check-clone.ts";
import { replaceFolder } from "../clone/move-paths.ts";
import { combine, readReporterResults, readReports, testOutputReader } from "../results/collect.ts";
import { DiagnosticReader } from "../results/diagnostics.ts";
import { OutputReader } from "../results/output-reader.ts";
import type { TestResult } from "../results/test-result.ts";
import { environmentFor } from "./environment.ts";
import { withPreloads } from "./preloads.ts";

export interface CheckOptions {
  log: string;
  /** How long the check took on the baseline. */
  usualMs?: number;
  env?: Record<string, string>;
}

const baselineLimitMs = 30 * 60_000;
const slowdownAllowed = 5;
const slackMs = 20_000;

/** Runs one check at a time in the clone as it stands, and reads what came of it. */
export class Runner {
  readonly clone: CheckClone;
  private readonly options: CheckSuiteOptions;

  constructor(clone: CheckClone, options: CheckSuiteOptions) {
    this.clone = clone;
    this.options = options;
  }

  async newLog(name: string): Promise<string> {
    const log = join(this.options.logDir, `${name}.log`);
    await mkdir(this.options.logDir, { recursive: true });
    await writeFile(log, "");
    return log;
  }

  async run(check: Check, { log, usualMs, env }: CheckOptions): Promise<Outcome> {
    const { settings, signal, onCheck } = this.options;
    signal.throwIfAborted();
    onCheck(check.kind, labelOf(check));
    await appendFile(log, `$ ${labelOf(check)}\n`);

    const scaledMs = usualMs === undefined ? baselineLimitMs : usualMs * slowdownAllowed + slackMs;
    const options = {
      cwd: join(this.clone.folder, check.folder),
      env: { ...environmentFor("check", check, { ...this.options, cloneDir: this.clone.folder }), ...env },
      timeoutMs: parseDuration(settings.checks.timeout ?? "") ?? scaledMs,
      signal,
      log,
    };
    const outcome = await (check.kind === "test" ? this.test(check, options) : this.diagnose(check, options));

    const ending = outcome.timedOut ? "timed out" : `exit ${outcome.exitCode ?? "by signal"}`;
    await appendFile(log, `[${ending} after ${(outcome.durationMs / 1000).toFixed(1)}s]\n\n`);
    return outcome;
  }

  private async diagnose({ command }: Check, options: ProcessOptions): Promise<Outcome> {
    const reader = new OutputReader(() => [new DiagnosticReader()]);
    const result = await runShell(command, { ...options, onOutput: (text, stream) => reader.add(text, stream) });
    return { ...endingOf(result), diagnostics: this.portable(reader.finish() ?? []) };
  }

  private async test(check: Check, options: ProcessOptions): Promise<Outcome> {
    const glob = this.options.settings.checks.results;
    const folder = await mkdtemp(join(this.options.scratchDir, "results-"));
    // The file system's clock, by which reports are dated, may lag behind the system's.
    const startedAt = (await stat(folder)).mtimeMs;
    const env = check.withoutPreloads ? options.env : withPreloads(options.env ?? {}, folder, Boolean(glob));
    const reader = testOutputReader();

    const result = await runShell(check.command, { ...options, env, onOutput: (text, from) => reader.add(text, from) });
    const reported = glob ? undefined : await readReporterResults(folder);
    const written = reported ?? (await this.ownReports(check, startedAt));
    const printed = reader.finish();
    const tests = glob ? (written ?? printed) : combine(written, printed);
    await rm(folder, { recursive: true, force: true });
    return { ...endingOf(result), tests: tests && this.portable(tests), diagnostics: [] };
  }

  /** The JUnit or CTRF files that the command wrote of its own accord. */
  private async ownReports({ folder }: Check, since: number): Promise<TestResult[] | undefined> {
    const glob = this.options.settings.checks.results;
    const isReport = picomatch(glob ? posix.join(folder, glob) : "**/*.{xml,json}", { dot: true });
    const candidates = new Set([...(await this.clone.written()), ...(glob ? this.clone.tracked : [])]);
    const paths = [...candidates].filter((path) => isReport(path)).sort();
    return readReports(
      paths.map((path) => join(this.clone.folder, path)),
      since,
    );
  }

  private portable<Item extends { name: string }>(items: Item[]): Item[] {
    const cloneDir = this.clone.folder;
    const relative = (name: string): string => replaceFolder(name, cloneDir, "\0").replace(/\0[\\/]?/g, "");
    return items.map((item) => ({ ...item, name: relative(item.name) }));
  }
}

function endingOf({ exitCode, timedOut, durationMs, output, startError }: ProcessResult): Omit<Outcome, "diagnostics"> {
  return { exitCode, timedOut, durationMs, output: startError ?? output };
}
