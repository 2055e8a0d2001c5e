import { constants } from "node:fs";
import { copyFile, lstat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { git, gitBytes, splitNul } from "../git.ts";
import { unwatchedPaths } from "../snapshot.ts";
import { filteredFiles } from "./filters.ts";

/**
 * Gives the files of `filters` in `clone` the content that they have in a checkout of `commit` at `root`. Those filters
 * work only there, since they keep keys and programs in its git directory, its settings or its ignored files.
 * slopfix never edits such a file, so one content serves all commits of a run.
 */
export async function fillFilteredFiles(
  root: string,
  clone: string,
  commit: string,
  filters: Set<string>,
): Promise<void> {
  if (filters.size === 0) return;

  const tracked = splitNul(await git(clone, ["ls-files", "-z"]));
  const paths: string[] = [];
  for (const [path, filter] of await filteredFiles(root, commit, tracked)) {
    if (filters.has(filter) && (await lstat(join(clone, path)).catch(() => undefined))?.isFile()) paths.push(path);
  }
  if (paths.length === 0) return;

  const changed = splitNul(await git(root, ["diff-index", "-z", "--name-only", "--ignore-submodules", commit, "--"]));
  const mayDiffer = new Set([...changed, ...(await unwatchedPaths(root))]);
  for (const path of paths) {
    const target = join(clone, path);
    if (mayDiffer.has(path))
      await writeFile(target, await gitBytes(root, ["cat-file", "--filters", `${commit}:${path}`]));
    else await copyFile(join(root, path), target, constants.COPYFILE_FICLONE);
  }

  // Otherwise each move to another commit would bring the stored form back, and `git add` would store a secret as it is.
  await git(clone, ["update-index", "--skip-worktree", "-z", "--stdin"], { input: paths.join("\0") });
}
