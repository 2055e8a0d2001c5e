import type { Construct, Item } from "../../languages/comments/outline.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";

export const fillers = vocabulary("a an the this its their our my we of to for from with in into on as is are it");

const making = "initialize create declare define build make construct instantiate generate setup prepare new instance";
const computing = "get set calculate compute determine extract retrieve store assign update variable constant value";

/** The words that name what a construct does, and so add nothing to it. */
export const narration: Record<Construct, ReadonlySet<string>> = {
  import: vocabulary("import require dependency module library package necessary all"),
  export: vocabulary("export function class module"),
  assignment: vocabulary(`${making} ${computing} using by`),
  update: vocabulary("update by variable value"),
  call: vocabulary("call invoke run execute perform function method using by"),
  condition: vocabulary("check see if whether when equal exists"),
  loop: vocabulary("loop iterate go through over each every all while item element array list"),
  try: vocabulary("try attempt"),
  return: vocabulary("return result value final calculate compute back and"),
  throw: vocabulary("throw raise error exception"),
  function: vocabulary("define declare function method helper utility getter setter that which by"),
  class: vocabulary("define declare class definition"),
  type: vocabulary("define declare type interface enum definition"),
  other: vocabulary(""),
};

const symbolWords: [RegExp, string][] = [
  [/\+\+|\+= *1\b/, "increment increase add 1 one"],
  [/--|-= *1\b/, "decrement decrease subtract 1 one"],
  [/\+=/, "increment increase add append accumulate"],
  [/-=/, "decrement decrease subtract"],
  [/ \+ /, "add sum and plus"],
  [/ \*=? /, "multiply by"],
  [/ \/=? /, "divide by"],
  [/ >=? /, "greater than"],
  [/ <=? /, "less than"],
  [/= [\w. ]+\(/, "call invoke"],
  [/\.length ===? 0|len\(\w+\) == 0/, "empty array list"],
  [/\b(String|Number|parseInt|parseFloat|str|int|float)\(|\.to[A-Z]\w+\(/, "convert"],
  [/\.length\b/, "number size count"],
  [/\bawait\b/, "wait"],
  [/\[[ijk]\]/, "current"],
  [/\[\]/, "empty array list"],
  [/\{\}/, "empty object dictionary"],
  [/(=|^return) \{/, "object dictionary"],
  [/= \[/, "array list"],
  [/""|''/, "empty string"],
  [/\.(push|append)\(/, "add append array list"],
  [/\.forEach\(/, "loop iterate through over each every all element"],
  [/\.toLowerCase\(|\.lower\(/, "convert lowercase"],
  [/\.toUpperCase\(|\.upper\(/, "convert uppercase"],
  [/^(const|let) [{[]/, "destructure and"],
  [/^break\b/, "exit out loop"],
  [/\.delete\(/, "remove"],
  [/\bconsole\.log\(|\bprint\(/, "print log"],
  [/\blogger\./, "log"],
  [/\b__init__\(/, "constructor"],
];

/** The words of some code, and the words in which its operators are read aloud. */
export function wordsOfCode(code: string): Set<string> {
  const spoken = symbolWords.filter(([symbol]) => symbol.test(code)).map(([, words]) => words);
  return new Set(stemsOf([code, ...spoken].join(" ")));
}

/** The words of the last part of what an item declares, assigns to or calls. */
export function ownNameOf(item: Item): string[] {
  return stemsOf(item.name?.split(".").at(-1) ?? "");
}

/** Brackets, operators, questions and second sentences carry meaning that a comparison of words would miss. */
export function isPlainPhrase(text: string): boolean {
  return /^(?!-)[\p{L}\p{N}_$`'" ,-]+(\.[\p{L}_$][\p{L}\p{N}_$`'" ,-]*)*[.:]?$/u.test(text.replaceAll("()", ""));
}

const qualifier =
  /\b(not?|non|none|nor|without|except|only|always|still|yet|again|once|first|before|after|until|but|or|also|just|reverse)\b|n't/i;

/** A negation or limit is worth its words even where the code has them too. */
export function isQualified(text: string): boolean {
  return qualifier.test(text);
}

const windUp =
  /^\W*This (function|method|helper( function)?) (is (responsible for|used (to|for)|designed to|a (helper|utility))|simply|will|takes)\b/;

/** Whether prose takes a run-up, and then says the name of the function that it describes. */
export function isWordy(text: string, name: string): boolean {
  const words = windUp.test(text) ? stemsOf(text) : [];
  return words.length > 0 && stemsOf(name).every((word) => words.includes(word));
}
