import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { groupBy } from "../../group-by.ts";
import type { SourceFile } from "../../languages/source-tree.ts";
import type { Loads } from "./loads.ts";

/** A file of the project that Python imported from somewhere else, as after an install without `--editable`. */
export interface PythonCopy {
  path: string;
  origin: string;
  /** The folder that would have to be on the import path, from the repository's root. */
  root: string;
}

const recordsItsLoad = "_slopfix_lists_modules";

/** A namesake, such as the package `redis` beside a project's `services/redis.py`, is told apart by its content. */
export async function findPythonCopies({ modules }: Loads, sources: SourceFile[]): Promise<PythonCopy[]> {
  const byName = groupBy(sources, ({ path }) => posix.basename(path));
  const paths = new Set(sources.map(({ path }) => path));
  const copies: PythonCopy[] = [];

  for (const { name, origin } of modules) {
    const tail = name.replaceAll(".", "/") + (/[\\/]__init__\.py$/.test(origin) ? "/__init__.py" : ".py");
    const namesakes = (byName.get(posix.basename(tail)) ?? []).filter(({ path }) => `/${path}`.endsWith(`/${tail}`));

    for (const { path, text } of namesakes) {
      const root = path.slice(0, -tail.length);
      if (root !== "" && paths.has(`${root}__init__.py`)) continue;

      // What records its load was made from the worktree, as tox's own install of the project is.
      const loaded = await readFile(origin, "utf8").catch(() => "");
      if (!loaded.includes(recordsItsLoad) && areAlike(text, loaded)) copies.push({ path, origin, root });
    }
  }
  return copies;
}

/** The copy may be older than the file, so half of their lines are enough. */
function areAlike(text: string, other: string): boolean {
  const [own, others] = [linesOf(text), linesOf(other)];
  const shared = [...own].filter((line) => others.has(line)).length;
  return shared > 0 && 2 * shared >= Math.max(own.size, others.size);
}

function linesOf(text: string): Set<string> {
  return new Set(text.match(/\S(.*\S)?/g));
}
