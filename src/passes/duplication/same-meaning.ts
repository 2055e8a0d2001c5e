import { stemsOf, vocabulary } from "../../languages/comments/words.ts";

const fillers = vocabulary(
  "get compute calculate derive make create build generate produce do to as of for a the helper util fn func function " +
    "impl internal local private inner value",
);
const copySuffix =
  /_?(Copy|Duplicate|Again|Alt|New|Old|Legacy|V?[23])$|_(copy|duplicate|again|alt|new|old|legacy|v[23])$/;
const synonyms = [
  "clean cleanup normalise normalize sanitise sanitize tidy scrub canonicalise canonicalize standardise standardize",
  "check validate verify ensure assert valid is",
  "format render stringify display show describe",
  "parse read extract load",
  "find lookup search locate",
  "sum total add",
  "remove delete drop strip",
  "convert transform map",
  "sleep wait delay pause",
  "unique uniq dedupe deduplicate distinct",
  "clamp limit bound constrain",
  "average mean",
  "slug slugify",
].map(vocabulary);

/**
 * Whether a reader would take either name for the other. `canEdit` and `canDelete` may have one body today, and still
 * be two decisions.
 */
export function meanTheSame(a: string, b: string): boolean {
  // `parse` and `parseV2` are one function written twice, but `parseV2` and `parseV3` are two formats.
  const isCopyOf = (copy: string, name: string): boolean => ideasIn(copy.replace(copySuffix, "")) === ideasIn(name);
  return ideasIn(a) === ideasIn(b) || isCopyOf(a, b) || isCopyOf(b, a);
}

function ideasIn(name: string): string {
  const ideas = stemsOf(name)
    .filter((stem) => !fillers.has(stem))
    .map((stem) => [...(synonyms.find((group) => group.has(stem)) ?? [stem])][0]);

  // Order tells `centsToEuros` from `eurosToCents`, but not `lineTotal` from `totalLines`.
  const hasDirection = /[a-z_](To|From|By|Per|_to|_from|_by|_per)[A-Z_]/.test(name);
  return (hasDirection ? ideas : [...new Set(ideas)].sort()).join();
}
