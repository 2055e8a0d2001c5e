import type { Remote } from "../../forge/remote.ts";
import { git } from "../../git/git.ts";
import { readSealedBranch, type SealedBranch } from "../../git/seal.ts";

export interface RemoteBranch {
  tip: string;
  /** Undefined once a person has added to the branch or amended it. */
  sealed?: SealedBranch;
}

export async function readRemoteBranch(
  remote: Remote,
  branch: string,
  maxFixes: number,
): Promise<RemoteBranch | undefined> {
  if (!(await remote.tipOf(branch))) return undefined;

  // The branch can be longer than the limit allows today.
  for (let depth = maxFixes + 1; ; depth *= 8) {
    const folder = await remote.peek(branch, depth);
    const tip = await git(folder, ["rev-parse", "FETCH_HEAD"]);
    const sealed = await readSealedBranch(folder, branch, tip);
    if (sealed) return { tip, sealed };

    const seals = await git(folder, ["rev-list", "--count", "--first-parent", "--grep=^Slopfix-Seal:", tip]);
    if (Number(seals) < depth) return { tip };
  }
}
