import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { findRepository, type Repository } from "../git/repository.ts";
import { isInside } from "../utils/paths.ts";

export interface ScanTarget {
  root: string;
  /** Where the search for the config starts. */
  cwd: string;
  /** Absolute. */
  paths: string[];
  repository?: Repository;
}

/** The project around `cwd`, or the one that the first path names if that lies elsewhere. */
export async function findTarget(cwd: string, named: string[]): Promise<ScanTarget> {
  const repository = await findRepository(cwd);
  const folder = realpathSync.native(cwd);
  const root = repository?.root ?? folder;
  const paths = named
    .map((name) => resolve(folder, name))
    .map((path) => (existsSync(path) ? realpathSync.native(path) : path));

  const [first] = paths;
  const namesAnotherProject =
    first !== undefined &&
    first !== root &&
    existsSync(first) &&
    (!isInside(root, first) || existsSync(resolve(first, ".git")));
  if (!namesAnotherProject) return { root, cwd: folder, paths, repository };

  const otherFolder = statSync(first).isDirectory() ? first : dirname(first);
  const other = await findRepository(otherFolder);
  return { root: other?.root ?? otherFolder, cwd: otherFolder, paths, repository: other };
}
