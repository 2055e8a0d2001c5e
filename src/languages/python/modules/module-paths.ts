import { posix } from "node:path";
import { groupByEach } from "../../../utils/group-by.ts";
import { once } from "../../../utils/memoize.ts";

/** `["a", "b"]` for both `a/b.py` and `a/b/__init__.py`. */
export function segmentsOf(path: string): string[] {
  return path
    .replace(/(^|\/)__init__\.py[iw]?$|\.py[iw]?$/, "")
    .split("/")
    .filter(Boolean);
}

/** The last part of a module's dotted name. */
export function stemOf(path: string): string {
  return segmentsOf(path).at(-1) ?? "";
}

export function isPackageInit(path: string): boolean {
  return posix.basename(path) === "__init__.py";
}

/** The parts of a dotted name as `importer` means it. A relative one is spelled out from the repository's root. */
export function absoluteSegments(importer: string, dotted: string): string[] {
  const level = /^\.*/.exec(dotted)?.[0].length ?? 0;
  const folders = level === 0 ? [] : importer.split("/").slice(0, -level);
  return [...folders, ...dotted.split(".").filter(Boolean)];
}

export function isPrivateName(name: string): boolean {
  return /^_+[^_]/.test(name) && !name.endsWith("_");
}

/** Groups what each file lists, so that a term leads to the files that list it. */
export function filesByTerm<Facts>(
  facts: ReadonlyMap<string, Facts>,
  termsOf: (facts: Facts) => string[],
): (term: string) => string[] {
  const table = once(() => groupByEach(facts.keys(), (path) => termsOf(facts.get(path) as Facts)));
  return (term) => table().get(term) ?? [];
}
