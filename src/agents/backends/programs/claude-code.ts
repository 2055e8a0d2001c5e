import { z } from "zod";
import type { Settings } from "../../../config/schema.ts";
import { parseJson } from "../../../utils/json.ts";
import { type ProcessResult, runProgram } from "../../../utils/process/run-process.ts";
import { Budget } from "../../budget/budget.ts";
import type { Agent, AgentOutcome } from "../agent.ts";
import { apiRoot, parseUrl } from "../model-apis/endpoint.ts";
import { tokenCount } from "../model-apis/provider.ts";
import { programEnvironment } from "./environment.ts";
import { lastWords, type ProgramReport, programAgent } from "./program-agent.ts";

// No shell, no network tools, and none of the repository's or the user's hooks, plugins or MCP servers.
const fixedArguments = [
  ["-p", "--safe-mode", "--restricted", "--strict-mcp-config", "--no-session-persistence"],
  ["--output-format", "json", "--tools", "Read,Edit,Write,Glob,Grep"],
  ["--disallowedTools", "Read(**/.env),Read(**/.env.*),Read(**/*.pem),Read(**/*.key)"],
  ["--permission-mode", "acceptEdits", "--permission-prompts", "none", "--max-turns", "30"],
].flat();

// Claude Code looks at its cap only after a call, so part of the allowance is kept back for the last one.
const shareAsCap = 0.75;
const cannotWork = /\blog ?in|api key|authenticat|credit balance|usage limit|hit your|selected model|unknown option/i;

const resultShape = z.object({
  subtype: z.string(),
  is_error: z.boolean(),
  result: z.string().default(""),
  api_error_status: z.number().nullish(),
  total_cost_usd: z.number(),
  usage: z
    .object({
      input_tokens: tokenCount,
      cache_creation_input_tokens: tokenCount,
      cache_read_input_tokens: tokenCount,
      output_tokens: tokenCount,
    })
    .optional(),
});

export function claudeCodeAgent(settings: Settings["agent"], env: NodeJS.ProcessEnv): Agent {
  const { model, baseUrl } = settings;
  const budget = new Budget(settings, true);
  const label = `Claude Code (${model ?? "its default model"})`;
  const modelArguments = model === undefined ? [] : [`--model=${model}`];

  return programAgent({
    label,
    notice: `Code will be read by ${label}, with a cap of ${budget.describe()} at API prices.`,
    remedy: "Install it with `npm install -g @anthropic-ai/claude-code`.",
    // Left to itself, it retries even a refused key for minutes.
    env: { CLAUDE_CODE_MAX_RETRIES: "4", ...environmentFor(baseUrl, env) },
    budget,
    allowance: { usd: 1, tokens: 200_000 },
    start(options, { usd }) {
      const cap = (usd * shareAsCap).toFixed(3);
      return runProgram("claude", [...fixedArguments, ...modelArguments, "--max-budget-usd", cap], options);
    },
    interpret,
  });
}

function environmentFor(baseUrl: string | undefined, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (baseUrl === undefined) return programEnvironment(env, /^(ANTHROPIC|CLAUDE)_/);

  return {
    ...programEnvironment(env, /^ANTHROPIC_CUSTOM_HEADERS$/),
    ANTHROPIC_BASE_URL: apiRoot("anthropic", parseUrl(baseUrl, "--base-url")),
    // With no key, it would send the user's subscription token to that server.
    ANTHROPIC_API_KEY: env.SLOPFIX_API_KEY || env.ANTHROPIC_API_KEY || "none",
  };
}

function interpret(result: ProcessResult): ProgramReport {
  const report = resultShape.safeParse(parseJson(result.stdout)).data;
  if (report === undefined) return { outcome: setback(`Claude Code ${lastWords(result)}`) };

  const tokens = Object.values(report.usage ?? {}).reduce((sum, count) => sum + count, 0);
  const charge = { usd: report.total_cost_usd, tokens };
  if (report.subtype === "success" && !report.is_error) {
    return { charge, outcome: { status: "finished", summary: report.result } };
  }

  const reason = `Claude Code stopped: ${report.result || report.subtype}`;
  return { charge, outcome: setback(reason, report.api_error_status) };
}

function setback(reason: string, httpStatus?: number | null): AgentOutcome {
  const isFatal = [401, 402, 403, 404].includes(httpStatus ?? 0) || cannotWork.test(reason);
  return { status: isFatal ? "unavailable" : "failed", reason };
}
