import { lstat, rm } from "node:fs/promises";
import { join } from "node:path";
import { addUnfilteredWorktree } from "../../git/clone/private-clone.ts";
import { forceCheckout } from "../../git/clone/worktrees.ts";
import { git, splitNul } from "../../git/git.ts";
import type { Repository } from "../../git/repository.ts";

export interface PooledWorktree {
  worktree: string;
  /** The commit that it holds exactly, if it is known to. */
  holds?: string;
}

/** The agents' worktrees. Each is used by one task at a time and then reset, which is far cheaper than a new one. */
export class WorktreePool {
  private readonly repository: Repository;
  private readonly scratchDir: string;
  private readonly free: PooledWorktree[] = [];
  private created = 0;

  constructor(repository: Repository, scratchDir: string) {
    this.repository = repository;
    this.scratchDir = scratchDir;
  }

  async use<Result>(commit: string, work: (pooled: PooledWorktree) => Promise<Result>): Promise<Result> {
    const pooled = { worktree: await this.prepare(commit) };
    const result = await work(pooled);
    this.free.push(pooled);
    return result;
  }

  private async prepare(commit: string): Promise<string> {
    const used = this.free.pop();
    if (!used) return this.create(commit);
    if (used.holds === commit) return used.worktree;

    try {
      await assertIsWorktree(used.worktree);
      await forceCheckout(used.worktree, commit);
      if (!used.holds) await git(used.worktree, ["clean", "-ffdxq"]);
      return used.worktree;
    } catch {
      // An agent left it locked or broken.
      await rm(used.worktree, { recursive: true, force: true });
      return this.create(commit);
    }
  }

  private async create(commit: string): Promise<string> {
    const worktree = join(this.scratchDir, `agent-${++this.created}`);
    await addUnfilteredWorktree(this.repository, worktree, commit);
    return worktree;
  }
}

/** Most tasks end without an edit. One command shows that, and spares the worktree its reset. */
export async function isUntouched(pooled: PooledWorktree, commit: string): Promise<boolean> {
  await assertIsWorktree(pooled.worktree);

  const args = ["status", "--porcelain=v2", "-z", "--branch", "--ignored", "-unormal", "--ignore-submodules=all"];
  const entries = splitNul(await git(pooled.worktree, args));
  const isClean = entries.every((entry) => entry.startsWith("# ")) && entries.includes(`# branch.oid ${commit}`);
  if (isClean && entries.includes("# branch.head (detached)")) pooled.holds = commit;
  return isClean;
}

// Without its .git file, git would act on whatever repository it finds in the folders above.
async function assertIsWorktree(folder: string): Promise<void> {
  const stats = await lstat(join(folder, ".git")).catch(() => undefined);
  if (!stats?.isFile()) throw new Error("the agent removed or replaced its worktree's .git");
}
