import type { Settings } from "../../../config/schema.ts";
import { maskSecrets } from "../../../languages/text/secrets.ts";
import { type ProcessResult, runShell } from "../../../utils/process/run-process.ts";
import { Budget, noCharge } from "../../budget/budget.ts";
import type { Agent } from "../agent.ts";
import { programEnvironment } from "./environment.ts";
import { lastWords, type ProgramReport, programAgent } from "./program-agent.ts";

// Not executable and not found, in a POSIX shell; not found, in cmd.exe.
const startFailures = [126, 127, 9009];
const remedy = "Check --agent-command, which runs in a worktree that holds only tracked files.";

export function commandAgent(command: string, { maxCost }: Settings["agent"], env: NodeJS.ProcessEnv): Agent {
  const label = `\`${maskSecrets(command)}\``;

  return programAgent({
    label,
    notice: `Code will be given to ${label}. What it costs cannot be seen or capped.`,
    remedy,
    env: programEnvironment(env, /^(ANTHROPIC|OPENAI|AZURE_OPENAI|CLAUDE|CODEX)_|^SLOPFIX_API_KEY$/),
    budget: new Budget({ maxCost }, false),
    allowance: noCharge,
    start: (options) => runShell(command, options),
    interpret,
  });
}

function interpret(result: ProcessResult): ProgramReport {
  if (result.exitCode === 0) return { outcome: { status: "finished", summary: lastParagraph(result.stdout) } };

  const reason = `the agent command ${lastWords(result)}`;
  return startFailures.includes(result.exitCode ?? 0)
    ? { outcome: { status: "unavailable", reason: `${reason}. ${remedy}` } }
    : { outcome: { status: "failed", reason } };
}

function lastParagraph(output: string): string {
  const paragraphs = output.trim().split(/\r?\n\r?\n/);
  return (paragraphs.at(-1) ?? "").split("\n").slice(-10).join("\n");
}
