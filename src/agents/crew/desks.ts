import { rm } from "node:fs/promises";
import { join } from "node:path";
import PQueue from "p-queue";
import { git } from "../../git/git.ts";
import { moveWorktree } from "../../git/worktrees.ts";

/** The agents' worktrees. Each is used by one task at a time and then reset, which is far cheaper than a new one. */
export class Desks {
  private readonly root: string;
  private readonly scratchDir: string;
  private readonly free: string[] = [];
  // Concurrent `git worktree add`s read one another's half-written records. The checkouts can overlap.
  private readonly registry = new PQueue({ concurrency: 1 });
  private created = 0;

  constructor(root: string, scratchDir: string) {
    this.root = root;
    this.scratchDir = scratchDir;
  }

  async use<Result>(commit: string, work: (worktree: string) => Promise<Result>): Promise<Result> {
    const worktree = await this.prepare(commit);
    const result = await work(worktree);
    this.free.push(worktree);
    return result;
  }

  private async prepare(commit: string): Promise<string> {
    const used = this.free.pop();
    if (used === undefined) return this.create(commit);

    try {
      await moveWorktree(used, commit);
      await git(used, ["clean", "-ffdxq"]);
      return used;
    } catch {
      // An agent left it locked or broken.
      await rm(used, { recursive: true, force: true });
      return this.create(commit);
    }
  }

  private async create(commit: string): Promise<string> {
    const worktree = join(this.scratchDir, `agent-${++this.created}`);
    await this.registry.add(() => git(this.root, ["worktree", "add", "--detach", "--no-checkout", worktree, commit]));
    await moveWorktree(worktree, commit);
    return worktree;
  }
}
