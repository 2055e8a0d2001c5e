import { z } from "zod";
import { Api } from "./api.ts";
import type { Location } from "./location.ts";
import { ForgeError } from "./refusal.ts";

const user = z.object({ login: z.string(), type: z.string().optional() });
const text = z
  .string()
  .nullish()
  // The web editor saves CRLF.
  .transform((body) => body?.replaceAll("\r\n", "\n") ?? "");

const repositorySchema = z.object({
  full_name: z.string().optional(),
  default_branch: z.string(),
  archived: z.boolean().optional(),
  permissions: z.object({ pull: z.boolean().optional(), push: z.boolean().optional() }).optional(),
});

const pullRequestSchema = z.object({
  number: z.int(),
  html_url: z.string(),
  state: z.string(),
  body: text,
  merged_at: z.string().nullish(),
  user: user.nullish(),
  author_association: z.string().optional(),
  head: z.object({ ref: z.string(), sha: z.string(), repo: z.object({ full_name: z.string() }).nullish() }),
  base: z.object({ ref: z.string() }),
});

const commentSchema = z.object({ id: z.number(), html_url: z.string().optional(), body: text, user: user.nullish() });
const commitSchema = z.object({ commit: z.object({ message: z.string() }) });

export type PullRequest = z.infer<typeof pullRequestSchema>;
export type Comment = z.infer<typeof commentSchema>;
type Author = Pick<PullRequest, "user" | "author_association">;

const insiders = new Set(["OWNER", "MEMBER", "COLLABORATOR"]);

/** What slopfix asks of one repository. */
export class GitHub {
  private readonly api: Api;
  private name: string;
  private login?: Promise<string | undefined>;

  constructor(location: Location, signal?: AbortSignal) {
    this.api = new Api(location, signal);
    this.name = location.repository;
  }

  /** Also learns the repository's present name, which after a rename is not the one in the remote's URL. */
  async repository(): Promise<z.infer<typeof repositorySchema>> {
    const repository = await this.api.get(this.path(""), repositorySchema);
    this.name = repository.full_name ?? this.name;
    return repository;
  }

  /** Open and closed ones, without those from a fork's branch of the same name. */
  async pullRequestsFrom(branch: string): Promise<PullRequest[]> {
    const query = { state: "all", head: `${this.name.split("/")[0]}:${branch}` };
    const listed = await this.api.list(this.path("/pulls"), query, pullRequestSchema);

    const isFromHere = ({ head }: PullRequest): boolean =>
      head.repo?.full_name.toLowerCase() === this.name.toLowerCase();
    return listed.filter((pull) => pull.head.ref === branch && isFromHere(pull));
  }

  async openPullRequestFrom(branch: string): Promise<PullRequest | undefined> {
    return (await this.pullRequestsFrom(branch)).find(({ state }) => state === "open");
  }

  createPullRequest(fields: { title: string; head: string; base: string; body: string }): Promise<PullRequest> {
    return this.api.create(this.path("/pulls"), fields, pullRequestSchema, () => this.openPullRequestFrom(fields.head));
  }

  updatePullRequest(number: number, fields: { body: string; state?: "closed" }): Promise<void> {
    return this.api.patch(this.path(`/pulls/${number}`), fields);
  }

  async commitMessages(number: number): Promise<string[]> {
    const commits = await this.api.list(this.path(`/pulls/${number}/commits`), {}, commitSchema);
    return commits.map(({ commit }) => commit.message);
  }

  /** Keeps one comment that starts with `marker`. It is not edited if it already reads so. */
  async keepComment(number: number, marker: string, content: string): Promise<Comment> {
    const body = `${marker}\n${content}`.trim();
    const existing = await this.findComment(number, marker);
    if (!existing) {
      const path = this.path(`/issues/${number}/comments`);
      return this.api.create(path, { body }, commentSchema, () => this.findComment(number, marker));
    }

    if (existing.body.trim() !== body) await this.api.patch(this.path(`/issues/comments/${existing.id}`), { body });
    return existing;
  }

  /** Anyone who can read a repository can open a pull request from one of its branches, and write anything in it. */
  async isTrusted(author: Author): Promise<boolean> {
    const isInsider = author.user?.type === "Bot" || insiders.has(author.author_association ?? "");
    return isInsider || (await this.isSelf(author));
  }

  private async findComment(number: number, marker: string): Promise<Comment | undefined> {
    for (const comment of await this.api.list(this.path(`/issues/${number}/comments`), {}, commentSchema)) {
      if (comment.body.startsWith(marker) && (await this.isSelf(comment))) return comment;
    }
    return undefined;
  }

  private async isSelf({ user }: Author): Promise<boolean> {
    this.login ??= this.findLogin();
    const login = await this.login;
    return login === undefined ? user?.type === "Bot" : user?.login === login;
  }

  /** Undefined for an app's token, such as that of Actions, which may not ask who it is. */
  private async findLogin(): Promise<string | undefined> {
    try {
      return (await this.api.get("/user", user)).login;
    } catch (error) {
      if (error instanceof ForgeError && error.kind === "denied") return undefined;
      throw error;
    }
  }

  private path(rest: string): string {
    return `/repos/${this.name}${rest}`;
  }
}
