import { randomUUID } from "node:crypto";
import type OpenAI from "openai";
import { z } from "zod";
import { messageOf } from "../../../utils/errors.ts";
import { type Provider, type Reply, tokenCount } from "./provider.ts";

// Compatible servers differ: some leave out a call's id, or give its arguments as an object.
const toolCallShape = z.looseObject({
  id: z
    .string()
    .nullish()
    .transform((id) => id || `call_${randomUUID().slice(0, 8)}`),
  function: z.object({
    name: z.string(),
    arguments: z.unknown().transform((value) => (typeof value === "string" ? value : JSON.stringify(value ?? {}))),
  }),
});

const choiceShape = z.object({
  finish_reason: z.string().nullish(),
  message: z.looseObject({
    content: z.string().nullish(),
    refusal: z.string().nullish(),
    tool_calls: z.array(toolCallShape).nullish(),
  }),
});

const completionShape = z.object({
  choices: z.tuple([choiceShape], choiceShape),
  usage: z
    .object({
      prompt_tokens: tokenCount,
      prompt_tokens_details: z.object({ cached_tokens: tokenCount, cache_write_tokens: tokenCount }).nullish(),
      completion_tokens: tokenCount,
    })
    .nullish(),
});

type Completion = z.output<typeof completionShape>;

const stops: Record<string, Reply["stop"]> = { length: "cut-off", content_filter: "refused" };

export function chatProvider(client: OpenAI, model: string): Provider {
  // Most compatible servers know only the old name of the limit, and OpenAI's newer models only the new one.
  let limitName: "max_tokens" | "max_completion_tokens" = "max_tokens";

  return ({ instructions, task, tools }) => {
    const messages: OpenAI.ChatCompletionMessageParam[] = [
      { role: "system", content: instructions },
      { role: "user", content: task },
    ];
    const request = (limit: number, signal: AbortSignal): Promise<unknown> =>
      client.chat.completions.create(
        { model, messages, tools: tools.map((tool) => ({ type: "function", function: tool })), [limitName]: limit },
        { signal },
      );

    return {
      async send(maxOutputTokens, signal) {
        const body = await request(maxOutputTokens, signal).catch((error: unknown) => {
          if (!/\buse '?max_completion_tokens/i.test(messageOf(error))) throw error;
          limitName = "max_completion_tokens";
          return request(maxOutputTokens, signal);
        });

        const completion = completionShape.parse(body);
        messages.push(toHistory(completion));
        return toReply(completion);
      },
      addResults(results) {
        for (const { id, text } of results) messages.push({ role: "tool", tool_call_id: id, content: text });
      },
      addText(text) {
        messages.push({ role: "user", content: text });
      },
    };
  };
}

function toHistory({ choices: [{ message }] }: Completion): OpenAI.ChatCompletionAssistantMessageParam {
  const calls = message.tool_calls?.map((call) => ({ ...call, type: "function" as const })) ?? [];
  // Servers that send a model's reasoning want it back during a tool loop.
  const reasoning = Object.entries(message).filter(([name, value]) => name.startsWith("reasoning") && value);

  return {
    ...Object.fromEntries(reasoning),
    role: "assistant",
    content: message.content || null,
    ...(calls.length > 0 && { tool_calls: calls }),
  };
}

function toReply({ choices: [{ message, finish_reason }], usage }: Completion): Reply {
  return {
    stop: message.refusal ? "refused" : (stops[finish_reason ?? "stop"] ?? "done"),
    text: message.refusal || (message.content ?? ""),
    calls: (message.tool_calls ?? []).map(({ id, function: call }) => ({ id, name: call.name, input: call.arguments })),
    usage: usage
      ? {
          input: usage.prompt_tokens,
          cacheRead: usage.prompt_tokens_details?.cached_tokens,
          cacheWrite: usage.prompt_tokens_details?.cache_write_tokens,
          output: usage.completion_tokens,
        }
      : undefined,
  };
}
