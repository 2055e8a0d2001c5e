import type { Outcome, Reference } from "./check.ts";
import type { CheckRun, Regression } from "./check-suite.ts";
import type { Version } from "./clone/check-clone.ts";
import { regressionsOf } from "./results/compare.ts";
import { looksRenamed, unstableNames } from "./results/compare-tests.ts";
import { merge, totalsOf } from "./results/test-result.ts";
import type { Runner } from "./run/runner.ts";

/** Steps that run one after the other on one fresh tree. */
type Stage = Reference[];

interface Step {
  reference: Reference;
  outcome: Outcome;
}

const maxBaselineRepeats = 2;

/** Holds the baseline, and compares other versions of the code with it. */
export class Checker {
  private readonly runner: Runner;
  private readonly references: Reference[];
  private readonly baseCommit: string;
  private readonly unstable = new Map<Reference, Set<string>>();
  private readonly baselineRepeats = new Map<Reference, number>();
  private runs = 0;

  constructor(runner: Runner, references: Reference[], baseCommit: string) {
    this.runner = runner;
    this.references = references;
    this.baseCommit = baseCommit;
  }

  check(commit: string): Promise<CheckRun> {
    return this.compare(stagesOf(this.references), { commit });
  }

  test(version: Version, env: Record<string, string>): Promise<CheckRun> {
    const tests = this.references.filter(({ check, isUnproven }) => check.kind === "test" && !isUnproven);
    return this.compare(stagesOf(this.withBuilds(tests)), version, env);
  }

  /** Runs the checks as one stage, and tells how the last of them went. Those before it only prepare the ground. */
  async tryLast(version: Version, log: string): Promise<{ regressions: Regression[]; output: string }> {
    const step = (await this.runUntilNamesHold([this.references], version, log)).at(-1);
    if (!step) return { regressions: [], output: "" };

    const { reference, outcome } = step;
    return { regressions: regressionsOf(reference, outcome, this.unstableIn(reference)), output: outcome.output };
  }

  private async compare(stages: Stage[], version: Version, env?: Record<string, string>): Promise<CheckRun> {
    const startedAt = performance.now();
    const log = await this.runner.newLog(`check-${++this.runs}`);
    const steps = await this.runUntilNamesHold(stages, version, log, env);

    const tests = merge(steps.map(({ reference, outcome }) => (reference.isUnproven ? undefined : outcome.tests)));
    return {
      regressions: steps.flatMap((step) => this.regressions(step, version)),
      tests: tests && totalsOf(tests),
      log,
      durationMs: Math.round(performance.now() - startedAt),
    };
  }

  private async runUntilNamesHold(
    stages: Stage[],
    version: Version,
    log: string,
    env?: Record<string, string>,
  ): Promise<Step[]> {
    let steps = await this.runStages(stages, version, log, env);
    while (await this.learnsUnstableNames(steps.at(-1), log)) {
      if (steps.length === stages.flat().length) break;
      steps = await this.runStages(stages, version, log, env);
    }
    return steps;
  }

  /** Stops after the first step that regresses. */
  private async runStages(
    stages: Stage[],
    version: Version,
    log: string,
    env?: Record<string, string>,
  ): Promise<Step[]> {
    const steps: Step[] = [];
    for (const stage of stages) {
      await this.runner.clone.reset(version);
      for (const reference of stage) {
        const usualMs = reference.outcome.durationMs;
        const step = { reference, outcome: await this.runner.run(reference.check, { log, usualMs, env }) };
        steps.push(step);
        if (this.regressions(step, version).length > 0) return steps;
      }
    }
    return steps;
  }

  private regressions({ reference, outcome }: Step, version: Version): Regression[] {
    // Replaced files are there to be run, and need not satisfy the compiler.
    const isOnlyMeans = version.files !== undefined && isBuild(reference) && !outcome.timedOut;
    return isOnlyMeans ? [] : regressionsOf(reference, outcome, this.unstableIn(reference));
  }

  private unstableIn(reference: Reference): ReadonlySet<string> {
    return this.unstable.get(reference) ?? new Set();
  }

  /** Names with random parts look like vanished tests. Only a second run of the baseline can tell the two apart. */
  private async learnsUnstableNames(step: Step | undefined, log: string): Promise<boolean> {
    if (!step) return false;

    const { reference, outcome } = step;
    const known = this.unstableIn(reference);
    const before = reference.outcome.tests ?? [];
    const stable = before.filter(({ name }) => !known.has(name));
    const repeats = this.baselineRepeats.get(reference) ?? 0;
    const mayRepeat = repeats < maxBaselineRepeats && before.length === outcome.tests?.length;
    if (!mayRepeat || !looksRenamed(stable, outcome.tests ?? [])) return false;

    this.baselineRepeats.set(reference, repeats + 1);
    const steps = await this.runStages([this.withBuilds([reference])], { commit: this.baseCommit }, log);
    const unstable = new Set([...known, ...unstableNames(before, steps.at(-1)?.outcome.tests ?? [])]);
    this.unstable.set(reference, unstable);
    return unstable.size > known.size;
  }

  private withBuilds(tests: Reference[]): Reference[] {
    return tests.some(({ needsBuild }) => needsBuild) ? [...this.references.filter(isBuild), ...tests] : tests;
  }
}

/** Cheapest first, except that tests come after the other checks, and what needs the build after the build. */
export function stagesOf(references: Reference[]): Stage[] {
  const isTest = ({ check }: Reference): boolean => check.kind === "test";
  const built = [...references.filter(isBuild), ...references.filter(({ needsBuild }) => needsBuild)];
  const alone = references.filter((reference) => !built.includes(reference)).map((reference) => [reference]);

  const cost = (stage: Stage): number => stage.reduce((sum, { outcome }) => sum + outcome.durationMs, 0);
  const stages = built.length > 0 ? [...alone, built] : alone;
  return stages.sort((a, b) => Number(a.some(isTest)) - Number(b.some(isTest)) || cost(a) - cost(b));
}

export function isBuild({ check }: Reference): boolean {
  return check.kind === "build";
}
