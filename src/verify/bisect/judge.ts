import type { Bench, CheckRun, Regression } from "../bench.ts";

// How often a regression must show on one tree, without a pass in between, before it is believed.
const runsToConfirm = 2;
const runsToConfirmFlaky = 6;
const maxRunsPerTree = 12;

/** Remembers every check run by tree, and tells the regressions that a tree really has from flaky results. */
export class Judge {
  /** Including the baseline. */
  checkRuns = 1;
  readonly flaky = new Map<string, Regression>();
  private readonly runsByTree = new Map<string, CheckRun[]>();
  private readonly bench: Bench;
  private readonly treeOf: (commit: string) => Promise<string>;

  constructor(bench: Bench, treeOf: (commit: string) => Promise<string>) {
    this.bench = bench;
    this.treeOf = treeOf;
  }

  /** The regressions that hold up when the checks are repeated. `suspects` are believed at first sight. */
  async regressionsAt(commit: string, suspects: Regression[] = []): Promise<Regression[]> {
    const runs = await this.runsAt(commit);
    const suspected = new Set(suspects.map(regressionKey));

    const isConfirmed = (regression: Regression): boolean => {
      const key = regressionKey(regression);
      const needed = this.flaky.has(key) ? runsToConfirmFlaky : suspected.has(key) ? 1 : runsToConfirm;
      return runs.filter((run) => shows(run, regression)).length >= needed;
    };

    for (;;) {
      const standing = this.standingIn(runs);
      const confirmed = standing.filter(isConfirmed);
      if (confirmed.length > 0) return confirmed;
      if ((runs.length > 0 && standing.length === 0) || runs.length >= maxRunsPerTree) return standing;

      await this.runAgain(commit);
    }
  }

  /** Checks a tree that passed before once more, to learn whether `regressions` come from the code at all. */
  async stillPasses(commit: string, regressions: Regression[]): Promise<"yes" | "not always" | "no"> {
    for (let attempt = 0; attempt < runsToConfirmFlaky; attempt++) {
      const run = await this.runAgain(commit);
      const failing = regressions.filter((regression) => shows(run, regression));
      if (failing.length < regressions.length) return attempt === 0 ? "yes" : "not always";

      for (const regression of failing) this.flaky.set(regressionKey(regression), regression);
    }
    return "no";
  }

  areFlaky(regressions: Regression[]): boolean {
    return regressions.every((regression) => this.flaky.has(regressionKey(regression)));
  }

  private async runAgain(commit: string): Promise<CheckRun> {
    const runs = await this.runsAt(commit);
    const run = await this.bench.check(commit);
    this.checkRuns++;
    runs.push(run);

    for (const regression of runs.flatMap(({ regressions }) => regressions)) {
      if (runs.some((other) => this.clears(other, regression))) this.flaky.set(regressionKey(regression), regression);
    }
    return run;
  }

  async runsAt(commit: string): Promise<CheckRun[]> {
    const tree = await this.treeOf(commit);
    const runs = this.runsByTree.get(tree) ?? [];
    this.runsByTree.set(tree, runs);
    return runs;
  }

  private standingIn(runs: CheckRun[]): Regression[] {
    const seen = new Map(runs.flatMap(({ regressions }) => regressions.map((each) => [regressionKey(each), each])));
    return [...seen.values()].filter((regression) => !runs.some((run) => this.clears(run, regression)));
  }

  // A run that stopped at an earlier check, or timed out in this one, says nothing of the regression.
  private clears(run: CheckRun, regression: Regression): boolean {
    const order = this.bench.baseline.checks.map(({ kind }) => kind);
    const stoppedShort = ({ check, problem }: Regression): boolean =>
      order.indexOf(check) < order.indexOf(regression.check) || (check === regression.check && problem === "timed out");

    return !shows(run, regression) && !run.regressions.some(stoppedShort);
  }
}

function shows(run: CheckRun, regression: Regression): boolean {
  return run.regressions.some((each) => regressionKey(each) === regressionKey(regression));
}

function regressionKey({ check, name }: Regression): string {
  return `${check}:${name}`;
}
