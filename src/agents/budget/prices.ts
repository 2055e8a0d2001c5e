import type { Settings } from "../../config/schema.ts";
import { SlopfixError } from "../../utils/errors.ts";
import type { Charge } from "./budget.ts";

export interface Usage {
  /** All input tokens, including those read from and written to the cache. */
  input: number;
  cacheRead?: number;
  cacheWrite?: number;
  output: number;
}

export interface Tariff {
  /** When false, charges hold tokens only. */
  isPriced: boolean;
  charge(usage: Usage): Charge;
}

type Price = (usage: Required<Usage>) => number;

// The settings hold no cache prices, so reads count in full and writes with the surcharge that both vendors make.
const cacheWriteSurcharge = 0.25;

export async function findTariff(model: string, url: string, settings: Settings["agent"]): Promise<Tariff> {
  const price = settings.price ? configuredPrice(settings.price) : await listPrice(model, url);
  if (price === undefined && settings.maxTokens === undefined) {
    throw new SlopfixError(
      `The price of ${model} is not known, so its cost cannot be capped. In .slopfix.yml, set agent.price ` +
        "({ input, output } in US dollars per million tokens; 0 for a local model) or agent.maxTokens.",
    );
  }

  return {
    isPriced: price !== undefined,
    charge({ input, output, cacheRead = 0, cacheWrite = 0 }) {
      const allInput = Math.max(input, cacheRead + cacheWrite);
      return { usd: price?.({ input: allInput, output, cacheRead, cacheWrite }) ?? 0, tokens: allInput + output };
    },
  };
}

function configuredPrice(perMillion: { input: number; output: number }): Price {
  return ({ input, cacheWrite, output }) =>
    ((input + cacheWrite * cacheWriteSurcharge) * perMillion.input + output * perMillion.output) / 1e6;
}

async function listPrice(model: string, url: string): Promise<Price | undefined> {
  const { calcPrice } = await import("@pydantic/genai-prices");

  // The table lists some models with no price, which it works out as zero.
  const sampleUsage = { input_tokens: 1000, output_tokens: 1000 };
  const seller = [{ providerApiUrl: url }, {}].find((options) => calcPrice(sampleUsage, model, options)?.output_price);
  if (seller === undefined) return undefined;

  return ({ input, cacheRead, cacheWrite, output }) =>
    calcPrice(
      { input_tokens: input, cache_read_tokens: cacheRead, cache_write_tokens: cacheWrite, output_tokens: output },
      model,
      seller,
    )?.total_price ?? Number.POSITIVE_INFINITY;
}
