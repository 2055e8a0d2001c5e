import { groupAdjacent } from "../../utils/group-by.ts";
import type { Comment, ParsedFile } from "../language.ts";
import { columnOf, endsLine, lineBreaksBetween, startsLine } from "../source/lines.ts";
import { type Span, textOf } from "../source/span.ts";
import { commentLines } from "./comment-text.ts";
import { isDirective } from "./directives.ts";
import type { Item, ItemList, Outline, Outliner } from "./outline.ts";

export interface Slot {
  list: ItemList;
  index: number;
  item: Item;
}

/** What a reader takes for one comment: a block comment, or line comments on consecutive lines. */
export interface Note extends Span {
  text: string;
  lines: string[];
  isDoc: boolean;
  isTrailing: boolean;
  /** The item that follows it, with nothing but white space and comments between. */
  next: Slot | undefined;
  /** The items that end right before it, outermost first. */
  ended: Slot[];
  /** The list among whose items it stands. Without one it is inside an expression or alone in a block, and must stay. */
  list: ItemList | undefined;
  /** The notes right before and after it, if no code comes between. */
  above?: Note;
  below?: Note;
}

interface Slots {
  byStart: Map<number, Slot>;
  byEnd: Map<number, Slot[]>;
}

const notesByFile = new WeakMap<ParsedFile, Note[]>();

export function notesOf<File extends ParsedFile>(file: File, outline: Outliner<File>): Note[] {
  if (file.comments.length === 0) return [];

  const notes = notesByFile.get(file) ?? readNotes(file, outline(file));
  notesByFile.set(file, notes);
  return notes;
}

function readNotes(file: ParsedFile, { lists, comments }: Outline): Note[] {
  const slots = indexSlots(lists);
  const isOnlySpaceBetween = (a: Span, b: Span): boolean => skipAsciiSpace(file.text, a.end) === b.start;
  const runs = groupAdjacent(comments, (a, b) => continues(file, a, b)).map(spanOf);

  return groupAdjacent(runs, isOnlySpaceBetween).flatMap((cluster) => {
    const { start, end } = spanOf(cluster);
    const next = slots.byStart.get(skipAsciiSpace(file.text, end));
    const codeEnd = skipAsciiSpaceBack(file.text, start);
    const ended = slots.byEnd.get(file.text[codeEnd - 1] === "," ? codeEnd - 1 : codeEnd) ?? [];

    const notes = cluster.map((run) => toNote(file, run, next, ended));
    for (const [index, note] of notes.entries()) {
      note.above = notes[index - 1];
      note.below = notes[index + 1];
      if (isPinned(file, note)) note.list = undefined;
    }
    return notes;
  });
}

function toNote(file: ParsedFile, span: Span, following: Slot | undefined, ended: Slot[]): Note {
  const text = textOf(file, span).replace(/^\{(.*)\}$/s, "$1");
  const isTrailing = !startsLine(file.text, span.start);
  const column = columnOf(file.text, span.start);

  const alignedBefore = ended.find(({ item }) => columnOf(file.text, item.start) === column);
  const closesBlock = alignedBefore && following && columnOf(file.text, following.item.start) < column;
  const next = isTrailing || closesBlock ? undefined : following;
  const list = (isTrailing ? ended.at(-1) : (next ?? alignedBefore ?? ended[0]))?.list;

  const { start, end } = span;
  return { start, end, text, lines: commentLines(text), isDoc: text.startsWith("/**"), isTrailing, next, ended, list };
}

// A directive for the next line would move on to other code if the comment under it went.
function isPinned(file: ParsedFile, note: Note): boolean {
  if (!endsLine(file.text, note.end)) return true;

  const { above } = note;
  if (!above || lineBreaksBetween(file, above.end, note.start) > 1) return false;
  return !above.isTrailing && isDirective(above.text);
}

function continues(file: ParsedFile, previous: Comment, comment: Comment): boolean {
  if (previous.kind !== "line" || comment.kind !== "line") return false;
  if (skipAsciiSpace(file.text, previous.end) !== comment.start) return false;
  if (lineBreaksBetween(file, previous.end, comment.start) !== 1) return false;

  return (
    startsLine(file.text, previous.start) || columnOf(file.text, previous.start) === columnOf(file.text, comment.start)
  );
}

function indexSlots(lists: ItemList[]): Slots {
  const slots = lists.flatMap((list) => list.items.map((item, index) => ({ list, index, item })));
  const byEnd = new Map<number, Slot[]>();
  for (const slot of slots) {
    const together = [...(byEnd.get(slot.item.end) ?? []), slot].sort((a, b) => a.item.start - b.item.start);
    byEnd.set(slot.item.end, together);
  }
  return { byStart: new Map(slots.map((slot) => [slot.item.start, slot])), byEnd };
}

function spanOf(spans: Span[]): Span {
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

function skipAsciiSpace(text: string, from: number): number {
  let offset = from;
  while (offset < text.length && text.charAt(offset) <= " ") offset++;
  return offset;
}

function skipAsciiSpaceBack(text: string, from: number): number {
  let offset = from;
  while (offset > 0 && text.charAt(offset - 1) <= " ") offset--;
  return offset;
}
