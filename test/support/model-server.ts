import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { type Answer, type Call, errorBody, type Format, formats } from "./model-server-formats.ts";
import { refusalOf } from "./model-server-refusals.ts";

export interface ModelRequest {
  format: Format;
  headers: IncomingHttpHeaders;
  body: any;
  instructions: string;
  task: string;
  /** How many replies the conversation already holds. */
  turn: number;
  /** Every tool result so far. */
  results: string[];
  outputLimit: number;
}

export type Script = (request: ModelRequest) => Answer | Promise<Answer>;

export interface ServerOptions {
  /** The only key accepted. Null for a server that wants none. */
  key?: string | null;
  formats?: Format[];
  /** The only models served. By default, any. */
  models?: string[];
}

export const testKey = "test-key-0001";

export const call = {
  read: (path: string): Call => ({ name: "read", input: { path, start_line: null, end_line: null } }),
  search: (text: string): Call => ({ name: "search", input: { text, path: null } }),
  edit: (path: string, old_text: string, new_text: string): Call => ({
    name: "edit",
    input: { path, old_text, new_text },
  }),
  finish: (summary = "Done."): Call => ({ name: "finish", input: { summary } }),
};

/** Makes one call a turn, then finishes. */
export function inTurn(...calls: Call[]): Script {
  return ({ turn }) => ({ calls: [calls[turn] ?? call.finish()] });
}

const paths: Record<string, Format> = {
  "/v1/messages": "messages",
  "/v1/responses": "responses",
  "/v1/chat/completions": "chat",
};

/** A model on loopback that speaks three formats and refuses what the real APIs refuse. */
export async function startModelServer(script: Script, options: ServerOptions = {}) {
  const requests: ModelRequest[] = [];
  const refusals: string[] = [];
  const billed: { input: number; output: number; cacheRead?: number }[] = [];

  const server = createServer(async (incoming, response) => {
    const format = paths[new URL(incoming.url ?? "", "http://localhost").pathname];
    const body: any = await json(incoming).catch(() => undefined);
    if (format === undefined || options.formats?.includes(format) === false) {
      return response.writeHead(404, { "content-type": "text/plain" }).end("404 page not found");
    }

    const refusal = refusalOf(format, incoming.headers, body, { key: testKey, ...options });
    if (refusal !== undefined) {
      refusals.push(refusal.message);
      return sendJson(response, refusal.status, errorBody(format, refusal.status, refusal.message));
    }

    const request = { format, headers: incoming.headers, body, ...formats[format].read(body) };
    requests.push(request);
    const answer = {
      usage: { input: Math.ceil(JSON.stringify(body).length / 4), output: 50 },
      ...(await script(request)),
    };
    if (answer.usage && !answer.error) billed.push(answer.usage);
    respond(response, request, answer);
  });
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  onTestFinished(close);
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Those that were not refused. */
    requests,
    refusals,
    billed,
    close,
  };
}

function respond(response: ServerResponse, { format, body }: ModelRequest, answer: Answer) {
  if (answer.error) {
    const { status, message = "Something went wrong", headers } = answer.error;
    return sendJson(response, status, errorBody(format, status, message), headers);
  }
  if (answer.fault === undefined) return sendJson(response, 200, formats[format].write(answer, body.model));
  if (answer.fault === "wrong-shape") return sendJson(response, 200, { hello: "world" });

  response.writeHead(200, { "content-type": "application/json" });
  if (answer.fault === "not-json") response.end("<html>");
  else response.write('{"id":', () => response.destroy());
}

function sendJson(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}
