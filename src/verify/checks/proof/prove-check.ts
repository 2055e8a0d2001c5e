import { mkdtemp, symlink } from "node:fs/promises";
import { join, posix } from "node:path";
import { SlopfixError } from "../../../utils/errors.ts";
import { takeBaseline } from "../baseline/baseline.ts";
import { noBaseline } from "../baseline/unusable.ts";
import { labelOf, passesIn, type Reference } from "../check.ts";
import { isRunnable } from "./altered-files.ts";
import { type Suspicion, suspicionsOf } from "./elsewhere.ts";
import { breakFiles, type Laboratory, recordLoads } from "./experiments.ts";
import { type Loads, loadedByPassingTests } from "./loads.ts";
import type { ProjectCode } from "./project-code.ts";
import { findPythonCopies, homesOf, type PythonCopy } from "./python-copies.ts";

/** What a check that can fail was seen to look at. */
export interface Sight {
  /** Whether it runs the files, as tests do, or only reads them. */
  runsCode: boolean;
  files: Set<string>;
  /** Where it enters the code. It loses sight of the other files once no import leads to them from here. */
  entries: Set<string>;
}

export interface Proof {
  /** The check as it is to be run, which may have been mended. */
  reference: Reference;
  /** Undefined for a check that passes on broken code. */
  sight: Sight | undefined;
}

export async function proveCheck(lab: Laboratory, given: Reference): Promise<Proof> {
  const { code } = lab;
  // No fix can change anything here that a check would have to notice.
  if (code.sources.length === 0) return { reference: given, sight: sightOf(false, [], []) };

  const canRecord = given.check.kind === "test" && code.sources.some(({ path }) => isRunnable(path));
  if (!canRecord) return { reference: given, sight: await proveReading(lab, given) };

  const { reference, loads } = await leadPythonHome(lab, given);
  for (const suspicion of suspicionsOf({ reference, loads, code, project: lab.project })) {
    if (!(await breakFiles(lab, reference, suspicion.files, "throws"))) throw refusal(lab, reference, suspicion);
  }

  const runsSources = code.sources.some(({ path }) => loads.files.has(path));
  if (!runsSources) return { reference, sight: await proveReading(lab, reference) };

  const canFail = await breakFiles(lab, reference, code.sources, "throws");
  return { reference, sight: canFail && sightOfTests(loads, code) };
}

async function proveReading(lab: Laboratory, reference: Reference): Promise<Sight | undefined> {
  const { code } = lab;
  const named = await breakFiles(lab, reference, code.sources, "garbled");
  if (!named) return undefined;

  // A bundler names only its entry, since it gets no further. If it also notices what that imports, it follows imports.
  const entries = new Set(named);
  const reached = code.reachedFrom(named, "ever");
  const imported = code.sources.filter(({ path }) => reached.has(path) && !entries.has(path));
  const mayFollowImports = imported.length > 0 && readsOnward(reference);
  const followsImports = mayFollowImports && (await breakFiles(lab, reference, imported, "garbled")) !== undefined;
  return sightOf(false, followsImports ? reached : named, named);
}

/** A linter takes each file alone, and a build that already fails may stop anywhere. */
function readsOnward({ check, outcome }: Reference): boolean {
  return check.kind === "typecheck" || (check.kind !== "lint" && outcome.exitCode === 0);
}

function sightOfTests(loads: Loads, code: ProjectCode): Sight {
  const files = loadedByPassingTests(loads, code);
  const tests = code.tests.map(({ path }) => path).filter((path) => loads.files.has(path));

  // What no test imports is loaded in some other way, such as by a process that a test starts.
  const imported = code.reachedFrom(tests, "ever");
  return sightOf(true, files, [...tests, ...[...files].filter((path) => !imported.has(path))]);
}

function sightOf(runsCode: boolean, files: Iterable<string>, entries: Iterable<string>): Sight {
  return { runsCode, files: new Set(files), entries: new Set(entries) };
}

/** Where Python imports an installed copy of the project, the worktree's own files go first on its import path. */
async function leadPythonHome(lab: Laboratory, given: Reference): Promise<{ reference: Reference; loads: Loads }> {
  const first = await recordLoads(lab, given);
  const copies = await findPythonCopies(first, lab.code);
  const [copy] = copies;
  if (!copy) return { reference: given, loads: first };

  const reference = await retakeBaseline(lab, given, await linkFolderFor(lab, homesOf(copies, lab.code)));
  if (!reference || passesIn([reference]) < passesIn([given])) {
    throw refusal(
      lab,
      given,
      copySuspicion(copy, "and tests that pass with the copy fail with the project's own code"),
    );
  }

  const loads = await recordLoads(lab, reference);
  const [remaining] = await findPythonCopies(loads, lab.code);
  if (remaining) throw refusal(lab, reference, copySuspicion(remaining, "whatever PYTHONPATH says"));
  return { reference, loads };
}

/** The folders that the packages lie in would not do, since whatever else is in them could shadow other modules. */
async function linkFolderFor({ scratchDir, project }: Laboratory, homes: string[]): Promise<string> {
  const folder = await mkdtemp(join(scratchDir, "python-path-"));
  for (const home of homes) {
    const kind = home.endsWith(".py") ? "file" : "junction";
    await symlink(join(project.worktree, home), join(folder, posix.basename(home)), kind);
  }
  return folder;
}

async function retakeBaseline(lab: Laboratory, given: Reference, pythonPath: string): Promise<Reference | undefined> {
  const builds = given.needsBuild ? lab.builds.map(({ check }) => check) : [];
  const checks = [...builds, { ...given.check, pythonPath, parts: [] }];

  try {
    const { references } = await takeBaseline(checks, { ...lab, notes: [], adviceOn: () => [] });
    return references.find(({ check }) => check.kind === "test");
  } catch (error) {
    if (error instanceof SlopfixError) return undefined;
    throw error;
  }
}

function copySuspicion({ path, origin }: PythonCopy, obstacle: string): Omit<Suspicion, "files"> {
  return {
    cause: `imports ${origin} in the place of ${path}, ${obstacle}`,
    remedy:
      'Install the project with "pip install --editable ." in a venv that is active or lies in the project, and let the command keep PYTHONPATH.',
  };
}

function refusal({ log }: Laboratory, { check }: Reference, { cause, remedy }: Omit<Suspicion, "files">): SlopfixError {
  const summary = `the test command \`${labelOf(check)}\` would never see a fix. It ${cause}`;
  return noBaseline(summary, undefined, log, [remedy]);
}
