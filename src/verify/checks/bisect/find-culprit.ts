import type { Regression } from "../check-suite.ts";
import type { Verifier } from "./verifier.ts";

export type Bisection =
  | { kind: "passed" }
  /** The commits before `index` pass. */
  | { kind: "culprit"; index: number; regressions: Regression[]; log: string }
  /** The checks now fail on code that passed them, so they can no longer judge any fix. */
  | { kind: "unstable"; regressions: Regression[]; log: string };

/**
 * Finds the first commit of a chain on `verified` that fails. Only prefixes of the chain are checked, since each is a
 * state that the fixes really passed through; of two fixes that fail only together, the later is the culprit.
 * A commit that `looksHarmless` can hardly have broken anything, and is blamed only on stronger proof.
 */
export async function findCulprit(
  verifier: Verifier,
  verified: string,
  commits: string[],
  looksHarmless: (index: number) => Promise<boolean> = async () => false,
): Promise<Bisection> {
  const commitAt = (index: number): string => commits[index] ?? verified;

  for (;;) {
    const suspects = await verifier.regressionsAt(commitAt(commits.length - 1));
    if (suspects.length === 0) return { kind: "passed" };

    let passing = -1;
    let failing = commits.length - 1;
    while (failing - passing > 1) {
      const middle = (passing + failing) >> 1;
      const fails = (await verifier.regressionsAt(commitAt(middle), suspects)).length > 0;
      if (fails) failing = middle;
      else passing = middle;
    }

    // Each way round this loop has shown a new test to be flaky, which raises the bar for it.
    const regressions = await verifier.regressionsAt(commitAt(failing));
    if (regressions.length === 0) continue;

    const isAcquitted =
      (await looksHarmless(failing)) &&
      !(await verifier.failsByTurns(commitAt(failing), commitAt(passing), regressions));
    if (isAcquitted) continue;

    const log = (await verifier.runsAt(commitAt(failing))).at(-1)?.log ?? "";
    const wereKnownFlaky = verifier.areFlaky(regressions);
    const parentPasses = await verifier.stillPasses(commitAt(passing), regressions);
    if (parentPasses === "no") return { kind: "unstable", regressions, log };
    if (parentPasses === "yes" || wereKnownFlaky) return { kind: "culprit", index: failing, regressions, log };
  }
}
