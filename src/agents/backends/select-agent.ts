import type { Settings } from "../../config/schema.ts";
import { SlopfixError } from "../../utils/errors.ts";
import type { Agent } from "./agent.ts";
import { chooseEndpoint } from "./model-apis/endpoint.ts";

/** Undefined when the rules are to run alone. Nothing is sent or started until the agent is given work. */
export async function selectAgent(
  settings: Settings["agent"],
  env: NodeJS.ProcessEnv = process.env,
): Promise<Agent | undefined> {
  const { provider, command } = settings;
  if (provider === "none") return undefined;

  if (command !== undefined) {
    if (provider !== "auto") {
      throw new SlopfixError(`Both the ${provider} agent and an agent command are set. Remove one of them.`);
    }
    return (await import("./programs/command.ts")).commandAgent(command, settings, env);
  }
  if (provider === "claude-code") return (await import("./programs/claude-code.ts")).claudeCodeAgent(settings, env);
  if (provider === "codex") return (await import("./programs/codex.ts")).codexAgent(settings, env);

  const endpoint = chooseEndpoint(settings, env);
  return endpoint && (await import("./model-apis/api-agent.ts")).apiAgent(endpoint, settings);
}
