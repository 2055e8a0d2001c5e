import type { Reference } from "../check.ts";
import { isRunnable } from "./altered-files.ts";
import { refusal, suspicionsOf } from "./elsewhere.ts";
import { breakFiles, type ProofContext } from "./experiments.ts";
import { type Loads, loadedByPassingTests } from "./loads.ts";
import type { ProjectCode } from "./project-code.ts";
import { withOwnPythonFirst } from "./python-path.ts";

/** What a check that can fail was seen to look at. */
export interface SeenFiles {
  /** Whether it runs the files, as tests do, or only reads them. */
  runsCode: boolean;
  files: Set<string>;
  /** Where it enters the code. It no longer sees the other files once no import leads to them from here. */
  entries: Set<string>;
}

export interface Proof {
  /** The check as it is to be run, which may have been mended. */
  reference: Reference;
  /** Undefined for a check that passes on broken code. */
  seen: SeenFiles | undefined;
}

export async function proveCheck(context: ProofContext, given: Reference): Promise<Proof> {
  const { code } = context;
  // No fix can change anything here that a check would have to notice.
  if (code.sources.length === 0) return { reference: given, seen: seenFiles(false, [], []) };

  const canRecord = given.check.kind === "test" && code.sources.some(({ path }) => isRunnable(path));
  if (!canRecord) return { reference: given, seen: await proveReading(context, given) };

  const { reference, loads } = await withOwnPythonFirst(context, given);
  for (const suspicion of suspicionsOf({ reference, loads, code, project: context.project })) {
    if (!(await breakFiles(context, reference, suspicion.files, "throws")))
      throw refusal(context.log, reference, suspicion);
  }

  const runsSources = code.sources.some(({ path }) => loads.files.has(path));
  if (!runsSources) return { reference, seen: await proveReading(context, reference) };

  const canFail = await breakFiles(context, reference, code.sources, "throws");
  return { reference, seen: canFail && seenByTests(loads, code) };
}

async function proveReading(context: ProofContext, reference: Reference): Promise<SeenFiles | undefined> {
  const { code } = context;
  const named = await breakFiles(context, reference, code.sources, "garbled");
  if (!named) return undefined;

  // A bundler names only its entry, since it gets no further. If it also notices what that imports, it follows imports.
  const entries = new Set(named);
  const reached = code.reachedFrom(named, "ever");
  const imported = code.sources.filter(({ path }) => reached.has(path) && !entries.has(path));
  const mayFollowImports = imported.length > 0 && readsOnward(reference);
  const followsImports = mayFollowImports && (await breakFiles(context, reference, imported, "garbled")) !== undefined;
  return seenFiles(false, followsImports ? reached : named, named);
}

/** A linter takes each file alone, and a build that already fails may stop anywhere. */
function readsOnward({ check, outcome }: Reference): boolean {
  return check.kind === "typecheck" || (check.kind !== "lint" && outcome.exitCode === 0);
}

function seenByTests(loads: Loads, code: ProjectCode): SeenFiles {
  const files = loadedByPassingTests(loads, code);
  const tests = code.tests.map(({ path }) => path).filter((path) => loads.files.has(path));

  // What no test imports is loaded in some other way, such as by a process that a test starts.
  const imported = code.reachedFrom(tests, "ever");
  return seenFiles(true, files, [...tests, ...[...files].filter((path) => !imported.has(path))]);
}

function seenFiles(runsCode: boolean, files: Iterable<string>, entries: Iterable<string>): SeenFiles {
  return { runsCode, files: new Set(files), entries: new Set(entries) };
}
