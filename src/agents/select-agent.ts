import type { Settings } from "../config/schema.ts";
import { SlopfixError } from "../errors.ts";
import type { Agent } from "./agent.ts";

/** Undefined when the rules are to run alone. */
export async function selectAgent(
  settings: Settings["agent"],
  env: NodeJS.ProcessEnv = process.env,
): Promise<Agent | undefined> {
  if (settings.provider === "none") return undefined;

  const isConfigured = settings.command || settings.baseUrl || env.ANTHROPIC_API_KEY || env.OPENAI_API_KEY;
  if (settings.provider === "auto" && !isConfigured) return undefined;

  throw new SlopfixError("No agent back end is available yet. Use --agent none.");
}
