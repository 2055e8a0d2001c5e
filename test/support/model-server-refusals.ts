import type { IncomingHttpHeaders } from "node:http";
import { blocksOf, type Format } from "./model-server-formats.ts";

// Modelled on the SDKs' types and the vendors' documentation, not recorded from the live APIs.
// Sampling parameters are left out because current models refuse them.
const parameters: Record<Format, string> = {
  messages: "model max_tokens messages system tools tool_choice thinking cache_control metadata stop_sequences",
  responses: "model input instructions tools tool_choice max_output_tokens store include prompt_cache_key reasoning",
  chat: "model messages tools tool_choice max_tokens max_completion_tokens parallel_tool_calls",
};

type Problems = Generator<string>;

export function refusalOf(
  format: Format,
  headers: IncomingHttpHeaders,
  body: any,
  { key, models }: { key: string | null; models?: string[] },
) {
  const given = headers.authorization?.replace(/^Bearer /, "") ?? (format === "messages" && headers["x-api-key"]);
  if (key !== null && given !== key) return { status: 401, message: `Incorrect API key provided: ${given || "none"}` };
  if (typeof body?.model !== "string") return { status: 400, message: "model is required" };
  if (models?.includes(body.model) === false) return { status: 404, message: `The model ${body.model} does not exist` };

  const [message] = problemsOf(format, headers, body);
  return message === undefined ? undefined : { status: 400, message };
}

function* problemsOf(format: Format, headers: IncomingHttpHeaders, body: any): Problems {
  if (format === "messages" && !headers["anthropic-version"]) yield "the anthropic-version header is required";
  if (/\\ud[89a-f]/.test(JSON.stringify(body).replaceAll("\\\\", ""))) yield "the body has an unpaired surrogate";
  for (const name of Object.keys(body)) {
    if (!parameters[format].split(" ").includes(name)) yield `unsupported parameter: ${name}`;
  }
  if ((body.tool_choice?.type ?? body.tool_choice ?? "auto") !== "auto") yield "tool_choice cannot be forced";

  const history = format === "responses" ? body.input : body.messages;
  if (!Array.isArray(history) || history.length === 0) yield "at least one message is required";
  yield* { messages: messagesProblems, responses: responsesProblems, chat: chatProblems }[format](body);
}

function* messagesProblems(body: any): Problems {
  if (!Number.isInteger(body.max_tokens) || body.max_tokens < 1) yield "max_tokens is required";
  if (body.messages.at(-1).role === "assistant") yield "assistant prefill is not supported";
  for (const tool of body.tools ?? []) yield* toolProblems(tool.name, tool.input_schema, tool.strict);

  const blocks = [...blocksOf(body.system), ...body.messages.flatMap((message: any) => blocksOf(message.content))];
  const breakpoints = [body, ...blocks, ...(body.tools ?? [])].filter((block) => block.cache_control);
  if (breakpoints.length > 4) yield "at most 4 blocks may have cache_control";
  for (const block of blocks) {
    if (block.type === "text" && block.text.trim() === "") yield "text blocks must not be empty";
    if (block.type === "thinking" && !block.signature) yield "thinking blocks need their signature";
    if (block.is_error && !block.content) yield "a failed tool_result must not be empty";
  }

  let called: string[] = [];
  for (const { role, content } of body.messages) {
    const own = blocksOf(content);
    if (role !== "user" && role !== "assistant") yield `unexpected role: ${role}`;
    if (own.length === 0) yield "content must not be empty";

    const answered = own.filter((block) => block.type === "tool_result").map((block) => block.tool_use_id);
    yield* pairingProblems(called, answered);
    if (own.slice(0, answered.length).some((block) => block.type !== "tool_result")) yield "tool results come first";
    called = own.filter((block) => block.type === "tool_use").map((block) => block.id);
  }
}

function* responsesProblems(body: any): Problems {
  if (body.max_output_tokens < 16) yield "max_output_tokens must be at least 16";
  for (const tool of body.tools ?? []) yield* toolProblems(tool.name, tool.parameters, tool.strict !== false);

  for (const item of body.input) {
    const isMessage = (item.type ?? "message") === "message";
    if (isMessage && !["user", "assistant", "system", "developer"].includes(item.role)) {
      yield `unexpected role: ${item.role}`;
    }
    if (item.type === "reasoning" && body.store === false && !item.encrypted_content) {
      yield `item ${item.id} not found: items are not persisted when store is false`;
    }
  }

  const idsOf = (type: string) => body.input.filter((item: any) => item.type === type).map((item: any) => item.call_id);
  yield* pairingProblems(idsOf("function_call"), idsOf("function_call_output"));
}

function* chatProblems(body: any): Problems {
  if (body.model.startsWith("gpt-") && "max_tokens" in body) {
    yield "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.";
  }
  if (body.model.startsWith("gpt-6") && body.tools) yield "Function tools are not supported here. Use /v1/responses.";
  for (const { function: tool = {} } of body.tools ?? []) yield* toolProblems(tool.name, tool.parameters, tool.strict);

  let called: string[] = [];
  let answered: string[] = [];
  for (const message of body.messages) {
    if (message.role === "tool") {
      answered.push(message.tool_call_id);
      continue;
    }
    if (!["user", "assistant", "system", "developer"].includes(message.role)) yield `unexpected role: ${message.role}`;
    if (message.tool_calls?.length === 0) yield "tool_calls must not be empty";
    if (message.content == null && !message.tool_calls) yield "content must not be empty";

    yield* pairingProblems(called, answered);
    called = message.tool_calls?.map((call: any) => call.id) ?? [];
    answered = [];
  }
  yield* pairingProblems(called, answered);
}

function* pairingProblems(called: string[], answered: string[]): Problems {
  for (const id of called) if (!answered.includes(id)) yield `no result for tool call ${id}`;
  for (const id of answered) if (!called.includes(id)) yield `no tool call for result ${id}`;
}

function* toolProblems(name: string | undefined, schema: any, isStrict: boolean): Problems {
  if (!/^[\w-]{1,64}$/.test(name ?? "")) yield "invalid tool name";
  if (schema?.type !== "object") yield "a tool's schema must be of type object";
  if (isStrict) yield* strictProblems(schema);
}

function* strictProblems(schema: any): Problems {
  for (const keyword of ["oneOf", "allOf", "not", "default"]) {
    if (keyword in schema) yield `${keyword} is not permitted in a strict schema`;
  }
  if (schema.type === "object" && schema.additionalProperties !== false) yield "additionalProperties must be false";

  const properties = Object.entries(schema.properties ?? {});
  for (const [name] of properties) if (!schema.required?.includes(name)) yield `required must include ${name}`;
  for (const inner of [...properties.map(([, value]) => value), ...(schema.anyOf ?? []), schema.items]) {
    if (inner) yield* strictProblems(inner);
  }
}
