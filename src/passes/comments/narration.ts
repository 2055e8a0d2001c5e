import { lineBreaksBetween, type Note, type Slot } from "../../languages/comments/notes.ts";
import type { Item } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { fillers, isPlainPhrase, isQualified, narration, ownNameOf, wordsOfCode } from "./restating.ts";

export type Verdict = "redundant" | "nearly redundant" | "informative";

export const stepNumber = /^(?:step (\d+)\s*[.:)-]?|(\d+)[.:)])\s+/i;
const preamble = /^((now|then|finally|next|here),? )?((we|let's|this (line|code|function|method|class))( will)? )?/i;
const maxLinesRead = 3;
const verbs =
  vocabulary(`add append apply build calculate call check clear close compute convert create declare decrement
  define delete determine emit execute export extract filter find format generate get handle import increment initialize
  iterate load log loop make merge parse print process raise read register remove render reset return run save send set
  setup sort start stop store throw update validate write`);

/** What a comment adds to the code that it stands above or behind. */
export function judgeNarration(file: ParsedFile, note: Note): Verdict {
  const slot = subjectOf(file, note);
  const phrase = phraseOf(note);
  if (!slot || !isPlainPhrase(phrase) || isQualified(phrase)) return "informative";

  const { item } = slot;
  const words = stemsOf(phrase).filter((word) => !fillers.has(word));
  const telling = words.filter((word) => !narration[item.construct].has(word));
  const inCode = wordsOfCode(codeOf(file, item));
  const added = telling.filter((word) => !inCode.has(word));
  if (words.length === 0 || added.length > 1 || protectionOf(note.text)) return "informative";

  if (added.length === 1) return spellsOutName(item, words) && !isLabel(note) ? "nearly redundant" : "informative";
  return speaksOfItemAlone(file, note, slot, words) ? "redundant" : "informative";
}

/** A label names something, as in "Memory events", where narration starts with what is done. */
export function isLabel(note: Note): boolean {
  const phrase = phraseOf(note);
  const [first = "", ...rest] = stemsOf(phrase);
  if (first === "constructor") return false;
  if (note.list?.kind === "entries" && note.next?.item.construct !== "function") return true;

  const called = note.next?.item.construct === "call" ? ownNameOf(note.next.item)[0] : undefined;
  return rest.length === 0 || !(verbs.has(first) || first === called);
}

function phraseOf({ lines }: Note): string {
  return lines.join("\n").trim().replace(stepNumber, "").replace(preamble, "");
}

function subjectOf(file: ParsedFile, note: Note): Slot | undefined {
  if (!note.list || note.isDoc || note.text.startsWith("///")) return undefined;
  if (note.below && !note.isTrailing) return undefined;
  if (note.above && !note.above.isTrailing && lineBreaksBetween(file, note.above.end, note.start) < 2) return undefined;

  if (!note.isTrailing)
    return note.next && lineBreaksBetween(file, note.end, note.next.item.start) === 1 ? note.next : undefined;
  return note.ended.find(({ item }) => lineBreaksBetween(file, item.start, item.end) === 0);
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
  const restatesAction = item.construct === "call" || item.construct === "function";
  return restatesAction && name.length > 1 && name.every((word) => words.includes(word));
}

// "Create session" above `const sessionId = …` and three more lines is their heading, though its words are in the first.
function speaksOfItemAlone(file: ParsedFile, note: Note, { list, index, item }: Slot, words: string[]): boolean {
  if (item.construct === "import") return true;

  const follower = list.items[index + 1];
  const opensParagraph = !note.isTrailing && follower && lineBreaksBetween(file, item.end, follower.start) === 1;
  const name = ownNameOf(item);
  const names = (word: string): boolean => words.includes(word);

  if (item.construct === "assignment")
    return opensParagraph ? name.length > 0 && name.every(names) : stemsOf(item.name ?? "").some(names);
  if (!opensParagraph) return true;
  return !isLabel(note) && (item.construct !== "call" || name.every(names));
}
