import { nameOf, type Reference } from "../check.ts";
import type { CheckSuiteOptions, Coverage } from "../check-suite.ts";
import { isBuild } from "../checker.ts";
import type { CheckClone } from "../clone/check-clone.ts";
import type { ProjectFolder } from "../detect/project-folder.ts";
import { stepsOf } from "../detect/steps.ts";
import { packageAt } from "../detect/workspace.ts";
import { Runner } from "../run/runner.ts";
import { breakFiles, type ProofContext } from "./experiments.ts";
import { ProjectCode } from "./project-code.ts";
import { type Proof, proveCheck } from "./prove-check.ts";
import { openStoredProofs } from "./stored-proofs.ts";

// A check that passes says nothing until it has been seen to fail, since it may swallow its errors or look at other
// code than the clone's. So the code is broken on purpose, and each check must notice. Tests get files that throw
// when they are loaded, and the other checks files that do not parse. On the way we learn which files a check looks at.

export interface Proofs {
  /** The checks to run on each fix. */
  running: Reference[];
  /** Those that passed on broken code. */
  unproven: Reference[];
  /** How many commands the proofs took. */
  runs: number;
  coverage(): Coverage[];
}

/** Throws if tests look at other code than the clone's, and that cannot be mended. */
export async function proveChecks(
  references: Reference[],
  clone: CheckClone,
  project: ProjectFolder,
  options: CheckSuiteOptions,
): Promise<Proofs> {
  const { analyzer, commit, scratchDir } = options;
  const commands = references.flatMap(({ check }) => stepsOf(check.command, packageAt(project.at(check.folder))));
  const code = new ProjectCode(analyzer, commands);

  let runs = 0;
  const runner = new Runner(clone, {
    ...options,
    onCheck(kind, command) {
      runs++;
      options.onCheck(kind, command, true);
    },
  });
  const [log, stored] = [await runner.newLog("proof"), await openStoredProofs(options, code)];
  const context = { runner, commit, builds: references.filter(isBuild), code, project, stored, scratchDir, log };

  const proofs: Proof[] = [];
  for (const reference of references) proofs.push(await proveCheck(context, reference));

  const running: Reference[] = [];
  for (const { reference, seen } of proofs) {
    if (seen) running.push(reference);
    else if (await mayObject(context, reference, proofs)) running.push({ ...reference, isUnproven: true });
  }

  return {
    running,
    unproven: proofs.flatMap(({ reference, seen }) => (seen ? [] : reference)),
    runs,
    coverage: () => proofs.flatMap((proof) => coverageOf(proof, code)),
  };
}

/** Whether a check that passes on broken code is still worth running, because it may fail for something else. */
async function mayObject(context: ProofContext, reference: Reference, proofs: Proof[]): Promise<boolean> {
  const isNeeded = isBuild(reference) && proofs.some((proof) => proof.reference.needsBuild);
  if (isNeeded || reference.check.isConfigured) return true;

  // Tests that put up with code which does not load can still fail on what they assert.
  const { sources, tests, tooling } = context.code;
  const isTest = reference.check.kind === "test";
  if (isTest && (await breakFiles(context, reference, [...tests, ...tooling], "throws"))) return true;

  return (await breakFiles(context, reference, sources, "emptied")) !== undefined;
}

function coverageOf({ reference, seen }: Proof, code: ProjectCode): Coverage[] {
  if (!seen) return [];

  const reached = code.reachedFrom(seen.entries, "ever");
  const files = new Set([...seen.files].filter((path) => reached.has(path)));
  return [{ ...nameOf(reference.check), runsCode: seen.runsCode, files }];
}
