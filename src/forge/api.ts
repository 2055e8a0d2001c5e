import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { messageOf } from "../utils/errors.ts";
import { parseJson } from "../utils/json.ts";
import { version } from "../utils/package-files.ts";
import type { Location } from "./location.ts";
import { redact } from "./redact.ts";
import { causeOf, ForgeError, isOutage, type Reply, rateLimitPauseMs, remedyFor } from "./refusal.ts";

interface Call {
  method: "GET" | "POST" | "PATCH";
  url: string;
  body?: object;
}

const outagePausesMs = [250, 1000, 3000];
const maxPauseMs = 90_000;
const patienceMs = 30_000;
const maxRedirects = 3;

/** GitHub's REST API: retries, paging and redirects, with replies checked against schemas. */
export class Api {
  private readonly location: Pick<Location, "apiUrl" | "token">;
  private readonly signal?: AbortSignal;

  constructor(location: Pick<Location, "apiUrl" | "token">, signal?: AbortSignal) {
    this.location = location;
    this.signal = signal;
  }

  get<T>(path: string, schema: z.ZodType<T>): Promise<T> {
    return this.read({ method: "GET", url: this.location.apiUrl + path }, schema);
  }

  async patch(path: string, body: object): Promise<void> {
    await this.send({ method: "PATCH", url: this.location.apiUrl + path, body });
  }

  async list<T>(path: string, query: Record<string, string>, item: z.ZodType<T>): Promise<T[]> {
    const items: T[] = [];
    let url: string | undefined =
      `${this.location.apiUrl}${path}?${new URLSearchParams({ ...query, per_page: "100" })}`;

    while (url) {
      const call: Call = { method: "GET", url };
      const reply = await this.send(call);
      items.push(...parseReply(call, reply, z.array(item)));
      url = /<([^>]+)>;\s*rel="next"/.exec(reply.headers.get("link") ?? "")?.[1];
    }
    return items;
  }

  /** A POST that met an outage may have taken effect, so `findCreated` is asked before it is sent again. */
  async create<T>(
    path: string,
    body: object,
    schema: z.ZodType<T>,
    findCreated: () => Promise<T | undefined>,
  ): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.read({ method: "POST", url: this.location.apiUrl + path, body }, schema);
      } catch (error) {
        const pauseMs = outagePausesMs[attempt];
        if (!(error instanceof ForgeError) || error.kind !== "outage" || pauseMs === undefined) throw error;
        await sleep(pauseMs, undefined, { signal: this.signal });
      }

      const created = await findCreated();
      if (created) return created;
    }
  }

  private async read<T>(call: Call, schema: z.ZodType<T>): Promise<T> {
    return parseReply(call, await this.send(call), schema);
  }

  private async send(call: Call): Promise<Reply> {
    if (!this.isOwn(call.url)) throw new ForgeError("GitHub's reply links to another host. Check GITHUB_API_URL.");

    for (let attempt = 0; ; attempt++) {
      const reply = await this.follow(call);
      if (reply.status >= 200 && reply.status < 300) return reply;

      const mayRepeat = isOutage(reply) && call.method !== "POST";
      const pauseMs = mayRepeat ? outagePausesMs[attempt] : rateLimitPauseMs(reply);
      if (pauseMs === undefined || pauseMs > maxPauseMs || attempt >= outagePausesMs.length) {
        const { remedy, kind } = remedyFor(reply);
        const cause = redact(causeOf(reply), this.location.token).replace(/\.$/, "");
        throw new ForgeError(`GitHub failed ${describe(call)}: ${cause}. ${remedy}`.trim(), kind);
      }
      await sleep(pauseMs, undefined, { signal: this.signal });
    }
  }

  // A renamed repository redirects. fetch's own handling would turn a POST into a GET, and would leave the host.
  private async follow(call: Call, redirects = 0): Promise<Reply> {
    const reply = await this.exchange(call);
    const target = [301, 302, 307, 308].includes(reply.status) && reply.headers.get("location");
    const url = target && URL.parse(target, call.url)?.href;

    return url && this.isOwn(url) && redirects < maxRedirects ? this.follow({ ...call, url }, redirects + 1) : reply;
  }

  private async exchange({ method, url, body }: Call): Promise<Reply> {
    try {
      const response = await fetch(url, {
        method,
        body: body && JSON.stringify(body),
        headers: {
          accept: "application/vnd.github+json",
          authorization: `Bearer ${this.location.token}`,
          "user-agent": `slopfix/${version}`,
          "x-github-api-version": "2022-11-28",
          ...(body && { "content-type": "application/json" }),
        },
        redirect: "manual",
        signal: AbortSignal.any([AbortSignal.timeout(patienceMs), ...(this.signal ? [this.signal] : [])]),
      });
      return { status: response.status, headers: response.headers, text: await response.text() };
    } catch (error) {
      this.signal?.throwIfAborted();
      return { status: 0, headers: new Headers(), text: messageOf((error as Error).cause ?? error) };
    }
  }

  private isOwn(url: string): boolean {
    return URL.parse(url)?.origin === new URL(this.location.apiUrl).origin;
  }
}

function parseReply<T>(call: Call, { text }: Reply, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(parseJson(text));
  if (parsed.success) return parsed.data;

  throw new ForgeError(`The reply to ${describe(call)} is not one of GitHub's. Check GITHUB_API_URL.`);
}

function describe({ method, url }: Call): string {
  return `${method} ${new URL(url).pathname}`;
}
