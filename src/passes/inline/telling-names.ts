import { nameSet } from "../../utils/name-set.ts";

const emptyWords = nameSet(`
  a all answer apply arr array build calc calculate calculated call compute computed create created data do exec execute fetch
  final fn func function get handle handler helper impl info inner internal invoke item list load logic main make my new
  obj object op operation out outcome output perform process processed r res resp response result ret retrieve return
  retval run rv step str stuff task temp the thing tmp to util utility val value var work wrap wrapped wrapper x
`);

/** Whether every word of `name` is either empty, like "result" or "helper", or already among the words of `context`. */
export function addsNothing(name: string, context: string[]): boolean {
  const known = new Set(context.flatMap(wordsOf));
  const words = wordsOf(name);
  return words.length > 0 && words.every((word) => emptyWords.has(word) || known.has(word));
}

function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+(?!\p{Ll})/gu) ?? [];
  return words
    .map((word) => word.toLowerCase())
    .map((word) => (emptyWords.has(word) ? word : word.replace(/(?<=...)(ed|es?|s)$/, "")));
}
