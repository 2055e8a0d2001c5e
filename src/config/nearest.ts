import { closest } from "fastest-levenshtein";

export function didYouMean(word: string, choices: Iterable<string>): string {
  const byLowerCase = new Map([...choices].map((choice) => [choice.toLowerCase(), choice]));
  return `Did you mean "${byLowerCase.get(closest(word.toLowerCase(), [...byLowerCase.keys()]))}"?`;
}
