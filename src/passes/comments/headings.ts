import type { Note, Slot } from "../../languages/comments/notes.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { lineBreaksBetween } from "../../languages/source/lines.ts";
import { fillers, narration, ownNameOf, wordsOfCode } from "./restating.ts";

/** A comment beside the item that has its words. */
export interface Caption extends Slot {
  note: Note;
  words: string[];
  code: string;
}

const branching = ["condition", "loop", "try"];
const emptyValue = /= (0|\[\]|\{\}|""|''|null|None|[Ff]alse|new (Map|Set)(<.*>)?\(\)|(set|dict|list)\(\));?\s*$/;
const copiedValue = /= [\w.]+;?\s*$/;
const starting = vocabulary("initialize declare define create set reset");
const working = vocabulary("calculate compute determine build generate prepare");

/** A label may name the case that a branch handles, or the items that follow the first. */
export function labelsMore(file: ParsedFile, { note, list, index, item, words }: Caption): boolean {
  const telling = (all: string[]): string => all.filter((word) => !narration[item.construct].has(word)).join();
  const namesItem = telling(words) !== "" && telling(words) === telling(ownNameOf(item));
  if (item.construct === "import" && telling(words) === "") return false;
  if (note.isTrailing) return !namesItem;

  const opensBranch = list.kind === "block" && index === 0 && !namesItem;
  if (opensBranch || branching.includes(item.construct)) return true;

  const endsAtBlankLine = namesItem || list.kind === "block" || item.construct === "import";
  const gap = gapAfter(file, { list, index, item });
  return gap === "none" || (gap === "blank line" && !endsAtBlankLine);
}

/** "Create session" above `const sessionId = …` and three more lines is their heading, though its words are in the first. */
export function narratesMore(file: ParsedFile, caption: Caption): boolean {
  const { note, item, words } = caption;
  const opensParagraph = !note.isTrailing && gapAfter(file, caption) === "none";

  if (item.construct === "function") return !spellsOut(words, ownNameOf(item)) && !words.includes("constructor");
  if (branching.includes(item.construct)) return outgrowsBranch(file, caption, opensParagraph);
  if (item.construct === "assignment") return outgrowsAssignment(caption, opensParagraph);
  return item.construct === "call" && opensParagraph && !namesAction(caption);
}

export function callsIn(code: string): string[] {
  return code.match(/\w+(?=\()/g) ?? [];
}

export function spellsOut(words: string[], name: string[]): boolean {
  return name.length > 0 && name.every((word) => words.includes(word) || fillers.has(word));
}

// "Check for issues" tells what a test is for, even if the branch goes on to mention issues.
function outgrowsBranch(file: ParsedFile, { item, words }: Caption, opensParagraph: boolean): boolean {
  const ownWords = narration[item.construct];
  if (!ownWords.has(words[0] ?? "")) return opensParagraph;

  const inTest = wordsOfCode(file.text.slice(item.start, item.bodyStart));
  return item.construct === "condition" && words.some((word) => !ownWords.has(word) && !inTest.has(word));
}

// The work that the comment speaks of comes later if the statement only makes room for its result.
function outgrowsAssignment(caption: Caption, opensParagraph: boolean): boolean {
  const { list, index, code, words } = caption;
  const [verb = ""] = words;
  const startsEmpty = emptyValue.test(code) || !code.includes("=");
  if (startsEmpty ? !starting.has(verb) : copiedValue.test(code) && working.has(verb)) return true;

  const isOnlyStart = startsEmpty && list.items[index + 1]?.construct !== "assignment";
  return opensParagraph && !isOnlyStart && !namesAction(caption);
}

function namesAction({ item, code, words }: Caption): boolean {
  return spellsOut(words, ownNameOf(item)) || spellsOut(words, stemsOf(callsIn(code)[0] ?? ""));
}

/** What divides an item from the next. `end` is the end of its list, or the next comment. */
function gapAfter(file: ParsedFile, { list, index, item }: Slot): "none" | "blank line" | "end" {
  const follower = list.items[index + 1];
  if (!follower || /\n\s*(\/\/|#|\{?\/\*(?!\*))/.test(file.text.slice(item.end, follower.start))) return "end";
  return lineBreaksBetween(file, item.end, follower.start) > 1 ? "blank line" : "none";
}
