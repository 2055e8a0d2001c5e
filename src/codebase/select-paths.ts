import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceTree } from "../languages/source/source-tree.ts";
import { SlopfixError } from "../utils/errors.ts";
import { isInside, isWithin, repositoryPath } from "../utils/paths.ts";

/** Whether a file is among those that the user named; with none named, those below `cwd`. */
export function selectPaths(tree: SourceTree, cwd: string, named: string[]): (path: string) => boolean {
  const all = [...tree.files.keys()];

  const selected = named.map((name) => {
    const absolute = resolve(cwd, name);
    const path = repositoryPath(tree.root, existsSync(absolute) ? realpathSync.native(absolute) : absolute);
    if (!isInside(tree.root, resolve(tree.root, path))) {
      throw new SlopfixError(`${name} is outside ${tree.root}. Run slopfix from the project that holds it.`);
    }
    if (path === "" || all.some((file) => isWithin(path, file))) return path;

    const cause = existsSync(absolute) ? "It is empty, ignored by git or not committed." : "Check its spelling.";
    throw new SlopfixError(`There is no file to look at in ${name}. ${cause}`);
  });

  const folders = selected.length > 0 ? selected : [repositoryPath(tree.root, cwd)];
  return (path) => folders.some((folder) => isWithin(folder, path));
}
