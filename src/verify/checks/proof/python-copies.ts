import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import { groupBy } from "../../../utils/group-by.ts";
import { memoize } from "../../../utils/memoize.ts";
import type { Loads } from "./loads.ts";
import type { ProjectCode } from "./project-code.ts";

/** A file of the project that Python imported from somewhere else, as after an install without `--editable`. */
export interface PythonCopy {
  path: string;
  origin: string;
  /** The top-level package or module that the file is part of, from the repository's root. */
  home: string;
}

const recordsItsLoad = "_slopfix_lists_modules";

/** A namesake, such as the package `redis` beside a project's `services/redis.py`, is told apart by its content. */
export async function findPythonCopies({ modules, files }: Loads, code: ProjectCode): Promise<PythonCopy[]> {
  const byName = groupBy(code.sources, ({ path }) => posix.basename(path));
  const paths = new Set(code.sources.map(({ path }) => path));
  const copies: PythonCopy[] = [];

  for (const { name, origin } of modules) {
    const tail = name.replaceAll(".", "/") + (/[\\/]__init__\.py$/.test(origin) ? "/__init__.py" : ".py");
    const namesakes = (byName.get(posix.basename(tail)) ?? []).filter(({ path }) => `/${path}`.endsWith(`/${tail}`));

    for (const { path, text } of namesakes) {
      const root = path.slice(0, -tail.length);
      if (root !== "" && paths.has(`${root}__init__.py`)) continue;

      // What records its load was made from the clone, as tox's own install of the project is.
      const loaded = await readFile(origin, "utf8").catch(() => "");
      const home = root + tail.split("/")[0];
      if (!loaded.includes(recordsItsLoad) && areAlike(text, loaded)) copies.push({ path, origin, home });
    }
  }

  // A project may hold a copy of a package that only the test runner imports.
  const users = [...code.tests, ...code.sources].filter(({ path }) => files.has(path));
  const isUsed = memoize((name: string) => users.some(({ text }) => text.includes(name)));
  return copies.filter(({ home }) => isUsed(posix.basename(home, ".py")));
}

/** One home for each top-level name. Of two, such as a package and its backup, the one that the project installs. */
export function homesOf(copies: PythonCopy[], { others }: ProjectCode): string[] {
  const manifests = others.filter(({ path }) => /(^|\/)(pyproject\.toml|setup\.cfg)$/.test(path));
  const rankOf = (home: string): number => {
    const root = posix.dirname(home);
    const isNamed = ({ path, text }: SourceFile): boolean =>
      text.includes(`"${posix.relative(posix.dirname(path), root)}"`);
    const isBeside = ({ path }: SourceFile): boolean =>
      [root, root.replace(/\/?src$/, "") || "."].includes(posix.dirname(path));
    return [manifests.some(isNamed), manifests.some(isBeside), /(^|\/)(src|lib|\.)$/.test(root), true].indexOf(true);
  };

  const homes = [...new Set(copies.map(({ home }) => home))].sort((a, b) => rankOf(a) - rankOf(b));
  return [...groupBy(homes, (home) => posix.basename(home)).values()].flatMap((rivals) => rivals.slice(0, 1));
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
