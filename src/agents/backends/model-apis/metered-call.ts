import { setTimeout as sleep } from "node:timers/promises";
import { type Budget, type Charge, noCharge } from "../../budget/budget.ts";
import type { Tariff } from "../../budget/prices.ts";
import type { Health, Setback } from "../health.ts";
import type { RecordedJob } from "../recorded-job.ts";
import type { Endpoint } from "./endpoint.ts";
import { classifyFault, type Fault } from "./faults.ts";
import type { Conversation, Reply } from "./provider.ts";

/** What all the agents of a run share. */
export interface Account {
  endpoint: Endpoint;
  tariff: Tariff;
  budget: Budget;
  health: Health;
  /** Input that the server counts beyond what it is sent, as a gateway with a prompt of its own does. */
  hiddenInputTokens: number;
}

export interface Call {
  conversation: Conversation;
  /** No fewer than the request holds. */
  inputTokens: number;
  job: RecordedJob;
}

const outputLimits = [16_000, 8000, 4000, 2000, 1000];
const replyTimeoutMs = 300_000;
const retryDelaysMs = [500, 1000, 2000, 4000];
const maxRetryDelayMs = 60_000;
const retriesFor: Partial<Record<Fault["kind"], number>> = { busy: retryDelaysMs.length, unreachable: 2, lost: 1 };

/** Gets one reply, within the budget, trying again where that may help. */
export async function meteredCall(account: Account, call: Call): Promise<Reply | Setback> {
  const { health } = account;
  const attempts = health.begin();

  for (let retries = 0; ; retries++) {
    const result = await attempt(account, call);
    if ("stop" in result) attempts.succeed();
    if (!("kind" in result)) return result;

    call.job.record("fault", result);
    const { kind, reason, retryAfterMs = (retryDelaysMs[retries] ?? 0) * (1 + Math.random() / 4) } = result;
    if (retries < (retriesFor[kind] ?? 0) && retryAfterMs <= maxRetryDelayMs) {
      await sleep(retryAfterMs, undefined, { signal: call.job.signal });
      continue;
    }

    if (kind === "fatal" || kind === "unreachable") return health.giveUp(reason);
    return kind === "too-long" ? { status: "failed", reason } : attempts.fail(reason);
  }
}

async function attempt(account: Account, call: Call): Promise<Reply | Setback | Fault> {
  const { budget, health, tariff, endpoint } = account;
  const { signal } = call.job;
  signal.throwIfAborted();

  const reservation = await budget.reserve(offersFor(account, call), signal);
  if (reservation === undefined || health.outage) {
    reservation?.settle(noCharge);
    return health.outage ?? budget.exhausted();
  }

  // Unless the server says otherwise, a call is taken to have cost all that it could.
  let charge: Charge = reservation.offer;
  const { output } = reservation.offer;
  const timeout = AbortSignal.timeout(replyTimeoutMs);
  try {
    const reply = await call.conversation.send(output, AbortSignal.any([signal, timeout]));
    const usage = reply.usage?.input
      ? reply.usage
      : { input: call.inputTokens, output: Math.min(output, bytesOf(reply)) };
    charge = tariff.charge(usage);
    account.hiddenInputTokens = Math.max(account.hiddenInputTokens, usage.input - call.inputTokens);
    call.job.record("reply", { ...reply, costUsd: tariff.isPriced ? charge.usd : undefined });

    const wasStarved = reply.stop === "cut-off" && output !== outputLimits[0];
    return wasStarved ? budget.exhausted() : { ...reply, usage };
  } catch (error) {
    signal.throwIfAborted();
    if (timeout.aborted) return { kind: "rejected", reason: `no reply came in ${replyTimeoutMs / 60_000} minutes` };

    const fault = classifyFault(error, endpoint);
    if (fault.kind !== "lost") charge = noCharge;
    return fault;
  } finally {
    reservation.settle(charge);
  }
}

function offersFor({ tariff, hiddenInputTokens }: Account, call: Call): (Charge & { output: number })[] {
  const input = call.inputTokens + hiddenInputTokens;
  return outputLimits.map((output) => ({ output, ...tariff.charge({ input, cacheWrite: input, output }) }));
}

/** No token is shorter than a byte, so this bounds the tokens of any text in any tokenizer. */
export function bytesOf(value: object | string): number {
  return Buffer.byteLength(JSON.stringify(value));
}
