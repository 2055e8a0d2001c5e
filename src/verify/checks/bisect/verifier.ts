import type { CheckRun, CheckSuite, Regression } from "../check-suite.ts";

// How often a regression must show on one tree, without a pass in between, before it is believed.
const runsToConfirm = 2;
const runsToConfirmFlaky = 6;
const maxRunsPerTree = 12;

/** Remembers every check run by tree, and tells the regressions that a tree really has from flaky results. */
export class Verifier {
  /** Including the baseline. */
  checkRuns: number;
  readonly flaky: Map<string, Regression>;
  private readonly trees = new Map<string, string>();
  private readonly runsByTree = new Map<string, CheckRun[]>();
  private readonly checkSuite: CheckSuite;
  private readonly treeOf: (commit: string) => Promise<string>;

  constructor(checkSuite: CheckSuite, treeOf: (commit: string) => Promise<string>) {
    this.checkSuite = checkSuite;
    this.treeOf = treeOf;
    this.checkRuns = checkSuite.baseline.runs;
    this.flaky = new Map(checkSuite.baseline.flaky.map((regression) => [regressionKey(regression), regression]));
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

      // Flaky results of an early check may clear one another, although the later checks have never run.
      const lastCheck = this.checkSuite.baseline.checks.length - 1;
      if (standing.length === 0 && runs.some((run) => this.finishes(run, lastCheck))) return [];
      if (runs.length >= maxRunsPerTree) return standing.length > 0 ? standing : (runs.at(-1)?.regressions ?? []);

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

  /**
   * Checks `parent` and `commit` by turns, so that a busy spell of the machine meets both, and tells whether one of
   * `regressions` shows on `commit` every time. If it also shows on `parent`, that takes twice as many turns.
   */
  async failsByTurns(commit: string, parent: string, regressions: Regression[]): Promise<boolean> {
    const runs = await this.runsAt(commit);
    const isStanding = (): boolean => regressions.some((each) => !runs.some((run) => this.clears(run, each)));
    let needed = runsToConfirmFlaky;

    while (isStanding() && runs.length < needed) {
      const onParent = await this.runAgain(parent);
      if (regressions.some((each) => shows(onParent, each))) needed = maxRunsPerTree;
      await this.runAgain(commit);
    }
    return isStanding() || runs.length >= maxRunsPerTree;
  }

  areFlaky(regressions: Regression[]): boolean {
    return regressions.every((regression) => this.flaky.has(regressionKey(regression)));
  }

  private async runAgain(commit: string): Promise<CheckRun> {
    const runs = await this.runsAt(commit);
    const run = await this.checkSuite.check(commit);
    this.checkRuns++;
    runs.push(run);

    for (const regression of runs.flatMap(({ regressions }) => regressions)) {
      if (runs.some((other) => this.clears(other, regression))) this.flaky.set(regressionKey(regression), regression);
    }
    return run;
  }

  async runsAt(commit: string): Promise<CheckRun[]> {
    const tree = this.trees.get(commit) ?? (await this.treeOf(commit));
    this.trees.set(commit, tree);

    const runs = this.runsByTree.get(tree) ?? [];
    this.runsByTree.set(tree, runs);
    return runs;
  }

  private standingIn(runs: CheckRun[]): Regression[] {
    const seen = new Map(runs.flatMap(({ regressions }) => regressions.map((each) => [regressionKey(each), each])));
    return [...seen.values()].filter((regression) => !runs.some((run) => this.clears(run, regression)));
  }

  private clears(run: CheckRun, regression: Regression): boolean {
    return !shows(run, regression) && this.finishes(run, this.positionOf(regression));
  }

  // A run that stopped at an earlier check, or timed out in this one, says nothing of it.
  private finishes(run: CheckRun, position: number): boolean {
    return run.regressions.every((each) => {
      const stoppedAt = this.positionOf(each);
      return stoppedAt > position || (stoppedAt === position && each.problem !== "timed out");
    });
  }

  private positionOf(regression: Regression): number {
    const { checks } = this.checkSuite.baseline;
    return checks.findIndex(({ kind, command }) => kind === regression.check && command === regression.command);
  }
}

function shows(run: CheckRun, regression: Regression): boolean {
  return run.regressions.some((each) => regressionKey(each) === regressionKey(regression));
}

function regressionKey({ check, command, name }: Regression): string {
  return `${check}:${command}:${name}`;
}
