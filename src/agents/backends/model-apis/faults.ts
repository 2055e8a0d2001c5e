import { z } from "zod";
import { messageOf } from "../../../utils/errors.ts";
import type { Endpoint } from "./endpoint.ts";

export interface Fault {
  /**
   * - `fatal`: no request can succeed.
   * - `unreachable`, `busy`: the request was not taken up, and may be tried again.
   * - `lost`: the reply was dropped or garbled, so it may have been paid for.
   * - `rejected`, `too-long`: this request would only fail again.
   */
  kind: "fatal" | "unreachable" | "busy" | "lost" | "rejected" | "too-long";
  reason: string;
  retryAfterMs?: number;
}

// The errors of both SDKs have this shape.
const httpError = z.object({ status: z.number(), headers: z.instanceof(Headers), error: z.unknown().optional() });

const noConnection =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH|UND_ERR_CONNECT_TIMEOUT)$|CERT|SSL|TLS|bad port/;
const noCredit = /insufficient_quota|credit balance|spend.?limit|usage limits|billing_/i;
const badKey = /(invalid|incorrect|valid).{0,10}api.?key|api.?key.{0,10}(invalid|not valid)/i;
const badModel =
  /model_not_found|\bmodel\b.{0,100}(not found|does not exist)|(invalid|unknown|not a valid) model|does not support tools/i;
// Some gateways answer 403 for the content of one prompt.
const flagged = /moderation|flagged/i;
const tooLong = /context.(length|window|size)|too long|too large|too many tokens/i;

export function classifyFault(error: unknown, endpoint: Endpoint): Fault {
  const { host } = new URL(endpoint.url);
  const http = httpError.safeParse(error).data;
  if (http === undefined) return connectionFault(error, host);

  const reason = `${host} answered ${messageOf(error)}`;
  const details = detailsOf(error);
  const remedy = remedyFor(http.status, details, endpoint);
  if (remedy !== undefined) return { kind: "fatal", reason: `${remedy}: ${reason}` };

  const isBusy = http.status >= 500 || [408, 409, 429].includes(http.status);
  if (isBusy) return { kind: "busy", reason, retryAfterMs: retryAfter(http.headers) };
  return { kind: http.status === 413 || tooLong.test(details) ? "too-long" : "rejected", reason };
}

/** Whether the server lacks the endpoint, or wants this model's tools on the other one. */
export function isWrongFormat(error: unknown): boolean {
  const { status = 0 } = httpError.safeParse(error).data ?? {};
  const details = detailsOf(error);

  if (status === 400) return /v1\/responses|responses api/i.test(details);
  return [404, 405, 501].includes(status) && !badModel.test(details);
}

function remedyFor(status: number, details: string, { key, keyVariable, model }: Endpoint): string | undefined {
  if ((status >= 500 && status !== 501) || flagged.test(details)) return undefined;
  if (status === 402 || noCredit.test(details)) return "the account has no credit left";
  if (status === 401 || status === 403 || badKey.test(details)) {
    return key === undefined
      ? `the server wants a key; set ${keyVariable}`
      : `the key was refused; check ${keyVariable}`;
  }

  const isMisaddressed = status < 400 || [404, 405, 501].includes(status) || badModel.test(details);
  return isMisaddressed ? `${model} cannot be used there; check --model and --base-url` : undefined;
}

function connectionFault(error: unknown, host: string): Fault {
  let cause = error;
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;

  const code = z.object({ code: z.string() }).safeParse(cause).data?.code ?? messageOf(cause);
  if (noConnection.test(code)) return { kind: "unreachable", reason: `${host} cannot be reached (${code})` };

  const detail = cause instanceof z.ZodError ? "not in the API's format" : messageOf(cause);
  return { kind: "lost", reason: `the reply from ${host} was dropped or malformed (${detail})` };
}

function detailsOf(error: unknown): string {
  return `${messageOf(error)} ${JSON.stringify(httpError.safeParse(error).data?.error ?? "")}`;
}

function retryAfter(headers: Headers): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const readings = [
    Number.parseFloat(headers.get("retry-after-ms") ?? ""),
    Number.parseFloat(value) * 1000,
    Date.parse(value) - Date.now(),
  ];
  return readings.find((milliseconds) => milliseconds >= 0);
}
