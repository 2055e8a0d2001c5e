import { mkdtemp, symlink } from "node:fs/promises";
import { join, posix } from "node:path";
import { SlopfixError } from "../../../utils/errors.ts";
import { takeBaseline } from "../baseline/baseline.ts";
import { passesIn, type Reference } from "../check.ts";
import { refusal, type Suspicion } from "./elsewhere.ts";
import { type ProofContext, recordLoads } from "./experiments.ts";
import type { Loads } from "./loads.ts";
import { findPythonCopies, homesOf, type PythonCopy } from "./python-copies.ts";

/** Where Python imports an installed copy of the project, the clone's own files go first on its import path. */
export async function withOwnPythonFirst(
  context: ProofContext,
  given: Reference,
): Promise<{ reference: Reference; loads: Loads }> {
  const first = await recordLoads(context, given);
  const copies = await findPythonCopies(first, context.code);
  const [copy] = copies;
  if (!copy) return { reference: given, loads: first };

  const reference = await retakeBaseline(context, given, await linkFolderFor(context, homesOf(copies, context.code)));
  if (!reference || passesIn([reference]) < passesIn([given])) {
    throw refusal(
      context.log,
      given,
      copySuspicion(copy, "and tests that pass with the copy fail with the project's own code"),
    );
  }

  const loads = await recordLoads(context, reference);
  const [remaining] = await findPythonCopies(loads, context.code);
  if (remaining) throw refusal(context.log, reference, copySuspicion(remaining, "whatever PYTHONPATH says"));
  return { reference, loads };
}

/** The folders that the packages lie in would not do, since whatever else is in them could shadow other modules. */
async function linkFolderFor({ scratchDir, project }: ProofContext, homes: string[]): Promise<string> {
  const folder = await mkdtemp(join(scratchDir, "python-path-"));
  for (const home of homes) {
    const kind = home.endsWith(".py") ? "file" : "junction";
    await symlink(join(project.cloneDir, home), join(folder, posix.basename(home)), kind);
  }
  return folder;
}

async function retakeBaseline(
  context: ProofContext,
  given: Reference,
  pythonPath: string,
): Promise<Reference | undefined> {
  const builds = given.needsBuild ? context.builds.map(({ check }) => check) : [];
  const checks = [...builds, { ...given.check, pythonPath, parts: [] }];

  try {
    const { references } = await takeBaseline(checks, { ...context, notes: [], adviceOn: () => [] });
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
