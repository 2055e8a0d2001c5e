import type { AgentOutcome } from "./agent.ts";

export type Setback = Exclude<AgentOutcome, { status: "finished" }>;

const maxFailuresInARow = 3;

/** Tells a back end that fails now and then from one that is down, and keeps every agent from waiting on the latter. */
export class Health {
  private successes = 0;
  private failuresInARow = 0;
  private knownOutage: Setback | undefined;

  get outage(): Setback | undefined {
    return this.knownOutage;
  }

  /** Call before an attempt. Its failure counts against the back end only if nothing else succeeded meanwhile. */
  begin(): { succeed(): void; fail(reason: string): Setback } {
    const successesBefore = this.successes;
    return {
      succeed: () => {
        this.successes += 1;
        this.failuresInARow = 0;
      },
      fail: (reason) => {
        if (this.successes === successesBefore) this.failuresInARow += 1;
        if (this.failuresInARow < maxFailuresInARow) return { status: "failed", reason };
        return this.giveUp(`${maxFailuresInARow} tasks in a row failed; the last because ${reason}`);
      },
    };
  }

  giveUp(reason: string): Setback {
    this.knownOutage ??= { status: "unavailable", reason };
    return this.knownOutage;
  }
}
