import { cyclesAmong } from "../../../../utils/graphs.ts";
import { once } from "../../../../utils/memoize.ts";
import type { Project } from "../project.ts";
import type { Loading } from "./loading.ts";

export interface ImportCycle {
  /** The import that starts the shortest way round. */
  specifier: string;
  /** The files on that way, without the one that starts it. */
  through: string[];
  /** How many files are tangled up in all. */
  size: number;
}

/** Each group of files that load one another belongs to its first source file, so that it is reported once. */
export function cycleFinder(project: Project, loading: Loading): (path: string) => ImportCycle | null {
  const isSource = (path: string): boolean => project.tree.files.get(path)?.role === "source";
  const groups = once(
    () =>
      new Map(
        cyclesAmong(project.modules.keys(), loading.mustLoad).map((group) => [group.filter(isSource).sort()[0], group]),
      ),
  );

  return (path) => {
    const group = groups().get(path);
    if (!group) return null;

    const through = shortestWayRound(path, loading.mustLoad);
    const first = loading
      .importsAtLoad(path)
      .find(({ specifier }) => project.filesOf(path, specifier).includes(through[0] ?? ""));
    return first ? { specifier: first.specifier, through, size: group.length } : null;
  };
}

function shortestWayRound(start: string, next: (path: string) => string[]): string[] {
  const cameFrom = new Map([[start, start]]);
  for (const path of cameFrom.keys()) {
    for (const other of next(path)) if (!cameFrom.has(other)) cameFrom.set(other, path);
  }

  const way: string[] = [];
  const last = [...cameFrom.keys()].find((path) => path !== start && next(path).includes(start));
  for (let path = last ?? start; path !== start; path = cameFrom.get(path) ?? start) way.push(path);
  return way.reverse();
}
