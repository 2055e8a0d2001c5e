import { join } from "node:path";
import { fetchMissingFiles } from "./clone/partial-clone.ts";
import { git, splitNul } from "./git.ts";

const installedPackages = /(^|\/)(node_modules|\.?venv|__pycache__)(\/|$)/;

// Fixed, so that the same working tree always gives the same commit and an interrupted run can be resumed.
const snapshotIdentity = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((who) => [
    [`GIT_${who}_NAME`, "slopfix"],
    [`GIT_${who}_EMAIL`, "slopfix@localhost"],
    [`GIT_${who}_DATE`, "2000-01-01T00:00:00Z"],
  ]),
);

/** Paths that differ from HEAD, staged or not, and untracked files that git does not ignore. */
export async function uncommittedPaths(root: string): Promise<string[]> {
  const args = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules=dirty"];
  const isForeign = (entry: string): boolean =>
    entry.startsWith("??") && (entry.endsWith("/") || installedPackages.test(entry.slice(3)));

  const status = await git(root, args).catch(async (error: unknown) => {
    // If a partial clone lacks HEAD's folders, this says so in better words than git's.
    await fetchMissingFiles(root, "HEAD");
    throw error;
  });
  const entries = splitNul(status).filter((entry) => !isForeign(entry));
  return [...new Set(entries.map((entry) => entry.slice(3)))];
}

/**
 * Tracked files that git was told not to look at: those outside a sparse checkout, and those marked skip-worktree or
 * assume-unchanged. What the checkout holds of them may differ from every commit.
 */
export async function unwatchedPaths(root: string): Promise<string[]> {
  const entries = splitNul(await git(root, ["ls-files", "-v", "-z"]));
  return entries.filter((entry) => /^[Sa-z]/.test(entry)).map((entry) => entry.slice(2));
}

/** Commits `paths` as they are on disk on top of `head`, through a private index. No ref points at the result. */
export async function snapshot(root: string, head: string, paths: string[], scratchDir: string): Promise<string> {
  const env = { GIT_INDEX_FILE: join(scratchDir, "snapshot-index"), ...snapshotIdentity };
  const input = paths.map((path) => `${path}\0`).join("");

  await git(root, ["read-tree", head], { env });
  await git(root, ["update-index", "--add", "--remove", "--replace", "-z", "--stdin"], { env, input });
  const tree = await git(root, ["write-tree"], { env });
  return git(root, ["commit-tree", "--no-gpg-sign", "-p", head, "-m", "Uncommitted work", tree], { env });
}
