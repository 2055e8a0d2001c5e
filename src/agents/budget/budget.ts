import { EventEmitter, once } from "node:events";
import type { Settings } from "../../config/schema.ts";

export interface Charge {
  usd: number;
  tokens: number;
}

export interface Reservation<Offer> {
  offer: Offer;
  /** Replaces what was set aside with what was really used. */
  settle(charge: Charge): void;
}

export type Limits = Pick<Settings["agent"], "maxCost" | "maxTokens">;

export const noCharge: Charge = { usd: 0, tokens: 0 };

/** One run's money and tokens, shared by all the agents that work at once. */
export class Budget {
  private readonly limits: Limits;
  private readonly isPriced: boolean;
  private readonly spent = { ...noCharge };
  private readonly held = new Set<Charge>();
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(limits: Limits, isPriced: boolean) {
    this.limits = limits;
    this.isPriced = isPriced;
  }

  /**
   * Sets aside the first of `offers`, which go from the largest to the smallest. Running calls mostly use far less
   * than they hold, so it waits for them before it takes a smaller offer or, if none fits, gives up.
   */
  async reserve<Offer extends Charge>(offers: Offer[], signal: AbortSignal): Promise<Reservation<Offer> | undefined> {
    const [largest = noCharge] = offers;
    while (this.held.size > 0 && !this.fits(largest)) await once(this.events, "settled", { signal });

    const offer = offers.find((candidate) => this.fits(candidate));
    if (offer === undefined) return undefined;

    const hold = { ...offer };
    this.held.add(hold);
    return {
      offer,
      settle: (charge) => {
        this.held.delete(hold);
        this.spent.usd += charge.usd;
        this.spent.tokens += charge.tokens;
        this.events.emit("settled");
      },
    };
  }

  spentUsd(): number | undefined {
    return this.isPriced ? this.spent.usd : undefined;
  }

  /** Such as "$5.00 and 200,000 tokens". */
  describe(): string {
    const { maxCost, maxTokens } = this.limits;
    const dollars = `$${maxCost.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 6 })}`;
    const caps = [
      ...(this.isPriced || maxCost === 0 ? [dollars] : []),
      ...(maxTokens === undefined ? [] : [`${maxTokens.toLocaleString("en-US")} tokens`]),
    ];
    return caps.join(" and ");
  }

  exhausted(): { status: "out-of-budget"; reason: string } {
    return { status: "out-of-budget", reason: `the cap of ${this.describe()} leaves too little to go on` };
  }

  private fits(charge: Charge): boolean {
    const { maxCost, maxTokens = Number.POSITIVE_INFINITY } = this.limits;
    if (maxCost === 0 && !this.isPriced) return false;

    const total = (unit: keyof Charge): number =>
      [...this.held, this.spent, charge].reduce((sum, part) => sum + part[unit], 0);
    return total("usd") <= maxCost && total("tokens") <= maxTokens;
  }
}
