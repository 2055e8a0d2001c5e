import { lineBreaksBetween, type Note, type Slot } from "../../languages/comments/notes.ts";
import type { Item } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { fillers, isPlainPhrase, isQualified, narration, ownNameOf, wordsOfCode } from "./restating.ts";

export type Verdict = "redundant" | "nearly redundant" | "informative";

export const stepNumber = /^(?:step (\d+)\s*[.:)-]?|(\d+)[.:)])\s+/i;
const preamble = /^((now|then|finally|here),? )?((we|let's|this (line|code|function|method|class))( will)? )?/i;
const branching = ["condition", "loop", "try"];
const emptyValue = /= (0|\[\]|\{\}|""|''|null|None|[Ff]alse);?$/;
const starting = vocabulary("initialize declare define create set reset");
const maxLinesRead = 3;
const verbs =
  vocabulary(`add append apply build calculate call check clear close compute convert create declare decrement
  define delete determine emit execute export extract filter find format generate get handle import increment initialize
  iterate load log loop make merge multiply parse print process raise read register remove render reset return run save
  send set setup sort start stop store subtract throw try update validate write`);

/** What a comment adds to the code that it stands above or behind. */
export function judgeNarration(file: ParsedFile, note: Note): Verdict {
  const slot = subjectOf(file, note);
  const phrase = phraseOf(note);
  if (!slot || !isPlainPhrase(phrase) || isQualified(phrase)) return "informative";

  const { item } = slot;
  const words = stemsOf(phrase).filter((word) => !fillers.has(word));
  const inCode = wordsOfCode(codeOf(file, item));
  const added = words.filter((word) => !inCode.has(word) && !narration[item.construct].has(word));
  if (words.length === 0 || added.length > 1 || protectionOf(note.text)) return "informative";

  const isHeading = isLabel(file, note) ? headsMore(file, note, slot, words) : sumsUpMore(file, note, slot, words);
  if (isHeading) return "informative";
  if (added.length === 0) return "redundant";
  return spellsOutName(item, words) && !isLabel(file, note) ? "nearly redundant" : "informative";
}

/** A label names something, as in "Memory events", where narration starts with what is done. */
export function isLabel(file: ParsedFile, note: Note): boolean {
  const item = subjectOf(file, note)?.item;
  const [firstWord = "", ...rest] = phraseOf(note).split(" ");
  const first = stemsOf(firstWord).join();
  if (first === "constructor" || item?.name === "__init__") return false;
  if (item?.construct === "import") return true;
  if (note.list?.kind === "entries" && item?.construct !== "function") return true;

  const calls = item && item.construct !== "function" ? callsIn(codeOf(file, item)) : [];
  return rest.length === 0 || !(verbs.has(first) || calls.some((name) => stemsOf(name)[0] === first));
}

function phraseOf({ lines }: Note): string {
  return lines.join("\n").trim().replace(stepNumber, "").replace(preamble, "");
}

function subjectOf(file: ParsedFile, note: Note): Slot | undefined {
  if (!note.list || note.isDoc || note.text.startsWith("///")) return undefined;
  if (note.isTrailing) return note.ended.find(({ item }) => lineBreaksBetween(file, item.start, item.end) === 0);

  const { above, below, next } = note;
  const goesOnFromAbove = above && !above.isTrailing && lineBreaksBetween(file, above.end, note.start) < 2;
  if (!next || below || goesOnFromAbove) return undefined;
  return lineBreaksBetween(file, note.end, next.item.start) === 1 ? next : undefined;
}

// A reader sees a short statement at a glance. A comment that sums up a long body saves reading it.
function codeOf(file: ParsedFile, { start, end, bodyStart }: Item): string {
  const lines = file.text.slice(start, end).split("\n", maxLinesRead + 1);
  const head = file.text.slice(start, bodyStart ?? end).split("\n", maxLinesRead);
  const code = (lines.length <= maxLinesRead ? lines : head).join("\n");
  return code.replace(/(^|\s)(\/\/|\/\*|# |""").*/g, "");
}

function spellsOutName(item: Item, words: string[]): boolean {
  const name = ownNameOf(item).filter((word) => !fillers.has(word));
  const isAction = item.construct === "call" || item.construct === "function";
  return isAction && name.length > 1 && name.every((word) => words.includes(word));
}

// A label may name the case that a branch handles, or the items that follow the first.
function headsMore(file: ParsedFile, note: Note, { list, index, item }: Slot, words: string[]): boolean {
  const telling = (all: string[]): string => all.filter((word) => !narration[item.construct].has(word)).join();
  const namesItem = telling(words) !== "" && telling(words) === telling(ownNameOf(item));
  if (item.construct === "import" && telling(words) === "") return false;
  if (note.isTrailing) return !namesItem;
  if (branching.includes(item.construct) || (list.kind === "block" && index === 0 && !namesItem)) return true;

  const follower = list.items[index + 1];
  if (!follower || /\n\s*(\/\/|#|\{\/\*)/.test(file.text.slice(item.end, follower.start))) return false;

  const isSetApart = lineBreaksBetween(file, item.end, follower.start) > 1;
  return !isSetApart || !(namesItem || list.kind === "block" || item.construct === "import");
}

// "Create session" above `const sessionId = …` and three more lines is their heading, though its words are in the first.
function sumsUpMore(file: ParsedFile, note: Note, { list, index, item }: Slot, words: string[]): boolean {
  const isSpeltOut = (name: string[]): boolean =>
    name.length > 0 && name.every((word) => words.includes(word) || fillers.has(word));
  if (item.construct === "function") return !isSpeltOut(ownNameOf(item)) && !words.includes("constructor");

  const follower = list.items[index + 1];
  const opensParagraph = !note.isTrailing && follower && lineBreaksBetween(file, item.end, follower.start) === 1;
  if (!opensParagraph || !["assignment", "call"].includes(item.construct)) return false;

  const code = codeOf(file, item);
  if (!emptyValue.test(code)) return !isSpeltOut(ownNameOf(item)) && !isSpeltOut(stemsOf(callsIn(code)[0] ?? ""));
  return !starting.has(words[0] ?? "") || (follower.construct === "assignment" && !isSpeltOut(ownNameOf(item)));
}

function callsIn(code: string): string[] {
  return code.match(/\w+(?=\()/g) ?? [];
}
