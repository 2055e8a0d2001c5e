import { defineIndex } from "../project-index.ts";
import { perFile } from "../source/per-file.ts";
import type { SourceFile } from "../source/source-tree.ts";
import { text } from "./language.ts";
import { namedStems, stemsOf } from "./path-mentions.ts";

/** Both answer with a file that has the mention. `skipExtensions`, such as `[".py"]`, leaves out files that a parser knows better. */
export interface Mentions {
  /** `word` is an identifier; it must stand alone in a file other than `exceptPath`. */
  ofWord(word: string, exceptPath: string, skipExtensions?: string[]): string | null;
  /** Errs towards yes: any path that ends in the file's name counts, whatever its folder or extension. */
  ofPath(path: string, skipExtensions?: string[]): string | null;
}

const inventory =
  /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml)$|\.(lock|tsbuildinfo|map|lcov|sarif)$/;
const reportName = /slopfix[^/]*\.(html|md|txt)$/;
const listOfFindings = /"findings":\s*\[\s*\{[^}]*"rule":/;
const prose = /\.(md|markdown|rst|adoc)$/i;

// The index is rebuilt after every sweep, mostly from the same files.
const wordsIn = perFile((file: SourceFile) => [...new Set(file.text.match(/[\p{L}\p{N}_$]+/gu) ?? [])]);
const stemsIn = perFile((file: SourceFile) => [...new Set(namedStems(file.text, prose.test(file.path)))]);

export const mentions = defineIndex({
  name: "mentions",
  language: text,
  collect: () => null,
  build({ tree }): Mentions {
    const files = [...tree.files.values()].filter((file) => !onlyListsNames(file));
    const findWord = searcher(files, wordsIn);
    const findStem = searcher(files, stemsIn);

    return {
      ofWord: (word, exceptPath, skipExtensions = []) => findWord([word], exceptPath, skipExtensions),
      ofPath: (path, skipExtensions = []) => findStem(stemsOf(path), path, skipExtensions),
    };
  },
});

/** Lockfiles, and slopfix's own baselines and reports, name much and use none of it. */
export function onlyListsNames({ path, text }: SourceFile): boolean {
  return inventory.test(path) || reportName.test(path) || (path.endsWith(".json") && listOfFindings.test(text));
}

type TermsIn = (file: SourceFile) => Iterable<string>;
type Search = (terms: string[], exceptPath: string, skipExtensions: string[]) => string | null;

function searcher(files: SourceFile[], termsIn: TermsIn): Search {
  const tables = new Map<string, Map<string, string[]>>();

  return (terms, exceptPath, skipExtensions) => {
    const isSearched = (file: SourceFile): boolean => !skipExtensions.some((ending) => file.path.endsWith(ending));
    const table = tables.get(skipExtensions.join()) ?? firstTwoFilesByTerm(files.filter(isSearched), termsIn);
    tables.set(skipExtensions.join(), table);

    return terms.flatMap((term) => table.get(term) ?? []).find((path) => path !== exceptPath) ?? null;
  };
}

// Two are enough to find one that is not the asker.
function firstTwoFilesByTerm(files: SourceFile[], termsIn: TermsIn): Map<string, string[]> {
  const table = new Map<string, string[]>();
  for (const file of files) {
    for (const term of termsIn(file)) {
      const paths = table.get(term);
      if (!paths) table.set(term, [file.path]);
      else if (paths.length < 2) paths.push(file.path);
    }
  }
  return table;
}
