import type { Outcome } from "../check.ts";
import { totalsOf } from "../results/test-result.ts";

/** Joins two runs of the tests on the same code. A test that passed in either counts as passing, and so is protected. */
export function bestOf(first: Outcome, second: Outcome): { outcome: Outcome; flaky: string[] } {
  const passes = ({ tests = [] }: Outcome): number => totalsOf(tests).passed;
  const [best, other] = passes(second) > passes(first) ? [second, first] : [first, second];
  const mended = failedOnlyIn(best, other);

  const tests = best.tests?.map((test) =>
    test.status === "failed" && mended.has(test.name) ? { ...test, status: "passed" as const } : test,
  );
  return { outcome: { ...best, tests }, flaky: [...mended, ...failedOnlyIn(other, best)] };
}

function failedOnlyIn(one: Outcome, other: Outcome): Set<string> {
  const [failed, passed] = [namesOf(other, "failed"), namesOf(other, "passed")];
  return new Set([...namesOf(one, "failed")].filter((name) => passed.has(name) && !failed.has(name)));
}

function namesOf({ tests = [] }: Outcome, wanted: "passed" | "failed"): Set<string> {
  return new Set(tests.filter(({ status }) => status === wanted).map(({ name }) => name));
}
