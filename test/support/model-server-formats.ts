import { randomUUID } from "node:crypto";

export type Format = "messages" | "responses" | "chat";

export interface Call {
  name: string;
  /** A string is sent as it is, valid JSON or not. */
  input: unknown;
}

export interface Answer {
  text?: string;
  calls?: Call[];
  stop?: "cut-off" | "refused";
  /** By default, a token for each four bytes of the request, and 50 out. Null leaves it out. */
  usage?: { input: number; output: number; cacheRead?: number } | null;
  error?: { status: number; message?: string; headers?: Record<string, string> };
  fault?: "drop" | "not-json" | "wrong-shape";
}

const newId = (prefix: string) => `${prefix}_${randomUUID().replaceAll("-", "")}`;
const asJson = (input: unknown) => (typeof input === "string" ? input : JSON.stringify(input));

export const blocksOf = (content: any): any[] =>
  typeof content === "string" ? [{ type: "text", text: content }] : (content ?? []);
const textOf = (content: any) =>
  blocksOf(content)
    .map((block) => block.text ?? "")
    .join("");

const messages = {
  read: (body: any) => ({
    instructions: textOf(body.system),
    task: textOf(body.messages[0].content),
    turn: body.messages.filter((message: any) => message.role === "assistant").length,
    results: body.messages
      .flatMap((message: any) => blocksOf(message.content))
      .filter((block: any) => block.type === "tool_result")
      .map((block: any) => textOf(block.content)),
    outputLimit: body.max_tokens,
  }),
  write: ({ text = "", calls = [], stop, usage }: Answer, model: string) => ({
    id: newId("msg"),
    type: "message",
    role: "assistant",
    model,
    content: [
      { type: "thinking", thinking: "", signature: "signed" },
      { type: "text", text },
      ...calls.map(({ name, input }) => ({ type: "tool_use", id: newId("toolu"), name, input })),
    ],
    stop_reason: stop ? { "cut-off": "max_tokens", refused: "refusal" }[stop] : calls.length ? "tool_use" : "end_turn",
    usage: usage && {
      input_tokens: usage.input - (usage.cacheRead ?? 0),
      cache_read_input_tokens: usage.cacheRead ?? 0,
      cache_creation_input_tokens: null,
      output_tokens: usage.output,
    },
  }),
};

const responses = {
  read: (body: any) => ({
    instructions: body.instructions ?? "",
    task: textOf(body.input[0].content),
    turn: body.input.filter((item: any) => item.type === "reasoning").length,
    results: body.input.filter((item: any) => item.type === "function_call_output").map((item: any) => item.output),
    outputLimit: body.max_output_tokens,
  }),
  write({ text, calls = [], stop, usage }: Answer, model: string) {
    const part =
      stop === "refused" ? { type: "refusal", refusal: text ?? "No." } : { type: "output_text", text, annotations: [] };
    const message = { type: "message", id: newId("msg"), role: "assistant", status: "completed", content: [part] };

    return {
      id: newId("resp"),
      object: "response",
      model,
      status: stop === "cut-off" ? "incomplete" : "completed",
      incomplete_details: stop === "cut-off" ? { reason: "max_output_tokens" } : null,
      output: [
        { type: "reasoning", id: newId("rs"), summary: [], encrypted_content: "sealed" },
        ...(text || stop === "refused" ? [message] : []),
        ...calls.map(({ name, input }) => ({
          type: "function_call",
          id: newId("fc"),
          call_id: newId("call"),
          name,
          arguments: asJson(input),
        })),
      ],
      usage: usage && {
        input_tokens: usage.input,
        input_tokens_details: { cached_tokens: usage.cacheRead ?? 0 },
        output_tokens: usage.output,
      },
    };
  },
};

const chat = {
  read(body: any) {
    const from = (role: string) =>
      body.messages.filter((message: any) => message.role === role).map((message: any) => textOf(message.content));

    return {
      instructions: from("system").join(""),
      task: from("user")[0],
      turn: from("assistant").length,
      results: from("tool"),
      outputLimit: body.max_tokens ?? body.max_completion_tokens,
    };
  },
  write({ text, calls = [], stop, usage }: Answer, model: string) {
    const tool_calls = calls.map(({ name, input }) => ({
      id: newId("call"),
      type: "function",
      function: { name, arguments: asJson(input) },
    }));
    const ordinaryStop = calls.length ? "tool_calls" : "stop";

    return {
      id: newId("chatcmpl"),
      object: "chat.completion",
      model,
      choices: [
        {
          index: 0,
          message: { role: "assistant", content: text ?? null, tool_calls },
          finish_reason: stop ? { "cut-off": "length", refused: "content_filter" }[stop] : ordinaryStop,
        },
      ],
      usage: usage && {
        prompt_tokens: usage.input,
        prompt_tokens_details: { cached_tokens: usage.cacheRead ?? 0 },
        completion_tokens: usage.output,
      },
    };
  },
};

export const formats = { messages, responses, chat };

const errorTypes: Record<number, string> = {
  400: "invalid_request_error",
  401: "authentication_error",
  404: "not_found_error",
  429: "rate_limit_error",
  529: "overloaded_error",
};

export function errorBody(format: Format, status: number, message: string) {
  const error = { type: errorTypes[status] ?? "api_error", message };
  return format === "messages" ? { type: "error", error } : { error: { ...error, param: null, code: null } };
}
