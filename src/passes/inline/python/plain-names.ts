import { stemsOf, vocabulary } from "../../../languages/comments/words.ts";

const filler = vocabulary(`
  do call run invoke execute perform apply get handle process compute calculate make helper wrapper wrap impl inner
  internal util func function my the actual result ret return value data output out final temp tmp new
`);

/** Whether every word of a name is filler or already stands in `context`. */
export function saysNothingBeyond(name: string, context: string): boolean {
  const known = new Set(stemsOf(context));
  return stemsOf(name).every((word) => filler.has(word) || known.has(word));
}
