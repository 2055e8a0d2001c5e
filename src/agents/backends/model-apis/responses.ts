import type OpenAI from "openai";
import { toResponseInputItems } from "openai/lib/responses/ResponseInputItems";
import { z } from "zod";
import { shortHash } from "../../../utils/hash.ts";
import { type Provider, type Reply, tokenCount } from "./provider.ts";

const responseShape = z.object({
  output: z.array(z.looseObject({ type: z.string() })),
  usage: z
    .object({
      input_tokens: tokenCount,
      input_tokens_details: z.object({ cached_tokens: tokenCount, cache_write_tokens: tokenCount }).nullish(),
      output_tokens: tokenCount,
    })
    .nullish(),
});

export function responsesProvider(client: OpenAI, model: string): Provider {
  return ({ instructions, task, tools }) => {
    const input: OpenAI.Responses.ResponseInputItem[] = [{ role: "user", content: task }];

    return {
      async send(maxOutputTokens, signal) {
        const response = await client.responses.create(
          {
            model,
            instructions,
            input,
            tools: tools.map((tool) => ({ type: "function", strict: true, ...tool })),
            max_output_tokens: maxOutputTokens,
            prompt_cache_key: `slopfix-${shortHash(instructions)}`,
            // The user's code is not left on the server, so the model's reasoning has to travel with the history.
            store: false,
            include: ["reasoning.encrypted_content"],
          },
          { signal },
        );
        if (response.status === "failed") throw new Error(response.error?.message ?? "the response failed");

        const reply = toReply(response);
        input.push(...toResponseInputItems(response.output));
        return reply;
      },
      addResults(results) {
        for (const { id, text } of results) input.push({ type: "function_call_output", call_id: id, output: text });
      },
      addText(text) {
        input.push({ role: "user", content: text });
      },
    };
  };
}

function toReply(response: OpenAI.Responses.Response): Reply {
  const { usage } = responseShape.parse(response);
  const parts = response.output.flatMap((item) => (item.type === "message" ? item.content : []));
  const isRefused =
    response.incomplete_details?.reason === "content_filter" || parts.some((part) => part.type === "refusal");
  const unrefusedStop = response.status === "incomplete" ? "cut-off" : "done";

  return {
    stop: isRefused ? "refused" : unrefusedStop,
    text: parts.map((part) => (part.type === "refusal" ? part.refusal : part.text)).join(""),
    calls: response.output
      .filter((item) => item.type === "function_call")
      .map((call) => ({ id: call.call_id, name: call.name, input: call.arguments })),
    usage: usage
      ? {
          input: usage.input_tokens,
          cacheRead: usage.input_tokens_details?.cached_tokens,
          cacheWrite: usage.input_tokens_details?.cache_write_tokens,
          output: usage.output_tokens,
        }
      : undefined,
  };
}
