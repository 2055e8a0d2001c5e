import { z } from "zod";
import type { Settings } from "../../../config/schema.ts";
import { parseJson } from "../../../utils/json.ts";
import { type ProcessResult, runProgram } from "../../../utils/process/run-process.ts";
import { Budget, noCharge } from "../../budget/budget.ts";
import { findTariff, type Tariff } from "../../budget/prices.ts";
import type { Agent } from "../agent.ts";
import { apiRoot, parseUrl, vendors } from "../model-apis/endpoint.ts";
import { tokenCount } from "../model-apis/provider.ts";
import { programEnvironment } from "./environment.ts";
import { lastWords, type ProgramReport, programAgent } from "./program-agent.ts";

const fixedArguments = "exec --json --ephemeral --ignore-user-config --ignore-rules -s workspace-write".split(" ");

// Its shell could read any file on the machine, so Codex works from the code in its task.
const config = [
  'approval_policy="never"',
  'web_search="disabled"',
  "features.shell_tool=false",
  "features.view_image=false",
  "features.apps=false",
  "features.plugins=false",
  "features.hooks=false",
  "features.multi_agent=false",
  "features.unbounded_connection_retries=false",
];
const postscript =
  "Here you cannot read or search files, only patch them. Work from the code above, and change nothing that you " +
  "would first have to look up.";

const longTask = { input: 160_000, output: 16_000 };
const cannotWork =
  /\b40[1-4]\b|\blog ?in|api key|usage limit|quota|model.{0,80}(not supported|not exist)|unexpected argument/i;

const eventShape = z.object({
  type: z.string(),
  item: z.object({ type: z.string(), text: z.string().optional() }).optional(),
  error: z.object({ message: z.string() }).optional(),
  usage: z.object({ input_tokens: tokenCount, cached_input_tokens: tokenCount, output_tokens: tokenCount }).optional(),
});

export async function codexAgent(settings: Settings["agent"], env: NodeJS.ProcessEnv): Promise<Agent> {
  // Codex reports tokens but not its model, so the model is always named in order to price them.
  const { model = vendors.openai.model, baseUrl = env.OPENAI_BASE_URL || undefined } = settings;
  const overrides = baseUrl === undefined ? config : [...config, ...serverConfig(baseUrl, env)];
  const args = [...fixedArguments, `--model=${model}`, ...overrides.flatMap((setting) => ["-c", setting]), "-"];

  const tariff = await findTariff(model, baseUrl ?? vendors.openai.url, settings);
  const budget = new Budget(settings, tariff.isPriced);
  const label = `Codex (${model})`;

  return programAgent({
    label,
    notice: `Code will be read by ${label}, with a cap of ${budget.describe()} at API prices, checked between tasks.`,
    remedy: "Install it with `npm install -g @openai/codex`.",
    env: programEnvironment(env, /^(OPENAI|CODEX)_|^SLOPFIX_API_KEY$/),
    budget,
    allowance: tariff.charge(longTask),
    postscript,
    start: (options) => runProgram("codex", args, options),
    interpret: (result) => interpret(result, tariff),
  });
}

function serverConfig(baseUrl: string, env: NodeJS.ProcessEnv): string[] {
  const server = {
    name: "slopfix",
    base_url: apiRoot("openai", parseUrl(baseUrl, "Codex's base URL")),
    wire_api: "responses",
    env_key: ["SLOPFIX_API_KEY", "OPENAI_API_KEY"].find((name) => env[name]),
  };
  const fields = Object.entries(server).flatMap(([name, value]) => (value ? [`${name}=${JSON.stringify(value)}`] : []));

  return ['model_provider="slopfix"', `model_providers.slopfix={${fields.join(",")}}`];
}

function interpret(result: ProcessResult, tariff: Tariff): ProgramReport {
  const events = result.stdout.split("\n").flatMap((line) => eventShape.safeParse(parseJson(line)).data ?? []);
  const usage = events.findLast((event) => event.type === "turn.completed")?.usage;

  if (usage !== undefined && result.exitCode === 0) {
    const summary = events.findLast((event) => event.item?.type === "agent_message")?.item?.text ?? "";
    const { input_tokens: input, cached_input_tokens: cacheRead, output_tokens: output } = usage;
    return { outcome: { status: "finished", summary }, charge: tariff.charge({ input, cacheRead, output }) };
  }

  const message = events.findLast((event) => event.error)?.error?.message;
  const reason = message === undefined ? `Codex ${lastWords(result)}` : `Codex stopped: ${message}`;
  if (!cannotWork.test(reason)) return { outcome: { status: "failed", reason } };

  const didWork = events.some(({ item }) => item !== undefined && item.type !== "error");
  return { outcome: { status: "unavailable", reason }, charge: didWork ? undefined : noCharge };
}
