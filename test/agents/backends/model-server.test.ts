import { expect, test } from "vitest";
import { inTurn, startModelServer, testKey } from "../../support/model-server.ts";
import type { Format } from "../../support/model-server-formats.ts";

const user = { role: "user", content: "Hello" };
const valid = {
  messages: { path: "messages", body: { model: "m", max_tokens: 100, messages: [user] } },
  responses: { path: "responses", body: { model: "m", input: [user] } },
  chat: { path: "chat/completions", body: { model: "m", messages: [user] } },
};
const validHeaders = { authorization: `Bearer ${testKey}`, "anthropic-version": "2023-06-01" };

async function post(format: Format, changes: object, headers: Record<string, string> = validHeaders) {
  const { url } = await startModelServer(inTurn());
  const { path, body } = valid[format];
  const response = await fetch(`${url}/v1/${path}`, {
    method: "POST",
    headers,
    body: JSON.stringify({ ...body, ...changes }),
  });

  return { status: response.status, message: ((await response.json()) as any).error?.message };
}

const assistant = (content: unknown, rest = {}) => ({ role: "assistant", content, ...rest });
const cachedText = { type: "text", text: "x", cache_control: { type: "ephemeral" } };
const strictTool = (schema: object) => ({
  tools: [{ type: "function", name: "t", strict: true, parameters: { type: "object", ...schema } }],
});

test.each(["messages", "responses", "chat"] as const)(
  "%s takes a valid request, but not without its key",
  async (format) => {
    expect((await post(format, {})).status).toBe(200);
    expect((await post(format, {}, { "anthropic-version": "2023-06-01" })).status).toBe(401);
  },
);

test("messages needs the version header", async () => {
  expect((await post("messages", {}, { "x-api-key": testKey })).message).toContain("anthropic-version");
});

test.each<[Format, string, object]>([
  ["messages", "max_tokens is required", { max_tokens: undefined }],
  ["messages", "unsupported parameter: temperature", { temperature: 0 }],
  ["messages", "cannot be forced", { tool_choice: { type: "any" } }],
  ["messages", "at least one message", { messages: [] }],
  ["messages", "unexpected role", { messages: [{ role: "tool", content: "x" }] }],
  ["messages", "prefill", { messages: [user, assistant("Sure")] }],
  ["messages", "text blocks must not be empty", { messages: [user, assistant(" "), user] }],
  ["messages", "content must not be empty", { messages: [user, assistant([]), user] }],
  ["messages", "signature", { messages: [user, assistant([{ type: "thinking", thinking: "x" }]), user] }],
  ["messages", "no result for", { messages: [user, assistant([{ type: "tool_use", id: "a" }]), user] }],
  [
    "messages",
    "no tool call for",
    { messages: [{ role: "user", content: [{ type: "tool_result", tool_use_id: "a" }] }] },
  ],
  ["messages", "at most 4", { system: Array(5).fill(cachedText) }],
  ["messages", "surrogate", { system: "\ud83d" }],
  ["messages", "invalid tool name", { tools: [{ name: "a b", input_schema: { type: "object" } }] }],
  ["responses", "unsupported parameter: top_p", { top_p: 1 }],
  ["responses", "unsupported parameter: max_tokens", { max_tokens: 100 }],
  ["responses", "at least 16", { max_output_tokens: 1 }],
  ["responses", "unexpected role", { input: [{ role: "tool", content: "x" }] }],
  ["responses", "no result for", { input: [user, { type: "function_call", call_id: "a" }] }],
  ["responses", "no tool call for", { input: [user, { type: "function_call_output", call_id: "a" }] }],
  ["responses", "not persisted", { store: false, input: [user, { type: "reasoning", id: "rs" }] }],
  ["responses", "additionalProperties", strictTool({})],
  ["responses", "required must include a", strictTool({ additionalProperties: false, properties: { a: {} } })],
  [
    "responses",
    "oneOf",
    strictTool({ additionalProperties: false, required: ["a"], properties: { a: { oneOf: [] } } }),
  ],
  ["chat", "no result for", { messages: [user, assistant(null, { tool_calls: [{ id: "a" }] })] }],
  ["chat", "no tool call for", { messages: [user, { role: "tool", tool_call_id: "a", content: "x" }] }],
  ["chat", "tool_calls must not be empty", { messages: [user, assistant("x", { tool_calls: [] }), user] }],
  ["chat", "content must not be empty", { messages: [user, assistant(null), user] }],
  ["chat", "max_completion_tokens", { model: "gpt-5", max_tokens: 100 }],
  ["chat", "/v1/responses", { model: "gpt-6.1-sol", tools: [] }],
])("%s refuses with %j", async (format, message, changes) => {
  expect(await post(format, changes)).toEqual({ status: 400, message: expect.stringContaining(message) });
});
