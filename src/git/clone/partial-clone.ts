import { SlopfixError } from "../../utils/errors.ts";
import { git, tryGit } from "../git.ts";

/** Makes sure that all files of `commit` are on this disk. A blobless or treeless clone may have to fetch some. */
export async function fetchMissingFiles(root: string, commit: string): Promise<void> {
  if (await isComplete(root, commit)) return;

  // Most commands fetch the missing files singly. A diff asks for all of them in one request.
  const emptyTree = await git(root, ["hash-object", "-t", "tree", "--stdin"]);
  await tryGit(root, ["diff-tree", "-r", "--shortstat", emptyTree, commit]);
  if (await isComplete(root, commit)) return;

  const lack = `lacks files of commit ${await git(root, ["rev-parse", "--short", commit])}`;
  const remote = await promisorRemote(root);
  throw new SlopfixError(
    remote
      ? `The partial clone at ${root} ${lack}, and could not fetch them from its remote "${remote}". Make "git fetch ${remote}" work and try again, or use a clone made without --filter.`
      : `The repository at ${root} ${lack}, as a partial clone does once its remote is removed. Add the remote again and run "git fetch --refetch", or use a clone made without --filter.`,
  );
}

async function isComplete(root: string, commit: string): Promise<boolean> {
  // With `--missing`, git fetches nothing.
  const args = ["rev-list", "--objects", "--no-walk", "--missing=print", "--quiet", commit, "--"];
  const { ok, stdout } = await tryGit(root, args);
  return ok && stdout.length === 0;
}

async function promisorRemote(root: string): Promise<string | undefined> {
  const { stdout } = await tryGit(root, ["config", "--get-regexp", "^remote\\..*\\.promisor$"]);
  return /^remote\.(.*)\.promisor/.exec(stdout.toString())?.[1];
}
