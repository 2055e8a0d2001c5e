import type { Settings } from "../../../config/schema.ts";
import { Budget } from "../../budget/budget.ts";
import { findTariff } from "../../budget/prices.ts";
import type { Agent } from "../agent.ts";
import { Health } from "../health.ts";
import { withRecording } from "../recorded-job.ts";
import type { Endpoint } from "./endpoint.ts";
import type { Provider } from "./provider.ts";
import { runToolLoop } from "./tool-loop.ts";

export async function apiAgent(endpoint: Endpoint, settings: Settings["agent"]): Promise<Agent> {
  const { model, url, vendor, key } = endpoint;
  const tariff = await findTariff(model, url, settings);
  const budget = new Budget(settings, tariff.isPriced);
  const account = { endpoint, tariff, budget, health: new Health(), hiddenInputTokens: 0 };
  const { host } = new URL(url);
  const label = `${model} (${vendor ?? host})`;
  let provider: Promise<Provider> | undefined;

  return {
    label,
    notice: `Code will be sent to ${model} at ${host}, with a cap of ${budget.describe()}.`,
    spentUsd: () => budget.spentUsd(),
    work: (job) =>
      withRecording(job, { label, keys: [key] }, async (recordedJob) => {
        provider ??= loadProvider(endpoint);
        return runToolLoop(await provider, account, recordedJob);
      }),
  };
}

async function loadProvider(endpoint: Endpoint): Promise<Provider> {
  return endpoint.format === "messages"
    ? (await import("./anthropic.ts")).anthropicProvider(endpoint)
    : (await import("./openai.ts")).openaiProvider(endpoint);
}
