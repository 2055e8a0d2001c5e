import { tally } from "../../../utils/tally.ts";
import { labelOf, type Outcome, type Reference } from "../check.ts";
import type { Regression } from "../check-suite.ts";
import { compareTests, type Problem } from "./compare-tests.ts";
import { totalsOf } from "./test-result.ts";

/** What is worse in `now` than on the baseline. `unstable` holds the baseline's test names that no other run repeats. */
export function regressionsOf(reference: Reference, now: Outcome, unstable: ReadonlySet<string>): Regression[] {
  const { check, outcome: before } = reference;
  const source = { check: check.kind, command: labelOf(check) };
  if (now.timedOut) return [{ ...source, name: labelOf(check), problem: "timed out" }];

  const problems =
    check.kind === "test" ? compareTests(before.tests ?? [], now.tests ?? [], unstable) : newDiagnostics(before, now);
  if (problems.length === 0 && failsUnexplained(before, now))
    problems.push({ name: labelOf(check), problem: "failed" });
  return problems.map((problem) => ({ ...source, ...problem }));
}

function newDiagnostics(before: Outcome, now: Outcome): Problem[] {
  const allowed = tally(before.diagnostics.map(({ name }) => name));

  const added = new Set<string>();
  for (const { name } of now.diagnostics) {
    const left = allowed.get(name) ?? 0;
    if (left === 0) added.add(name);
    else allowed.set(name, left - 1);
  }
  return [...added].map((name) => ({ name, problem: "new diagnostic" }));
}

function failsUnexplained(before: Outcome, now: Outcome): boolean {
  if (now.exitCode === 0) return false;

  const wasKilled = now.exitCode === undefined || now.exitCode > 128;
  const crashed = wasKilled && now.exitCode !== before.exitCode && now.exitCode !== failuresIn(now);
  return before.exitCode === 0 || crashed || (failuresIn(before) > 0 && failuresIn(now) === 0);
}

function failuresIn({ tests = [], diagnostics }: Outcome): number {
  return totalsOf(tests).failed + diagnostics.length;
}
