import Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import type { Endpoint } from "./endpoint.ts";
import { clientOptions, type Provider, type Reply, tokenCount } from "./provider.ts";

const cached = { cache_control: { type: "ephemeral" } } as const;

const messageShape = z.object({
  content: z.array(z.looseObject({ type: z.string() })),
  usage: z
    .object({
      input_tokens: tokenCount,
      cache_read_input_tokens: tokenCount,
      cache_creation_input_tokens: tokenCount,
      output_tokens: tokenCount,
    })
    .nullish(),
});

const stops: Partial<Record<Anthropic.StopReason, Reply["stop"]>> = {
  max_tokens: "cut-off",
  model_context_window_exceeded: "cut-off",
  refusal: "refused",
};

type UserBlock = Anthropic.TextBlockParam | Anthropic.ToolResultBlockParam;

export function anthropicProvider({ url, key, model }: Endpoint): Provider {
  // Given no key at all, the SDK would look for the user's other credentials and send those.
  const client = new Anthropic({ ...clientOptions, baseURL: url, apiKey: key ?? "none" });

  return ({ instructions, task, tools }) => {
    const history: Anthropic.MessageParam[] = [];
    let pending: UserBlock[] = [{ type: "text", text: task }];

    return {
      async send(maxOutputTokens, signal) {
        // One breakpoint caches what all of a pass's tasks share, the other this task's history for its next turn.
        const marked = pending.map((block, index) => (index === pending.length - 1 ? { ...block, ...cached } : block));
        const message = await client.messages.create(
          {
            model,
            max_tokens: maxOutputTokens,
            system: [{ type: "text", text: instructions, ...cached }],
            tools: tools.map(({ parameters, ...tool }) => ({ ...tool, input_schema: parameters })),
            messages: [...history, { role: "user", content: marked }],
          },
          // Without a timeout of its own, the SDK refuses long replies from some models unless they are streamed.
          { signal, timeout: Anthropic.DEFAULT_TIMEOUT },
        );
        const reply = toReply(message);

        // Thinking blocks must go back as they came. Blank text, which models do send, is refused.
        const content = message.content.filter((block) => block.type !== "text" || block.text.trim() !== "");
        history.push({ role: "user", content: pending }, { role: "assistant", content });
        return reply;
      },
      addResults(results) {
        pending = results.map(({ id, text, isError }) => ({
          type: "tool_result",
          tool_use_id: id,
          content: text,
          is_error: isError,
        }));
      },
      addText(text) {
        pending = [{ type: "text", text }];
      },
    };
  };
}

function toReply(message: Anthropic.Message): Reply {
  const { usage } = messageShape.parse(message);

  return {
    stop: stops[message.stop_reason ?? "end_turn"] ?? "done",
    text: message.content.map((block) => (block.type === "text" ? block.text : "")).join(""),
    calls: message.content
      .filter((block) => block.type === "tool_use")
      .map(({ id, name, input }) => ({ id, name, input: JSON.stringify(input ?? {}) })),
    usage: usage
      ? {
          input: usage.input_tokens + usage.cache_read_input_tokens + usage.cache_creation_input_tokens,
          cacheRead: usage.cache_read_input_tokens,
          cacheWrite: usage.cache_creation_input_tokens,
          output: usage.output_tokens,
        }
      : undefined,
  };
}
