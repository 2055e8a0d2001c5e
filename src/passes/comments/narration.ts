import type { Note, Slot } from "../../languages/comments/notes.ts";
import type { Item } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { lineBreaksBetween } from "../../languages/source/lines.ts";
import { callsIn, labelsMore, narratesMore, spellsOut } from "./headings.ts";
import { fillers, isPlainPhrase, isQualified, narration, ownNameOf, wordsOfCode } from "./restating.ts";

export type Verdict = "redundant" | "nearly redundant" | "informative";

export const stepNumber = /^(?:step (\d+)\s*[.:)-]?|(\d+)[.:)])\s+/i;
const preamble =
  /^((now|finally|here),? )?((we|let's|this (line|code|function|method|class))( will)? |(helper )?(function|method) (to|that) )?/i;
const codeToken = /[\w$.]*(?:_|[a-z][A-Z]|\w\.\w)[\w$]*|\w+(?=\(\))/g;
const maxLinesRead = 3;
const vagueWords = vocabulary("all any new current default given existing necessary main basic data information");
const verbs =
  vocabulary(`add append apply break build calculate call check clear close compute convert create declare decrement
  define delete destructure determine emit execute export extract filter find format generate get handle import increment initialize
  iterate load log loop make merge multiply parse print process raise read register remove render reset return run save
  send set setup sort start stop store subtract throw try update validate write`);

/** What a comment adds to the code that it stands above or behind. */
export function judgeNarration(file: ParsedFile, note: Note): Verdict {
  const slot = subjectOf(file, note);
  const phrase = phraseOf(note);
  if (!slot || !isPlainPhrase(phrase) || isQualified(phrase)) return "informative";

  const code = codeOf(file, slot.item);
  const words = stemsOf(phrase).filter((word) => !fillers.has(word));
  const inCode = wordsOfCode(code);
  const added = words.filter((word) => !inCode.has(word) && !narration[slot.item.construct].has(word));
  if (words.length === 0 || added.length > 1 || namesOtherCode(phrase, code) || protectionOf(note.text))
    return "informative";

  const caption = { ...slot, note, words, code };
  if (isLabel(file, note)) return added.length > 0 || labelsMore(file, caption) ? "informative" : "redundant";
  if (narratesMore(file, caption)) return "informative";
  if (added.length === 0) return "redundant";
  return spellsOutAction(slot.item, words) && vagueWords.has(added[0] ?? "") ? "nearly redundant" : "informative";
}

/** A label names something, as in "Memory events", where narration starts with what is done. */
export function isLabel(file: ParsedFile, note: Note): boolean {
  const item = subjectOf(file, note)?.item;
  const [firstWord = "", ...rest] = phraseOf(note).split(" ");
  const first = stemsOf(firstWord).join();
  if (first === "constructor" || item?.name === "__init__") return false;
  if (item?.construct === "import") return true;
  if (first === "if") return rest.length < 2;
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

function namesOtherCode(phrase: string, code: string): boolean {
  return (phrase.match(codeToken) ?? []).some((token) => !code.toLowerCase().includes(token.toLowerCase()));
}

function spellsOutAction(item: Item, words: string[]): boolean {
  const name = ownNameOf(item).filter((word) => !fillers.has(word));
  return (item.construct === "call" || item.construct === "function") && name.length > 1 && spellsOut(words, name);
}
