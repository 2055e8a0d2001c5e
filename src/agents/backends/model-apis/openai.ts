import OpenAI from "openai";
import { chatProvider } from "./chat.ts";
import type { Endpoint } from "./endpoint.ts";
import { isWrongFormat } from "./faults.ts";
import { clientOptions, type Provider } from "./provider.ts";
import { responsesProvider } from "./responses.ts";

/** Speaks the endpoint's format, or OpenAI's other one if the server turns out to lack it. */
export function openaiProvider(endpoint: Endpoint): Provider {
  const client = createClient(endpoint);
  const chat = chatProvider(client, endpoint.model);
  const responses = responsesProvider(client, endpoint.model);
  let working = endpoint.format === "chat" ? chat : responses;

  return (prompt) => {
    const first = working;
    let conversation = first(prompt);
    let hasStarted = false;

    return {
      async send(maxOutputTokens, signal) {
        const reply = await conversation.send(maxOutputTokens, signal).catch(async (error: unknown) => {
          if (hasStarted || !isWrongFormat(error)) throw error;

          const other = first === chat ? responses : chat;
          const retried = other(prompt);
          const answer = await retried.send(maxOutputTokens, signal);
          working = other;
          conversation = retried;
          return answer;
        });
        hasStarted = true;
        return reply;
      },
      addResults: (results) => conversation.addResults(results),
      addText: (text) => conversation.addText(text),
    };
  };
}

function createClient({ url, key, vendor }: Endpoint): OpenAI {
  // The SDK adds these from the environment. They are meant for OpenAI, and may hold credentials.
  const customHeaders = process.env.OPENAI_CUSTOM_HEADERS?.match(/^[^:\n]+(?=:)/gm) ?? [];
  const withheld = vendor === undefined ? [...customHeaders, "OpenAI-Organization", "OpenAI-Project"] : [];

  return new OpenAI({
    ...clientOptions,
    baseURL: url,
    apiKey: key ?? "none",
    adminAPIKey: null,
    defaultHeaders: {
      ...Object.fromEntries(withheld.map((name) => [name.trim(), null])),
      Authorization: key === undefined ? null : `Bearer ${key}`,
    },
  });
}
