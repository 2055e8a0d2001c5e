import { type Check, type Outcome, passesIn, type Reference } from "../check.ts";
import { totalsOf } from "../results/test-result.ts";
import { preloadPath } from "../run/preloads.ts";
import type { Runner } from "../run/runner.ts";
import { bestOf } from "./flaky-baseline.ts";
import { describeFlaw, type Flaw, flawOf, isPlaceholder, noBaseline } from "./unusable.ts";

interface Taking {
  runner: Runner;
  commit: string;
  log: string;
  notes: string[];
  /** What the user could do about a check whose failure ends the run. */
  adviceOn(reference: Reference, flaw: Flaw): string[];
}

export interface TakenBaseline {
  /** The checks that later runs can be compared with. */
  references: Reference[];
  unusable: { reference: Reference; flaw: Flaw }[];
}

/** Runs every check on the commit. */
export async function takeBaseline(checks: Check[], taking: Taking): Promise<TakenBaseline> {
  const references: Reference[] = [];
  for (const whole of await runEach(checks, taking)) references.push(...(await splitIfFailing(whole, checks, taking)));

  const real = references.filter(({ outcome }) => !isPlaceholder(outcome));
  const usable = real.filter(({ check, outcome }) => !flawOf(check, outcome));
  const unusable = real.flatMap((reference) => {
    const flaw = flawOf(reference.check, reference.outcome);
    return flaw ? { reference, flaw } : [];
  });
  assertCanDoWithout({ references: usable, unusable }, taking);

  const confirmed: Reference[] = [];
  for (const reference of usable) confirmed.push(await confirmFailures(reference, usable, taking));
  return { references: confirmed, unusable };
}

async function runEach(checks: Check[], taking: Taking): Promise<Reference[]> {
  const unbuilt: Reference[] = [];
  for (const check of checks.filter(({ kind }) => kind !== "build")) unbuilt.push(await runUnbuilt(check, taking));

  const { builds, rewritesFiles } = await build(checks, taking);
  const canBuild = builds.some(({ check, outcome }) => !flawOf(check, outcome));
  const references = [...builds];
  for (const first of unbuilt) references.push(canBuild ? await retryBuilt(first, rewritesFiles, taking) : first);
  return references;
}

/** A part that already fails would keep the later ones from running, or hide their exit codes behind its own. */
async function splitIfFailing(whole: Reference, all: Check[], taking: Taking): Promise<Reference[]> {
  const { check, outcome } = whole;
  if (!check.parts?.length || outcome.exitCode === 0 || outcome.timedOut) return [whole];

  const builds = all.filter(({ kind }) => kind === "build");
  const parts = (await runEach([...builds, ...check.parts], taking)).slice(builds.length);
  const isUsable = parts.some((part) => !flawOf(part.check, part.outcome));
  return isUsable && passesIn(parts) >= passesIn([whole]) ? parts : [whole];
}

/** A failing test is tolerated from here on, so one that failed by chance would excuse any fix that breaks it. */
async function confirmFailures(first: Reference, all: Reference[], taking: Taking): Promise<Reference> {
  const { runner, commit, log } = taking;
  const isRepeated = first.flaky !== undefined;
  if (isRepeated || totalsOf(first.outcome.tests ?? []).failed === 0) return first;

  await runner.clone.reset({ commit });
  const builds = first.needsBuild ? all.filter(({ check }) => check.kind === "build") : [];
  for (const { check } of builds) await runner.run(check, { log });

  const second = await runner.run(first.check, { log, usualMs: first.outcome.durationMs });
  return { ...first, ...bestOf(first.outcome, second.timedOut ? first.outcome : second) };
}

