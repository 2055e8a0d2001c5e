import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { serveGit } from "./git-server.ts";
import { matchOperation } from "./github-requests.ts";
import { repositoryAt, temporaryFolder } from "./repository.ts";

export const token = "dummy-forge-token-0123456789";
export const bot = { login: "github-actions[bot]", type: "Bot" };
export const outsider = { login: "outsider", type: "User" };

interface Answer {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
}

/** Replaces one answer to an operation. With `takesEffect`, the operation is carried out first. */
type Fault = Answer & { operationId: string; takesEffect?: boolean };

const fullName = "acme/shop";
// Far below GitHub's, so that every longer list is paged.
const pageSize = 2;
const essentialFields = ["default_branch", "number", "state", "body", "merged_at", "head", "ref", "id"];
const optionalOperations = ["users/get-authenticated", "pulls/list-commits"];
const refused = (status: number, message: string) => ({ status, json: { message } });

/** A GitHub Enterprise with one repository: its API, and git over HTTP on a real bare repository. */
export class GitHubServer {
  readonly bare = repositoryAt(temporaryFolder());
  readonly pulls: any[] = [];
  readonly comments: any[] = [];
  readonly faults: Fault[] = [];
  /** The operations that changed something, and "push" for each push. */
  readonly writes: string[] = [];
  user = bot;
  mayPush = true;
  /** Leaves out every endpoint and field that slopfix can do without. */
  isSparse = false;
  url = "";
  private readonly violations: string[] = [];

  async start() {
    this.bare.git("init", "--bare", "-qb", "main");
    this.bare.git("config", "uploadpack.allowFilter", "true");

    const server = createServer((request, response) =>
      this.handle(request, response).catch((error) => {
        this.violations.push(error.message);
        response.writeHead(400).end();
      }),
    );
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    this.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

    onTestFinished(() => {
      server.close().closeAllConnections();
      expect(this.violations).toEqual([]);
    });
    return this;
  }

  tipOf(branch: string) {
    return this.bare.git("for-each-ref", "--format=%(objectname)", `refs/heads/${branch}`);
  }

  addPull({ head, base = "main", repository = fullName, ...fields }: Record<string, any>) {
    const number = this.pulls.length + 1;
    const pull = {
      number,
      html_url: `${this.url}/${fullName}/pull/${number}`,
      state: "open",
      body: null,
      merged_at: null,
      user: this.user,
      author_association: "NONE",
      head: { ref: head, sha: this.tipOf(head), repo: { full_name: repository } },
      base: { ref: base, sha: this.tipOf(base) },
      ...fields,
    };
    this.pulls.push(pull);
    return pull;
  }

  addComment(number: number, body: string, user = this.user) {
    this.comments.push({ id: this.comments.length + 1, number, body, user });
    return this.comments.at(-1);
  }

  close(pull, fields = {}) {
    this.followBranches();
    Object.assign(pull, { state: "closed", ...fields });
  }

  private followBranches() {
    for (const { state, head } of this.pulls) if (state === "open") head.sha = this.tipOf(head.ref) || head.sha;
  }

  private async handle(request: IncomingMessage, response: ServerResponse) {
    const url = new URL(request.url!, this.url);
    const input = await buffer(request);
    if (url.pathname.startsWith(`/${fullName}.git/`)) return this.handleGit(request, input, response);

    const isAuthorised = request.headers.authorization === `Bearer ${token}`;
    const {
      status = 200,
      headers,
      json,
    } = isAuthorised
      ? this.answer(request.method!, url, input.length > 0 ? JSON.parse(input.toString()) : undefined)
      : (refused(401, "Bad credentials") as Answer);
    const text = JSON.stringify(json, this.isSparse ? essentialFields : undefined);
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(text);
  }

  private async handleGit(request: IncomingMessage, input: Buffer, response: ServerResponse) {
    const sent = request.headersDistinct.authorization ?? [];
    if (sent.length !== 1 || sent[0] !== `Basic ${btoa(`x-access-token:${token}`)}`)
      return response.writeHead(400).end();
    if (!this.mayPush && request.url!.includes("git-receive-pack")) return response.writeHead(403).end();

    if (request.url!.endsWith("/git-receive-pack")) this.writes.push("push");
    return serveGit(this.bare.root, request, input, response);
  }

  private answer(method: string, url: URL, body: any): Answer {
    const path = url.pathname.replace(/^\/api\/v3/, "");
    const { operationId, parameters } = matchOperation(method, path, url.searchParams, body);
    const fault = this.faults[0]?.operationId === operationId ? this.faults.shift() : undefined;
    if (fault && !fault.takesEffect) return fault;
    if (this.isSparse && optionalOperations.includes(operationId)) return refused(404, "Not Found");
    if (body?.body?.length > 65_536) return refused(422, "body is too long (maximum is 65536 characters)");

    if (method !== "GET") this.writes.push(operationId);
    this.followBranches();
    const answer = this.operations[operationId](parameters, body);
    return fault ?? (Array.isArray(answer.json) ? pageOf(answer.json, url) : answer);
  }

  private readonly operations: Record<string, (parameters: any, body: any) => Answer> = {
    "users/get-authenticated": () =>
      this.user === bot ? refused(403, "Resource not accessible by integration") : { json: this.user },
    "repos/get": () => ({
      json: { full_name: fullName, default_branch: "main", permissions: { admin: false, push: false, pull: false } },
    }),
    "pulls/list": ({ state = "open", head }) => ({
      json: this.pulls
        .filter((pull) => [pull.state, "all"].includes(state) && head === `acme:${pull.head.ref}`)
        .reverse(),
    }),
    "pulls/create": (_, body) => {
      const isHere = ({ state, head }) =>
        state === "open" && head.ref === body.head && head.repo.full_name === fullName;
      const isInvalid = !this.tipOf(body.head) || !body.title || this.pulls.some(isHere);
      return isInvalid ? refused(422, "Validation Failed") : { status: 201, json: this.addPull(body) };
    },
    "pulls/update": ({ pull_number }, body) => ({ json: Object.assign(this.pulls[pull_number - 1], body) }),
    "pulls/list-commits": ({ pull_number }) => {
      const { base, head } = this.pulls[pull_number - 1];
      const messages = this.bare.git("log", "-z", "--format=%B", `${base.sha}..${head.sha}`).split("\0");
      return { json: messages.filter(Boolean).map((message) => ({ commit: { message } })) };
    },
    "issues/list-comments": ({ issue_number }) => ({
      json: this.comments.filter(({ number }) => number === issue_number),
    }),
    "issues/create-comment": ({ issue_number }, { body }) => ({
      status: 201,
      json: this.addComment(issue_number, body),
    }),
    "issues/update-comment": ({ comment_id }, body) => ({ json: Object.assign(this.comments[comment_id - 1], body) }),
  };
}

function pageOf(items: unknown[], url: URL): Answer {
  const page = Number(url.searchParams.get("page") ?? 1);
  url.searchParams.set("page", String(page + 1));

  const headers = items.length > page * pageSize ? { link: `<${url}>; rel="next"` } : undefined;
  return { headers, json: items.slice((page - 1) * pageSize, page * pageSize) };
}
