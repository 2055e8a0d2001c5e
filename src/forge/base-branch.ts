import { git, tryGit } from "../git/git.ts";
import { currentBranch, type Repository, resolveCommit } from "../git/repository.ts";
import { SlopfixError } from "../utils/errors.ts";
import type { Remote } from "./remote.ts";

// How far the base may have moved on since the checkout.
const depths = [20, 1000];

/** Undefined on a detached HEAD outside Actions. */
export async function checkedOutBranch(repository: Repository): Promise<string | undefined> {
  return (await currentBranch(repository)) ?? /^refs\/heads\/(.+)$/.exec(process.env.GITHUB_REF ?? "")?.[1];
}

/** Throws if a branch on top of `head` would bring more into `base` than its own commits. */
export async function assertOnBase(repository: Repository, remote: Remote, base: string, head: string): Promise<void> {
  const tip = await remote.tipOf(base);
  if (!tip) throw new SlopfixError(`The remote has no branch "${base}" to merge into. Push it, or set pr.base.`);

  const isHere = await resolveCommit(repository, tip);
  if (isHere && (await tryGit(repository.root, ["merge-base", "--is-ancestor", head, tip])).ok) return;

  for (const depth of depths) {
    const commits = (await git(await remote.peek(base, depth), ["rev-list", "FETCH_HEAD"])).split("\n");
    if (commits.includes(head)) return;
    if (commits.length < depth) break;
  }
  throw new SlopfixError(
    `HEAD has commits that the remote's "${base}" lacks, and the pull request would carry them. ` +
      `Push them, check out what "${base}" holds, or set pr.base.`,
  );
}