async function runUnbuilt(check: Check, taking: Taking): Promise<Reference> {
  const { runner, commit, log } = taking;
  await runner.clone.reset({ commit });
  const outcome = await runner.run(check, { log });

  const traces = [preloadPath(""), "--junitxml", "--reporter"];
  const blamesPreloads =
    check.kind === "test" && !outcome.tests && traces.some((text) => outcome.output.includes(text));
  if (blamesPreloads && flawOf(check, outcome) && !check.withoutPreloads && !outcome.timedOut) {
    return runUnbuilt({ ...check, withoutPreloads: true }, taking);
  }
  return { check, outcome, needsBuild: false };
}

async function build(checks: Check[], taking: Taking): Promise<{ builds: Reference[]; rewritesFiles: boolean }> {
  const { runner, commit, log } = taking;
  const builds: Reference[] = [];
  if (!checks.some(({ kind }) => kind === "build")) return { builds, rewritesFiles: false };

  await runner.clone.reset({ commit });
  const stamp = runner.clone.stamp();
  for (const check of checks.filter(({ kind }) => kind === "build")) {
    builds.push({ check, outcome: await runner.run(check, { log }), needsBuild: false });
  }
  return { builds, rewritesFiles: runner.clone.stamp() !== stamp };
}

/**
 * Build output is in the way of checks that do not need it: they find compiled copies of the tests, or lint it. So a check
 * follows the build only if it does better there, or if the build overwrites files that the tests could read stale.
 */
async function retryBuilt(first: Reference, rewritesFiles: boolean, taking: Taking): Promise<Reference> {
  const { check, outcome } = first;
  const mayReadStale = rewritesFiles && check.kind === "test";
  const isFine = outcome.exitCode === 0 && !flawOf(check, outcome);
  if (outcome.timedOut || (isFine && !mayReadStale)) return first;

  const built = { check, outcome: await taking.runner.run(check, { log: taking.log }), needsBuild: true };
  if (mayReadStale || flawOf(check, outcome)) return built;
  const confirmsFailures = check.kind === "test" && !flawOf(check, built.outcome);
  if (!isBetter(check, built.outcome, outcome)) return confirmsFailures ? { ...first, flaky: [] } : first;
  if (!findsCompiledCopies(built.outcome, outcome)) return built;

  taking.notes.push(
    "Some tests pass only after the build, but the runner then also runs compiled copies of all tests, so they run without it. Exclude the build's folder from the runner to protect those too.",
  );
  return first;
}

function findsCompiledCopies({ tests: built = [] }: Outcome, { tests: unbuilt = [] }: Outcome): boolean {
  const titleOf = (name: string): string => name.slice(name.indexOf(" > ") + 1);
  const names = new Set(unbuilt.map(({ name }) => name));
  const titles = new Set([...names].map(titleOf));
  const copies = built.filter(({ name }) => !names.has(name) && titles.has(titleOf(name)));
  return copies.length > 0 && copies.length >= unbuilt.filter(({ name }) => name.includes(" > ")).length;
}

function isBetter(check: Check, built: Outcome, unbuilt: Outcome): boolean {
  if (flawOf(check, built)) return false;

  const faults = ({ tests = [], diagnostics }: Outcome): string[] =>
    [...tests.filter(({ status }) => status === "failed"), ...diagnostics].map(({ name }) => name);
  const remaining = new Set(faults(built));
  return built.exitCode === 0 || faults(unbuilt).some((name) => !remaining.has(name));
}

function assertCanDoWithout({ references, unusable }: TakenBaseline, { log, notes, adviceOn }: Taking): void {
  const hasUsableTests = references.some(({ check }) => check.kind === "test");

  for (const { reference, flaw } of unusable) {
    const { check, outcome } = reference;
    if (!check.isConfigured && (check.kind !== "test" || hasUsableTests)) continue;

    const setting = check.kind === "test" ? "--test-command or checks.test" : `checks.${check.kind}`;
    const advice = [...adviceOn(reference, flaw), `To run another command, set ${setting}.`, ...notes];
    throw noBaseline(describeFlaw(check, flaw), outcome.output, log, advice);
  }
}
