import type { Report } from "../../analysis/rule.ts";
import type { Note } from "../../languages/comments/notes.ts";
import type { ItemList } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { isWrittenToTeach } from "../../languages/comments/teaching-files.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { remove } from "../../languages/source/edits.ts";
import { lineBreaksBetween } from "../../languages/source/lines.ts";
import { addTo, groupAdjacent } from "../../utils/group-by.ts";
import { isLabel, judgeNarration, stepNumber } from "./narration.ts";
import { isWordy } from "./restating.ts";

export const redundantCommentText = {
  id: "redundant-comment",
  severity: "info" as const,
  description: "A comment whose every word is already in the code beside it.",
  safety: [
    "The comment is one line, and each of its words is in the code or only names the kind of statement.",
    "A negation, limit, reason, reference, directive or any other further fact keeps it.",
    "Numbered steps, and labels that group the items of one list, go all together or not at all.",
    "A comment alone in a block, inside an expression, or in an example or template stays.",
  ],
  commit: { subject: "remove comments that restate the code", why: "Each said only what the code beside it says." },
};

const maxLabelLength = 50;

export function* findRedundantComments(file: ParsedFile, notes: Note[]): Iterable<Report> {
  if (isWrittenToTeach(file.path)) return;

  const verdicts = new Map(notes.map((note) => [note, judgeNarration(file, note)]));
  const isRedundant = (note: Note): boolean => verdicts.get(note) === "redundant";
  const sets = [...stepSequences(notes), ...labelSets(file, notes), ...marginColumns(file, notes)];
  const neededBySet = new Set(sets.filter((set) => !set.every(isRedundant)).flat());

  for (const [note, verdict] of verdicts) {
    if (neededBySet.has(note)) continue;

    if (verdict === "redundant") {
      yield { span: note, message: "This comment only restates the code.", fix: { edits: [remove(note)] } };
    } else if (verdict === "nearly redundant" || isWordyIntroduction(note)) {
      yield {
        span: note,
        message: "This comment says little that the name beside it does not.",
        agent: { kind: "shape" },
      };
    }
  }
}

function isWordyIntroduction({ next, text, isDoc }: Note): boolean {
  const name = next?.item.construct === "function" ? next.item.name : undefined;
  return name !== undefined && !isDoc && isWordy(text, name) && !protectionOf(text);
}

function stepSequences(notes: Note[]): Note[][] {
  const numberOf = ({ lines }: Note): number => {
    const match = lines.map((line) => stepNumber.exec(line.trim())).find(Boolean);
    return Number(match?.[1] ?? match?.[2]);
  };
  const steps = notes.filter((note) => numberOf(note) >= 0);
  return groupAdjacent(steps, (previous, step) => numberOf(step) > 1 || numberOf(previous) === 0);
}

function marginColumns(file: ParsedFile, notes: Note[]): Note[][] {
  const trailing = notes.filter((note) => note.isTrailing);
  return groupAdjacent(trailing, (previous, note) => lineBreaksBetween(file, previous.end, note.start) === 1);
}

// Without its own label, an item would seem to belong under the label above.
function labelSets(file: ParsedFile, notes: Note[]): Note[][] {
  const sets = new Map<ItemList, Note[]>();
  for (const note of notes) {
    const isShortLine = note.lines.length === 1 && note.text.length <= maxLabelLength;
    if (!note.list || note.isDoc || !isShortLine || !isLabel(file, note)) continue;

    addTo(sets, note.list, note);
  }
  const isOnImport = ({ next }: Note): boolean => next?.item.construct === "import";
  return [...sets.values()].flatMap((set) => [set.filter(isOnImport), set.filter((note) => !isOnImport(note))]);
}
