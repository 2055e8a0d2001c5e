import { posix } from "node:path";
import { groupBy } from "../../utils/group-by.ts";
import type { Language, ParsedFile } from "../language.ts";
import { defineIndex, type ProjectIndex } from "../project-index.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { contains, overlaps } from "../source/span.ts";
import type { Fragment, Fragments } from "./fragments.ts";
import { type Copy, groupCopies } from "./group-copies.ts";

export type Location = Pick<Fragment, "name" | "start" | "end" | "line" | "endLine"> & { file: string };

/** Code that repeats `original`, which is the first of its kind in path order. */
export interface Duplicate {
  copy: Location;
  original: Location;
  others: Location[];
}

export interface DuplicateQueries {
  /** Nothing is known of a file whose `hash` has changed since the index was built. */
  duplicatesIn(path: string, hash: string): Duplicate[];
}

// Samples, templates and translations are written to be read or copied one at a time.
const standaloneFolder = /(^|\/)(examples?|samples?|demos?|docs?|templates?|bench(marks?)?|locales?|i18n)\//i;
const manifests = ["package.json", "pyproject.toml", "setup.py"];
const maxOthers = 8;

export function defineDuplicateIndex<File extends ParsedFile>(
  language: Language<File>,
  fragmentsOf: (file: File) => Fragments,
): ProjectIndex<DuplicateQueries> {
  return defineIndex({
    name: `${language.name}-duplicates`,
    language,
    collect: (file) =>
      file.role === "source" && !standaloneFolder.test(file.path) ? { hash: file.hash, ...fragmentsOf(file) } : null,

    build({ facts, tree }): DuplicateQueries {
      const copies = [...facts.keys()].sort().flatMap((file): Copy[] => {
        const { fragments = [], words = [] } = facts.get(file) ?? {};
        const home = packageOf(file, tree);
        return fragments.map((fragment) => ({ ...fragment, file, home, words }));
      });

      const byFile = groupBy(groupCopies(copies).flatMap(duplicatesOf), ({ copy }) => copy.file);
      return { duplicatesIn: (path, hash) => (facts.get(path)?.hash === hash ? longest(byFile.get(path) ?? []) : []) };
    },
  });
}

/** Separate packages cannot share a helper without a new dependency. */
function packageOf(path: string, tree: SourceTree): string {
  const folder = posix.dirname(path);
  const isPackage = folder === "." || manifests.some((name) => tree.files.has(`${folder}/${name}`));
  return isPackage ? folder : packageOf(folder, tree);
}

function duplicatesOf(group: Copy[]): Duplicate[] {
  const [original, ...copies] = group.map(
    ({ file, name, start, end, line, endLine }): Location => ({ file, name, start, end, line, endLine }),
  );
  if (!original) return [];

  const some = copies.slice(0, maxOthers);
  return copies.map((copy) => ({ copy, original, others: some.filter((other) => other !== copy) }));
}

/** Joins the overlapping runs of one long copy, and drops the copies that lie inside others. */
function longest(duplicates: Duplicate[]): Duplicate[] {
  const kept: Duplicate[] = [];

  for (const duplicate of duplicates.toSorted((a, b) => a.copy.start - b.copy.start || b.copy.end - a.copy.end)) {
    const last = kept.at(-1);
    if (!last || !overlaps(last.copy, duplicate.copy)) kept.push(duplicate);
    else if (continues(last, duplicate)) kept[kept.length - 1] = extend(last, duplicate);
  }
  return kept;
}

function continues(last: Duplicate, next: Duplicate): boolean {
  const hasSameOriginal = last.original.file === next.original.file && overlaps(last.original, next.original);
  const reachesCopy = next.original.file === last.copy.file && overlaps(next.original, last.copy);
  return hasSameOriginal && !reachesCopy && !contains(last.copy, next.copy);
}

function extend(last: Duplicate, next: Duplicate): Duplicate {
  const stretch = (place: Location): Location => {
    const rest = [next.copy, next.original, ...next.others].find(
      (other) => other.file === place.file && overlaps(other, place) && other.end > place.end,
    );
    return rest ? { ...place, end: rest.end, endLine: rest.endLine } : place;
  };
  return { copy: stretch(last.copy), original: stretch(last.original), others: last.others.map(stretch) };
}
