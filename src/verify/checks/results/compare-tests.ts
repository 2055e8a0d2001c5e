import { addTo } from "../../../utils/group-by.ts";
import type { Regression } from "../check-suite.ts";
import type { TestResult } from "./test-result.ts";

export type Problem = Pick<Regression, "name" | "problem">;
type Status = TestResult["status"];

const unstableName = "a test whose name differs in every run";

/** Failures first, since tests that vanish are usually the effect of one. */
export function compareTests(before: TestResult[], now: TestResult[], unstable: ReadonlySet<string>): Problem[] {
  const was = statusesByName(before.filter(({ name }) => !unstable.has(name)));
  const pooled = now.map((test) => (unstable.size > 0 && !was.has(test.name) ? { ...test, name: unstableName } : test));
  const is = statusesByName(pooled);
  const pool = before.filter(({ name }) => unstable.has(name)).map(({ status }) => status);
  if (unstable.size > 0) was.set(unstableName, pool);

  const problems = [...new Set([...was.keys(), ...is.keys()])].flatMap((name) => {
    const problem = problemOf(was.get(name) ?? [], is.get(name) ?? [], name !== unstableName);
    return problem ? [{ name, problem }] : [];
  });
  return problems.sort((a, b) => Number(b.problem === "failed") - Number(a.problem === "failed"));
}

/** Whether some tests are gone and others that ended the same way are new, as when names hold random values. */
export function looksRenamed(before: TestResult[], now: TestResult[]): boolean {
  const gone = new Set(missingFrom(now, before).map(({ status }) => status));
  return missingFrom(before, now).some(({ status }) => status !== "skipped" && gone.has(status));
}

/** The names that a second run of the same code has replaced with as many others. */
export function unstableNames(first: TestResult[], second: TestResult[]): string[] {
  const gone = missingFrom(second, first);
  return first.length === second.length ? gone.map(({ name }) => name) : [];
}

function missingFrom(others: TestResult[], tests: TestResult[]): TestResult[] {
  const names = new Set(others.map(({ name }) => name));
  return tests.filter(({ name }) => !names.has(name));
}

function statusesByName(tests: TestResult[]): Map<string, Status[]> {
  const statuses = new Map<string, Status[]>();
  for (const { name, status } of tests) addTo(statuses, name, status);
  return statuses;
}

/** Tests that share a name are told apart by their order, as long as there are as many as before. */
function problemOf(before: Status[], now: Status[], isOrdered: boolean): Problem["problem"] | undefined {
  const growthOf = (status: Status): number =>
    now.filter((other) => other === status).length - before.filter((other) => other === status).length;
  if (growthOf("failed") > 0) return "failed";

  if (isOrdered && before.length === now.length) {
    return now.find(
      (status, index): status is "failed" | "skipped" => before[index] === "passed" && status !== "passed",
    );
  }
  if (growthOf("passed") >= 0) return undefined;
  return growthOf("skipped") > 0 ? "skipped" : "vanished";
}
