import { SlopfixError } from "../utils/errors.ts";
import { git, tryGit } from "./git.ts";
import { type Repository, resolveCommit } from "./repository.ts";
import { readSealedBranch } from "./seal.ts";

/** Throws unless slopfix may put its commits on `branch`. Returns the branch's tip if it exists. */
export async function claimBranch(repository: Repository, branch: string): Promise<string | undefined> {
  const { root } = repository;
  const ref = `refs/heads/${branch}`;
  const otherName = "pass --branch with another name";

  const isValid = !branch.startsWith("-") && branch !== "HEAD" && (await tryGit(root, ["check-ref-format", ref])).ok;
  if (!isValid) throw new SlopfixError(`"${branch}" is not a valid branch name; ${otherName}.`);

  const listing = await git(root, ["for-each-ref", "--format=%(refname:lstrip=2) %(worktreepath)", "refs/heads"]);
  for (const line of listing.split("\n")) {
    const [name = "", checkedOutIn] = line.split(" ");
    if (name.startsWith(`${branch}/`) || branch.startsWith(`${name}/`)) {
      throw new SlopfixError(`Git cannot hold a branch "${branch}" beside your branch "${name}"; ${otherName}.`);
    }
    if (name === branch && checkedOutIn) {
      throw new SlopfixError(
        `The branch "${branch}" is checked out. Use --apply to clean it in place, or ${otherName}.`,
      );
    }
  }

  const tip = await resolveCommit(repository, ref);
  if (!tip || (await readSealedBranch(root, branch, tip))) return tip;

  const isMerged = (await tryGit(root, ["merge-base", "--is-ancestor", tip, "HEAD"])).ok;
  if (isMerged && branch.startsWith("slopfix/")) return tip;

  throw new SlopfixError(
    `The branch "${branch}" holds commits that slopfix did not make. Rename or delete it, or ${otherName}.`,
  );
}

export async function moveBranch(repository: Repository, branch: string, commit: string): Promise<void> {
  const expectedTip = (await claimBranch(repository, branch)) ?? "";
  await git(repository.root, ["update-ref", "-m", "slopfix run", `refs/heads/${branch}`, commit, expectedTip]);
}
