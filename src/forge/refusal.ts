import { z } from "zod";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { parseJson } from "../utils/json.ts";

export interface Reply {
  /** Zero when no answer came. */
  status: number;
  headers: Headers;
  text: string;
}

export class ForgeError extends SlopfixError {
  /** `denied`: the token may not do that. `outage`: the request may have taken effect all the same. */
  readonly kind: "denied" | "outage" | "other";

  constructor(message: string, kind: ForgeError["kind"] = "other") {
    super(message, exitCodes.serviceFailed);
    this.kind = kind;
  }
}

const errorSchema = z.object({
  message: z.string(),
  errors: z.array(z.union([z.string(), z.object({ message: z.string().optional() })])).optional(),
});

// GitHub asks for a minute's pause where a secondary limit names no time.
const defaultPauseMs = 60_000;

export function isOutage({ status }: Reply): boolean {
  return status === 0 || status >= 500;
}

/** How long a rate limit lasts, or undefined if the reply is not about one. */
export function rateLimitPauseMs({ status, headers, text }: Reply): number | undefined {
  if (status !== 403 && status !== 429) return undefined;

  const [retryAfter = Number.NaN, reset = Number.NaN] = ["retry-after", "x-ratelimit-reset"].map((name) =>
    Number.parseFloat(headers.get(name) ?? ""),
  );
  if (retryAfter >= 0) return retryAfter * 1000;
  if (headers.get("x-ratelimit-remaining") === "0" && reset > 0) return Math.max(0, reset * 1000 - Date.now()) + 1000;
  return status === 429 || /rate limit/i.test(text) ? defaultPauseMs : undefined;
}

export function remedyFor(reply: Reply): { remedy: string; kind: ForgeError["kind"] } {
  const { status, text } = reply;
  const pauseMs = rateLimitPauseMs(reply);

  if (isOutage(reply)) return { kind: "outage", remedy: "Check GITHUB_API_URL, or run slopfix again later." };
  if (pauseMs !== undefined) {
    const until = new Date(Date.now() + pauseMs).toISOString();
    return { kind: "other", remedy: `The token's rate limit is used up. Run slopfix again after ${until}.` };
  }
  if (text.includes("not permitted to create")) {
    const setting = '"Allow GitHub Actions to create and approve pull requests"';
    return { kind: "denied", remedy: `Turn on ${setting} under Settings > Actions > General, or use another token.` };
  }
  if (status === 401)
    return { kind: "other", remedy: "The token is wrong or has expired. Check GITHUB_TOKEN or GH_TOKEN." };
  if (status === 403) return { kind: "denied", remedy: 'Give the token the permission "pull-requests: write".' };
  if (status === 404) {
    return { kind: "denied", remedy: "Check GITHUB_REPOSITORY and GITHUB_API_URL, and that the token has access." };
  }
  return {
    kind: "other",
    remedy: status < 400 ? "A redirect to another host is not followed; check GITHUB_API_URL." : "",
  };
}

export function causeOf({ status, text }: Reply): string {
  if (status === 0) return text;

  const { data } = errorSchema.safeParse(parseJson(text));
  const details = data?.errors?.map((error) => (typeof error === "string" ? error : error.message)) ?? [];
  return [`HTTP ${status}`, data?.message, ...details].filter(Boolean).join(", ");
}
