import fc from "fast-check";
import { expect, test } from "vitest";
import { findCulprit } from "../../../../src/verify/checks/bisect/find-culprit.ts";
import { Verifier } from "../../../../src/verify/checks/bisect/verifier.ts";

/** Commit "n" holds the first n fixes. `failing` names the tests that fail on a given run of it. */
async function bisect(length: number, failing: (fixes: number, run: number) => string[]) {
  let runs = 0;
  const checks = [
    { kind: "lint", command: "lint" },
    { kind: "test", command: "backend" },
    { kind: "test", command: "frontend" },
  ];
  const checkOf = (name: string) => checks.find(({ command }) => name.startsWith(command)) ?? checks.at(-1);
  const suite: any = {
    baseline: { checks, flaky: [], runs: 1 },
    check: async (commit: string) => ({
      log: commit,
      regressions: failing(Number(commit), ++runs).map((name) => ({
        check: checkOf(name)?.kind,
        command: checkOf(name)?.command,
        name,
        problem: "failed",
      })),
    }),
  };
  const verifier = new Verifier(suite, async (commit) => commit);
  const verdict = await findCulprit(
    verifier,
    "0",
    Array.from({ length }, (_, index) => String(index + 1)),
  );
  return { verdict, runs, flaky: [...verifier.flaky.values()].map(({ name }) => name) };
}

test("a chain that passes costs one run", async () => {
  expect(await bisect(50, () => [])).toMatchObject({ verdict: { kind: "passed" }, runs: 1 });
});

test("one culprit is found in at most ceil(log2 n) + 3 more runs, which leaves one for checking the rest", async () => {
  const chains = fc.integer({ min: 1, max: 300 }).chain((length) => fc.tuple(fc.constant(length), fc.nat(length - 1)));

  await fc.assert(
    fc.asyncProperty(chains, async ([length, index]) => {
      const { verdict, runs } = await bisect(length, (fixes) => (fixes > index ? ["sums"] : []));
      expect(verdict).toMatchObject({ kind: "culprit", index });
      expect(runs - 1).toBeLessThanOrEqual(Math.ceil(Math.log2(length)) + 3);
    }),
    { seed: 1 },
  );
});

test("a test that fails once blames nothing, and is named", async () => {
  expect(await bisect(8, (_, run) => (run === 1 ? ["clock"] : []))).toMatchObject({
    verdict: { kind: "passed" },
    flaky: ["clock"],
  });
});

test("a flaky test that fails twice running still blames nothing", async () => {
  const { verdict, flaky } = await bisect(8, (_, run) => (run % 3 === 0 ? [] : ["clock"]));
  expect(verdict.kind).toBe("passed");
  expect(flaky).toEqual(["clock"]);
});

test("a flaky test does not move the blame from the real culprit", async () => {
  const { verdict } = await bisect(16, (fixes, run) => [
    ...(fixes > 11 ? ["sums"] : []),
    ...(run % 2 ? ["clock"] : []),
  ]);
  expect(verdict).toMatchObject({ kind: "culprit", index: 11, regressions: [{ name: "sums" }] });
});

test("a flaky test that a fix breaks for good does not excuse it", async () => {
  const { verdict } = await bisect(16, (fixes, run) => (fixes > 5 || run % 2 ? ["clock"] : []));
  expect(verdict).toMatchObject({ kind: "culprit", index: 5 });
});

test("a run that stopped at a flaky earlier check does not clear a failing test", async () => {
  const { verdict } = await bisect(1, (fixes, run) => (run === 2 ? ["lint"] : fixes > 0 ? ["sums"] : []));
  expect(verdict).toMatchObject({ kind: "culprit", regressions: [{ name: "sums" }] });
});

test("nor does one that stopped at an earlier check of the same kind", async () => {
  const { verdict } = await bisect(1, (fixes, run) => (run === 2 ? ["backend clock"] : fixes > 0 ? ["sums"] : []));
  expect(verdict).toMatchObject({ kind: "culprit", regressions: [{ name: "sums" }] });
});

test("flaky results of an early check do not pass a fix that the later checks have never seen", async () => {
  const { verdict } = await bisect(1, (fixes, run) => (run <= 2 ? [`backend ${run}`] : fixes > 0 ? ["sums"] : []));
  expect(verdict).toMatchObject({ kind: "culprit", regressions: [{ name: "sums" }] });
});

test("checks that now fail on the verified code blame no fix", async () => {
  expect((await bisect(4, () => ["database"])).verdict.kind).toBe("unstable");
});
