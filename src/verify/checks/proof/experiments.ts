import { appendFile, mkdtemp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { encodeText } from "../../../languages/source/encoding.ts";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import { count } from "../../../utils/text.ts";
import { labelOf, type Reference } from "../check.ts";
import { Checker } from "../checker.ts";
import type { Version } from "../clone/check-clone.ts";
import type { ProjectFolder } from "../detect/project-folder.ts";
import type { Runner } from "../run/runner.ts";
import { type Breakage, brokenText, isRunnable, textThatRecordsLoad } from "./altered-files.ts";
import { type Loads, readLoads } from "./loads.ts";
import { filesNamedIn } from "./named-files.ts";
import type { ProjectCode } from "./project-code.ts";
import type { StoredProofs } from "./stored-proofs.ts";

export interface ProofContext {
  runner: Runner;
  commit: string;
  /** What must run before a check that needs the build. */
  builds: Reference[];
  code: ProjectCode;
  project: ProjectFolder;
  stored: StoredProofs;
  scratchDir: string;
  log: string;
}

/** Breaks the files and runs the check. Undefined if it does no worse; else those of the files that its output names. */
export async function breakFiles(
  context: ProofContext,
  reference: Reference,
  files: SourceFile[],
  breakage: Breakage,
): Promise<string[] | undefined> {
  if (files.length === 0) return undefined;

  const { check, needsBuild } = reference;
  const paths = files.map(({ path }) => path);
  const experiment = [check.kind, labelOf(check), String(needsBuild), breakage, ...paths];
  const known = context.stored.get(experiment);
  if (known) return known;

  await appendFile(context.log, `# With ${count(files.length, "file")} broken on purpose, such as ${paths[0]}\n`);
  const version = versionWith(context, files, (file) => brokenText(file, breakage));
  const checker = new Checker(
    context.runner,
    needsBuild ? [...context.builds, reference] : [reference],
    context.commit,
  );
  const { regressions, output } = await checker.tryLast(version, context.log);
  if (regressions.every(({ name }) => reference.flaky?.includes(name))) return undefined;

  // What it printed on the baseline too, such as the echo of its script, does not come from the breakage.
  const usual = new Set(reference.outcome.output.split("\n"));
  const news = output.split("\n").filter((line) => !usual.has(line));
  // But ESLint gives a file's name a line of its own, which is the same for an old problem as for a new one.
  const diagnostics = regressions.flatMap(({ name, problem }) => (problem === "new diagnostic" ? name : []));
  const named = filesNamedIn([...news, ...diagnostics].join("\n"), paths, context.project.at(check.folder));
  // A check that ran out of time may only have been slow, so that is not remembered.
  if (regressions.some(({ problem }) => problem !== "timed out")) await context.stored.put(experiment, named);
  return named;
}

/** Runs the tests with every source and test made to record that it was loaded. */
export async function recordLoads(context: ProofContext, reference: Reference): Promise<Loads> {
  const { runner, code, log } = context;
  const files = [...code.sources, ...code.tests].filter(({ path }) => isRunnable(path));
  const record = join(await mkdtemp(join(context.scratchDir, "loads-")), "record");

  await appendFile(log, "# With each file recording that it is loaded\n");
  await runner.clone.reset(
    versionWith(context, files, (file, index) => textThatRecordsLoad(file, record, String(index))),
  );
  for (const { check, outcome } of reference.needsBuild ? context.builds : []) {
    await runner.run(check, { log, usualMs: outcome.durationMs });
  }

  // A build may run some of the code too, so the record starts only now.
  await writeFile(record, "");
  const env = { SLOPFIX_LOADS: record };
  const outcome = await runner.run(reference.check, { log, usualMs: reference.outcome.durationMs, env });
  return readLoads(
    record,
    files.map(({ path }) => path),
    outcome,
  );
}

function versionWith(
  { commit }: ProofContext,
  files: SourceFile[],
  textOf: (file: SourceFile, index: number) => string,
): Version {
  const contents = files.map((file, index) => [file.path, encodeText({ ...file, text: textOf(file, index) })] as const);
  return { commit, files: new Map(contents) };
}
