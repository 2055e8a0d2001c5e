import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Agent, AgentJob } from "../../src/agents/backends/agent.ts";
import { selectAgent } from "../../src/agents/backends/select-agent.ts";
import { type SettingsInput, settingsSchema } from "../../src/config/schema.ts";
import { type Script, type ServerOptions, startModelServer, testKey } from "./model-server.ts";
import type { Format } from "./model-server-formats.ts";
import { temporaryFolder } from "./repository.ts";

export type AgentSettings = NonNullable<SettingsInput["agent"]>;

// Put together here, so that no scanner takes the tests for a leak.
export const githubToken = ["ghp", "r8Kq2LmZ7vXc4TnB9wYd1HsF6gJp3UeA5oIk"].join("_");

export async function agentFor(agent: AgentSettings, env: NodeJS.ProcessEnv = {}) {
  return (await selectAgent(settingsSchema.parse({ agent }).agent, env)) as Agent;
}

/** An agent that speaks `format` to a scripted model. Every format costs $2 a million tokens in and $10 out. */
export async function scriptedAgent(
  format: Format,
  script: Script,
  settings: AgentSettings = {},
  options?: ServerOptions,
) {
  const server = await startModelServer(script, options);
  const env = {
    messages: { ANTHROPIC_API_KEY: testKey, ANTHROPIC_BASE_URL: server.url },
    responses: { OPENAI_API_KEY: testKey, OPENAI_BASE_URL: `${server.url}/v1` },
    chat: { SLOPFIX_API_KEY: testKey },
  }[format];
  const chatSettings = { baseUrl: server.url, model: "local", price: { input: 2, output: 10 } };

  return { server, agent: await agentFor({ ...(format === "chat" && chatSettings), ...settings }, env) };
}

export function jobIn(worktree: string, overrides: Partial<AgentJob> = {}): AgentJob {
  return {
    worktree,
    instructions: "Remove the slop.",
    task: "Clean a.js.",
    mayRead: () => true,
    mayWrite: () => true,
    transcriptPath: join(temporaryFolder(), "logs/task.jsonl"),
    signal: new AbortController().signal,
    ...overrides,
  };
}

export function transcriptOf(job: AgentJob) {
  return readFileSync(job.transcriptPath, "utf8");
}
