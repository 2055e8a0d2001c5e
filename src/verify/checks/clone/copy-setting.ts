import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import picomatch from "picomatch";
import { git, splitNul } from "../../../git/git.ts";
import { SlopfixError } from "../../../utils/errors.ts";
import { isInside } from "../../../utils/paths.ts";
import { bringIn, type Move } from "./copy-tree.ts";

/** Brings the files that `copy` names into the clone. Returns the entries that name nothing. */
export async function copyRequested(entries: string[], projectPath: string, move: Move): Promise<string[]> {
  const unmatched: string[] = [];

  for (const entry of entries) {
    const pattern = posix.join(projectPath, entry);
    if (!isInside(move.checkout, join(move.checkout, pattern))) {
      throw new SlopfixError(`copy: ${entry} is outside the repository. Bring it in with the setup command instead.`);
    }

    const paths = await untrackedMatches(pattern, move);
    if (paths.length === 0 && !existsSync(join(move.cloneDir, pattern))) unmatched.push(entry);
    for (const path of paths.filter((match) => !existsSync(join(move.cloneDir, match)))) {
      await bringIn(path, move);
    }
  }
  return unmatched;
}

async function untrackedMatches(pattern: string, { checkout, cloneDir }: Move): Promise<string[]> {
  const isLiteral = existsSync(join(checkout, pattern));
  if (isLiteral && !existsSync(join(cloneDir, pattern))) return [pattern];

  const base = (isLiteral ? pattern : picomatch.scan(pattern).base) || ".";
  const untracked = splitNul(await git(checkout, ["ls-files", "-z", "--others", "--exclude=node_modules", "--", base]));
  const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
  return untracked.filter((path) => (isLiteral || matches(path)) && existsSync(join(checkout, path)));
}
