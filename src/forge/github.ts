import { z } from "zod";
import { Api } from "./api.ts";
import type { Location } from "./location.ts";
import { ForgeError } from "./refusal.ts";

// Only what slopfix cannot do without is required: older servers and proxies leave fields out.
const userSchema = z.object({ login: z.string(), type: z.string().optional() });
const text = z
  .string()
  .nullish()
  // The web editor saves CRLF.
  .transform((body) => body?.replaceAll("\r\n", "\n") ?? "");

const repositorySchema = z.object({
  full_name: z.string().optional(),
  default_branch: z.string().optional(),
  archived: z.boolean().optional(),
  permissions: z.object({ pull: z.boolean().optional(), push: z.boolean().optional() }).optional(),
});

const linkSchema = z.object({ number: z.int(), html_url: z.string().optional() });

const pullRequestSchema = linkSchema.extend({
  state: z.string(),
  body: text,
  merged_at: z.string().nullish(),
  user: userSchema.nullish(),
  author_association: z.string().optional(),
  head: z.object({
    ref: z.string(),
    sha: z.string().nullish(),
    /** Null for a fork that was deleted. */
    repo: z.object({ full_name: z.string().optional() }).nullish(),
  }),
  base: z.object({ ref: z.string() }).optional(),
});

const commentSchema = z.object({
  id: z.number(),
  html_url: z.string().optional(),
  body: text,
  user: userSchema.nullish(),
});
const commitSchema = z.object({ commit: z.object({ message: z.string() }) });

export type PullRequestLink = z.infer<typeof linkSchema>;
export type PullRequest = z.infer<typeof pullRequestSchema>;
export type Comment = z.infer<typeof commentSchema>;
type Author = Pick<PullRequest, "user" | "author_association">;

const insiders = new Set(["OWNER", "MEMBER", "COLLABORATOR"]);

/** What slopfix asks of one repository. */
export class GitHub {
  private readonly api: Api;
  private name: string;
  private self?: Promise<z.infer<typeof userSchema> | undefined>;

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

    const isFromHere = ({ head: { repo } }: PullRequest): boolean =>
      repo !== null && (repo?.full_name ?? this.name).toLowerCase() === this.name.toLowerCase();
    return listed.filter((pull) => pull.head.ref === branch && isFromHere(pull));
  }

  async openPullRequestFrom(branch: string): Promise<PullRequest | undefined> {
    return (await this.pullRequestsFrom(branch)).find(({ state }) => state === "open");
  }

  createPullRequest(fields: { title: string; head: string; base: string; body: string }): Promise<PullRequestLink> {
    return this.api.create(this.path("/pulls"), fields, linkSchema, () => this.openPullRequestFrom(fields.head));
  }

  updatePullRequest(number: number, fields: { body: string; state?: "closed" }): Promise<void> {
    return this.api.patch(this.path(`/pulls/${number}`), fields);
  }

  async commitMessages(number: number): Promise<string[]> {
    const commits = await unlessDenied(this.api.list(this.path(`/pulls/${number}/commits`), {}, commitSchema));
    return commits?.map(({ commit }) => commit.message) ?? [];
  }

  /** Keeps one comment that starts with `marker`. It is not edited if it already reads so. */
  async keepComment(number: number, marker: string, content: string): Promise<Comment> {
    const body = `${marker}\n${content}`.trim();
    const existing = await this.findComment(number, marker, body);
    if (!existing) {
      const path = this.path(`/issues/${number}/comments`);
      return this.api.create(path, { body }, commentSchema, () => this.findComment(number, marker, body));
    }

    if (existing.body.trim() !== body) await this.api.patch(this.path(`/issues/comments/${existing.id}`), { body });
    return existing;
  }

  /** Anyone who can read a repository can open a pull request from one of its branches, and write anything in it. */
  async isTrusted(author: Author): Promise<boolean> {
    const { user, author_association: association } = author;
    const isInsider = user?.type === "Bot" || association === undefined || insiders.has(association);
    return isInsider || (await this.isSelf(author));
  }

  /** The token's own, or else one that needs no edit, as after a change of token. */
  private async findComment(number: number, marker: string, body: string): Promise<Comment | undefined> {
    const comments = await this.api.list(this.path(`/issues/${number}/comments`), {}, commentSchema);
    for (const comment of comments) {
      if (comment.body.startsWith(marker) && (await this.isSelf(comment))) return comment;
    }
    return comments.find((comment) => comment.body.trim() === body);
  }

  private async isSelf({ user }: Author): Promise<boolean> {
    // Null stands for a deleted account.
    if (!user) return user === undefined;

    // An app's token, such as that of Actions, may not ask who it is.
    this.self ??= unlessDenied(this.api.get("/user", userSchema));
    const self = await this.self;
    return self ? user.login === self.login : (user.type ?? "Bot") === "Bot";
  }

  private path(rest: string): string {
    return `/repos/${this.name}${rest}`;
  }
}

async function unlessDenied<T>(reply: Promise<T>): Promise<T | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof ForgeError && error.kind === "denied") return undefined;
    throw error;
  }
}
