import { overlaps } from "../source/span.ts";
import type { Fragment } from "./fragments.ts";

export interface Copy extends Fragment {
  file: string;
  /** Only copies with the same home are compared. */
  home: string;
  /** Those of the whole file. */
  words: number[];
}

// Keeps the work linear when thousands of unrelated fragments share one shape.
const maxComparisons = 20;
const minVocabulary = 4;
// Each word that differs would be one more parameter of the shared function.
const maxDifferences = 4;
const maxDifferingShare = 0.34;

/** The groups of two or more fragments that have one shape and nearly the same words, in the order given. */
export function groupCopies(copies: Copy[]): Copy[][] {
  const byShape = new Map<string, Copy[][]>();

  for (const copy of copies) {
    const key = `${copy.home}:${copy.shape}`;
    const groups = byShape.get(key) ?? [];
    byShape.set(key, groups);

    const group = groups.slice(-maxComparisons).find(([first]) => first && saysTheSame(first, copy));
    const last = group?.at(-1);
    if (!group) groups.push([copy]);
    else if (!(last?.file === copy.file && overlaps(last, copy))) group.push(copy);
  }
  return [...byShape.values()].flat().filter((group) => group.length > 1);
}

function saysTheSame(a: Copy, b: Copy): boolean {
  const ours = a.words.slice(a.firstWord, a.endWord);
  const theirs = b.words.slice(b.firstWord, b.endWord);
  const vocabulary = new Set(ours).size;
  const differences = new Set(ours.flatMap((word, at) => (word === theirs[at] ? [] : [`${word}:${theirs[at]}`])));

  const allowed = a.isShort ? 0 : Math.min(maxDifferences, vocabulary * maxDifferingShare);
  return vocabulary >= minVocabulary && differences.size <= allowed;
}
