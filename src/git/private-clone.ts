import { existsSync } from "node:fs";
import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { git } from "./git.ts";
import type { Repository } from "./repository.ts";
import { moveWorktree } from "./worktrees.ts";

const copiedFiles = ["shallow", "info/attributes", "info/exclude"];

/**
 * Checks out `commit` in a repository that reads the user's objects and settings, and starts with the same refs. In a
 * linked worktree, a command that stashes, tags, sets config or installs hooks would do so for the user too.
 * `git clone --shared` would not do: it drops the settings, and does not share the objects of a shallow clone.
 */
export async function addPrivateClone({ root, commonDir }: Repository, folder: string, commit: string): Promise<void> {
  const gitDir = join(folder, ".git");
  const env = { GIT_DEFAULT_HASH: commit.length === 40 ? "sha1" : "sha256", GIT_DEFAULT_REF_FORMAT: "files" };
  await git(root, ["init", "--quiet", "--template=", folder], { env });
  for (const name of ["info", "hooks"]) await mkdir(join(gitDir, name), { recursive: true });

  const refFormat = "--format=%(objectname) %(refname)";
  const refs = await git(root, ["for-each-ref", refFormat, "refs/heads", "refs/remotes", "refs/tags"]);
  await writeFile(join(gitDir, "packed-refs"), refs && `${refs}\n`);
  await writeFile(join(gitDir, "objects/info/alternates"), `${join(commonDir, "objects")}\n`);
  for (const name of copiedFiles.filter((path) => existsSync(join(commonDir, path)))) {
    await copyFile(join(commonDir, name), join(gitDir, name));
  }

  // The last value of a setting wins.
  const config = [
    `[include]\npath = ${quote(join(commonDir, "config"))}`,
    await readFile(join(gitDir, "config"), "utf8"),
    `[core]\nworktree = ${quote(folder)}\nsparseCheckout = false\n`,
  ];
  await writeFile(join(gitDir, "config"), config.join("\n"));
  await moveWorktree(folder, commit);
}

function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
