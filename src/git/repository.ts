import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type SimpleGit, simpleGit } from "simple-git";
import { messageOf, SlopfixError } from "../utils/errors.ts";
import { fetchMissingFiles } from "./clone/partial-clone.ts";

export interface Repository {
  /** The top of the user's checkout. */
  root: string;
  /** The git directory that all worktrees share. */
  commonDir: string;
  /** The git directory of this checkout. */
  gitDir: string;
  /** Where slopfix keeps caches, logs and run records. */
  stateDir: string;
}

const operationsByMarker = {
  "rebase-merge": "rebase",
  "rebase-apply/applying": "am",
  "rebase-apply": "rebase",
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
};

export async function openRepository(cwd: string): Promise<Repository> {
  const repository = await findRepository(cwd);
  if (repository) return repository;

  throw new SlopfixError(
    `${cwd} is not in a git checkout. Run slopfix inside one, or run "git init" and commit first.`,
  );
}

export async function findRepository(cwd: string): Promise<Repository | undefined> {
  const folder = await realpath(cwd).catch(() => {
    throw new SlopfixError(`The folder ${cwd} does not exist.`);
  });

  try {
    const output = await client(folder).revparse(["--show-toplevel", "--git-common-dir", "--git-dir"]);
    const [root = "", commonDir = "", gitDir = ""] = output.split("\n").map((line) => resolve(folder, line));
    return { root, commonDir, gitDir, stateDir: join(commonDir, "slopfix") };
  } catch (error) {
    // Git's wording is translated, but the name of the setting that it suggests is not.
    if (!messageOf(error).includes("safe.directory")) return undefined;
    throw new SlopfixError(
      `Git does not trust the owner of ${folder}. Add the checkout to git's safe.directory setting.`,
    );
  }
}

export function assertNoOperationInProgress({ gitDir }: Repository): void {
  for (const [marker, operation] of Object.entries(operationsByMarker)) {
    if (!existsSync(join(gitDir, marker))) continue;
    throw new SlopfixError(
      `A git ${operation} is in progress. Finish it, or run "git ${operation} --abort", and try again.`,
    );
  }
}

export async function headCommit(repository: Repository): Promise<string> {
  const commit = await resolveCommit(repository, "HEAD");
  if (commit) return commit;

  throw new SlopfixError("This repository has no commits yet. Commit your files and try again.");
}

export async function resolveCommit({ root }: Repository, ref: string): Promise<string | undefined> {
  const args = ["--verify", "--quiet", "--end-of-options", `${ref}^{commit}`];
  const commit = await client(root)
    .revparse(args)
    .catch(() => "");
  return commit || undefined;
}

/** The commit at which HEAD left `ref`. Its files are then on this disk. */
export async function mergeBaseWith(repository: Repository, ref: string): Promise<string> {
  const [head, commit] = await Promise.all([headCommit(repository), resolveCommit(repository, ref)]);
  if (!commit)
    throw new SlopfixError(`--since: "${ref}" is not a branch, tag or commit here. Check its name, or fetch it.`);

  const base = (await client(repository.root).raw(["merge-base", head, commit])).trim();
  if (!base) {
    throw new SlopfixError(
      `--since: HEAD and "${ref}" share no history. In a shallow clone, run "git fetch --unshallow".`,
    );
  }

  await fetchMissingFiles(repository.root, base).catch((error: unknown) => {
    throw new SlopfixError(`--since: ${messageOf(error)}`);
  });
  return base;
}

/** Undefined when HEAD is detached. */
export async function currentBranch({ root }: Repository): Promise<string | undefined> {
  return (await client(root).raw(["branch", "--show-current"])).trim() || undefined;
}

function client(baseDir: string): SimpleGit {
  // simple-git drops GIT_* variables unless told otherwise, and the user's may hold settings such as safe.directory.
  const allowEnvironment = Object.keys(process.env).filter((name) =>
    /^GIT_(CONFIG_(GLOBAL|SYSTEM|NOSYSTEM|COUNT|KEY|VALUE)|CEILING|EXEC_PATH)/.test(name),
  );
  return simpleGit({ baseDir, allowEnvironment, allowConfig: ["*"] });
}
