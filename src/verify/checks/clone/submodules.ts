import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { addPrivateClone } from "../../../git/clone/private-clone.ts";
import { git, splitNul, tryGit } from "../../../git/git.ts";
import { openRepository } from "../../../git/repository.ts";
import type { Move } from "./copy-tree.ts";

/** The clone itself, with an empty path, or a submodule in it. */
export interface Tree {
  path: string;
  commit: string;
  /** From the root of the clone. */
  files: string[];
}

const gitlinkMode = "160000";

/** Fills the submodules below `path` from the checkout's own clones. Returns the tree at `path`, then theirs. */
export async function checkOutSubmodules(path: string, commit: string, move: Move): Promise<Tree[]> {
  const entries = splitNul(await git(join(move.cloneDir, path), ["ls-files", "--stage", "-z"])).map((entry) => {
    const [mode, object = ""] = entry.split(" ", 2);
    return { mode, object, path: posix.join(path, entry.slice(entry.indexOf("\t") + 1)) };
  });
  const trees = [{ path, commit, files: entries.map((entry) => entry.path) }];

  for (const link of entries.filter(({ mode }) => mode === gitlinkMode)) {
    const source = join(move.checkout, link.path);
    const target = join(move.cloneDir, link.path);
    if (!existsSync(join(source, ".git"))) continue;

    const isFetched = (await tryGit(source, ["cat-file", "-e", link.object])).ok;
    const pinned = isFetched ? link.object : await git(source, ["rev-parse", "HEAD"]);
    await addPrivateClone(await openRepository(source), target, pinned);
    trees.push(...(await checkOutSubmodules(link.path, pinned, move)));
  }
  return trees;
}
