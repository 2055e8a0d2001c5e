import { posix } from "node:path";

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
  let table: Map<string, string[]> | undefined;

  return (term) => {
    if (!table) {
      table = new Map();
      for (const [path, each] of facts) {
        for (const listed of termsOf(each)) table.get(listed)?.push(path) ?? table.set(listed, [path]);
      }
    }
    return table.get(term) ?? [];
  };
}
