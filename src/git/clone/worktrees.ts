import { readdir, readFile, rm } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { git } from "../git.ts";
import type { Repository } from "../repository.ts";

// Without this, checking out an LFS pointer would download its content.
const offline = { GIT_LFS_SKIP_SMUDGE: "1" };

/** Makes the tracked files those of `commit`, whatever was done to them. Untracked files stay. */
export async function forceCheckout(folder: string, commit: string): Promise<void> {
  await git(folder, ["checkout", "--quiet", "--force", "--detach", "--no-recurse-submodules", commit], {
    env: offline,
    config: ["core.sparseCheckout=false"],
  });
}

/** Deletes `folder`, and git's records of the worktrees in it, in whatever state a killed run left them. */
export async function removeWorktreesIn({ commonDir }: Repository, folder: string): Promise<void> {
  const records = join(commonDir, "worktrees");
  for (const name of await readdir(records).catch(() => [])) {
    const location = await readFile(join(records, name, "gitdir"), "utf8").catch(() => "");
    const isOurs = resolve(records, name, location.trim()).startsWith(folder + sep);
    if (isOurs) await rm(join(records, name), { recursive: true, force: true });
  }
  await rm(folder, { recursive: true, force: true, maxRetries: 3 });
}
