import type { Report } from "../../analysis/rule.ts";
import type { Note } from "../../languages/comments/notes.ts";
import type { Item } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { remove } from "../../languages/source/edits.ts";
import { lineBreaksBetween, lineEnd } from "../../languages/source/lines.ts";

export const closingCommentText = {
  id: "closing-comment",
  severity: "info" as const,
  description: "A comment that marks the end of a block, such as `end if`.",
  safety: [
    "It stands right where a statement of several lines ends, and names only that statement's kind or words of its first line.",
    "The end of a block of more than 100 lines keeps its comment, since its start is out of sight.",
    "The end marker of a region or of generated code stays.",
  ],
  commit: { subject: "remove end-of-block comments", why: "The indentation already shows where each block ends." },
};

const closing = /^end(?:\s+|(?=if|for|while|try|def|class))(.+?)\.?$/i;
const blockWords =
  vocabulary(`of the if else for each while loop switch try catch except finally with def function method
  constructor class block statement`);
const maxBlockLines = 100;

export function* findClosingComments(file: ParsedFile, notes: Note[]): Iterable<Report> {
  for (const note of notes) {
    const subjects = note.lines.map((line) => closing.exec(line.trim())?.[1]);
    if (!note.list || subjects.length === 0 || protectionOf(note.text)) continue;

    const isClosing = (subject: string | undefined): boolean =>
      subject !== undefined && note.ended.some(({ item }) => closes(file, subject, item));
    if (!subjects.every(isClosing)) continue;

    yield { span: note, message: "This comment only marks the end of a block.", fix: { edits: [remove(note)] } };
  }
}

function closes(file: ParsedFile, subject: string, item: Item): boolean {
  const lines = lineBreaksBetween(file, item.start, item.end);
  if (lines === 0 || lines >= maxBlockLines) return false;

  const opening = new Set(stemsOf(file.text.slice(item.start, lineEnd(file.text, item.start))));
  const words = stemsOf(subject);
  const isBlock = item.bodyStart !== undefined;
  return words.length > 0 && words.every((word) => opening.has(word) || (isBlock && blockWords.has(word)));
}
