import { z } from "zod";
import { messageOf } from "../../../utils/errors.ts";
import { edit } from "./edit.ts";
import { read } from "./read.ts";
import { search } from "./search.ts";
import { defineTool, type ToolCall, type ToolContext, ToolError, type ToolResult } from "./tool.ts";

const finish = defineTool({
  name: "finish",
  description: "Ends the task. Call it once your edits are made, or without any if the code should stay as it is.",
  input: z.object({
    summary: z.string().describe("What you changed and why behaviour is the same, or why you changed nothing."),
  }),
  run: async ({ summary }) => summary,
});

const tools = [read, search, edit, finish];
const maxCallsPerTurn = 60;
const maxCharactersPerTurn = 120_000;

export const toolSpecs = tools.map((tool) => tool.spec);

/** Runs one turn's calls in order. Each gets a result; `summary` is set if the turn ends the task. */
export async function runTools(
  calls: ToolCall[],
  context: ToolContext,
): Promise<{ results: ToolResult[]; summary?: string }> {
  const results: ToolResult[] = [];
  const isFinish = (call: ToolCall): number => Number(call.name === finish.spec.name);

  for (const call of calls.toSorted((a, b) => isFinish(a) - isFinish(b))) {
    const result = await runTool(call, context, results).then(
      (text) => ({ id: call.id, text, isError: false }),
      (error: unknown) => ({ id: call.id, text: describeError(error, context), isError: true }),
    );
    if (isFinish(call) && !result.isError) return { results, summary: result.text };
    results.push(result);
  }
  return { results };
}

async function runTool({ name, input }: ToolCall, context: ToolContext, earlier: ToolResult[]): Promise<string> {
  const tool = tools.find(({ spec }) => spec.name === name);
  if (tool === undefined) throw new ToolError(`The tools are ${toolSpecs.map((spec) => spec.name).join(", ")}.`);

  // Otherwise half of a refactoring could be handed in as the whole.
  if (tool === finish && earlier.some((result) => result.isError)) {
    throw new ToolError("Another call of this turn failed. Deal with that, then call finish again.");
  }

  const written = earlier.reduce((sum, result) => sum + result.text.length, 0);
  if (earlier.length >= maxCallsPerTurn || written > maxCharactersPerTurn) {
    throw new ToolError("That is too much for one turn. Make this call again.");
  }
  return tool.run(input, context);
}

function describeError(error: unknown, { vault, worktree }: ToolContext): string {
  return `Error: ${vault.mask(messageOf(error)).replaceAll(worktree, ".").slice(0, 1000)}`;
}
