import type { AgentOutcome } from "../agent.ts";
import type { RecordedJob } from "../recorded-job.ts";
import { runTools, toolSpecs } from "../tools/toolbox.ts";
import { type Account, bytesOf, meteredCall } from "./metered-call.ts";
import type { Provider, Reply } from "./provider.ts";

const maxTurns = 30;
const maxRepeats = 3;
const reminder = "Make any edits with the tools, then call finish.";

// Providers wrap tools and messages in text of their own.
const framingTokens = { prompt: 1000, turn: 200 };

export async function runToolLoop(provider: Provider, account: Account, job: RecordedJob): Promise<AgentOutcome> {
  const prompt = { instructions: job.instructions, task: job.task, tools: toolSpecs };
  const conversation = provider(prompt);
  const replies: Reply[] = [];
  let inputTokens = bytesOf(prompt) + framingTokens.prompt;

  while (replies.length < maxTurns) {
    const reply = await meteredCall(account, { conversation, inputTokens, job });
    if ("status" in reply) return reply;

    const ending = endingOf(reply, replies);
    if (ending !== undefined) return ending;
    replies.push(reply);

    const { results, summary } = await runTools(reply.calls, job);
    for (const result of results) job.record("result", result);
    if (summary !== undefined) return { status: "finished", summary };

    if (results.length > 0) conversation.addResults(results);
    else conversation.addText(reminder);

    const { input = inputTokens, output = 0 } = reply.usage ?? {};
    inputTokens = input + output + bytesOf(results) + framingTokens.turn;
  }
  return { status: "failed", reason: `the model did not finish in ${maxTurns} turns` };
}

function endingOf(reply: Reply, earlier: Reply[]): AgentOutcome | undefined {
  if (reply.stop === "cut-off") return { status: "failed", reason: "the model's reply was cut off" };
  if (reply.stop === "refused") return { status: "failed", reason: `the model refused the task. ${reply.text}` };

  if (reply.calls.length > 0) {
    const repeats = earlier.slice(-maxRepeats).filter((other) => actionsOf(other) === actionsOf(reply));
    return repeats.length === maxRepeats ? { status: "failed", reason: "the model kept repeating itself" } : undefined;
  }

  if (reply.text.trim() === "") return { status: "failed", reason: "the model's reply was empty" };
  const wasReminded = earlier.at(-1)?.calls.length === 0;
  return wasReminded ? { status: "finished", summary: reply.text.trim() } : undefined;
}

function actionsOf({ calls }: Reply): string {
  return JSON.stringify(calls.map(({ name, input }) => [name, input]));
}
