import { existsSync } from "node:fs";
import { copyFile, mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { git } from "../git.ts";
import type { Repository } from "../repository.ts";
import { fillFilteredFiles } from "./filtered-content.ts";
import { configuredFilters } from "./filters.ts";
import { fetchMissingFiles } from "./partial-clone.ts";
import { forceCheckout } from "./worktrees.ts";

const copiedFiles = ["shallow", "info/attributes", "info/exclude"];

/** As `info/attributes`, this overrides every other attributes file. */
export const withoutFilters = "* -filter\n";

/**
 * Checks out `commit` in a repository that reads the user's objects and settings, and starts with the same refs. In a
 * linked worktree, a command that stashes, tags, sets config or installs hooks would do so for the user too.
 * `git clone --shared` would not do: it drops the settings, and does not share the objects of a shallow clone.
 */
export async function addPrivateClone(repository: Repository, folder: string, commit: string): Promise<void> {
  const { root, commonDir } = repository;
  const gitDir = join(folder, ".git");
  await fetchMissingFiles(root, commit);
  await borrowObjects(repository, folder, gitDir, commit);

  const refFormat = "--format=%(objectname) %(refname)";
  const refs = await git(root, ["for-each-ref", refFormat, "refs/heads", "refs/remotes", "refs/tags"]);
  await writeFile(join(gitDir, "packed-refs"), refs && `${refs}\n`);
  await linkAnnexedContent(commonDir, gitDir);

  // LFS works in any clone, and its content is filled in later from its store.
  const filters = await configuredFilters(root);
  filters.delete("lfs");

  // The last value of a setting wins.
  const config = [
    `[include]\npath = ${quote(join(commonDir, "config"))}`,
    await readFile(join(gitDir, "config"), "utf8"),
    `[core]\nworktree = ${quote(folder)}\nsparseCheckout = false\n`,
    ...[...filters].map((name) => `[filter ${quote(name)}]\nclean =\nsmudge =\nprocess =\nrequired = false\n`),
  ];
  await writeFile(join(gitDir, "config"), config.join("\n"));
  await forceCheckout(folder, commit);
  await fillFilteredFiles(root, folder, commit, filters);
}

/**
 * Checks out `commit` with no filter and none of the repository's settings, so that encrypted files stay encrypted.
 * The git directory lies beside `folder`.
 */
export async function addUnfilteredWorktree(repository: Repository, folder: string, commit: string): Promise<void> {
  const gitDir = `${folder}.clone`;
  await borrowObjects(repository, folder, gitDir, commit);
  await writeFile(join(gitDir, "info/attributes"), `\n${withoutFilters}`, { flag: "a" });
  await forceCheckout(folder, commit);
}

async function borrowObjects(
  { root, commonDir }: Repository,
  folder: string,
  gitDir: string,
  commit: string,
): Promise<void> {
  const env = { GIT_DEFAULT_HASH: commit.length === 40 ? "sha1" : "sha256", GIT_DEFAULT_REF_FORMAT: "files" };
  const place = gitDir === join(folder, ".git") ? [] : [`--separate-git-dir=${gitDir}`];
  await git(root, ["init", "--quiet", "--template=", ...place, folder], { env });
  for (const name of ["info", "hooks"]) await mkdir(join(gitDir, name), { recursive: true });

  await writeFile(join(gitDir, "objects/info/alternates"), `${join(commonDir, "objects")}\n`);
  for (const name of copiedFiles.filter((path) => existsSync(join(commonDir, path)))) {
    await copyFile(join(commonDir, name), join(gitDir, name));
  }
}

/** git-annex commits most of its files as links into this folder, where it keeps their content read-only. */
async function linkAnnexedContent(commonDir: string, gitDir: string): Promise<void> {
  const store = join(commonDir, "annex/objects");
  if (!existsSync(store)) return;

  await mkdir(join(gitDir, "annex"));
  await symlink(store, join(gitDir, "annex/objects"), "junction");
}

function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
