import type { Report } from "../../analysis/rule.ts";
import type { Note } from "../../languages/comments/notes.ts";
import { type Protection, protectionOf } from "../../languages/comments/protected.ts";
import { isWrittenToTeach } from "../../languages/comments/teaching-files.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { remove } from "../../languages/source/edits.ts";
import { lineBreaksBetween } from "../../languages/source/lines.ts";
import { textOf } from "../../languages/source/span.ts";
import { groupAdjacent } from "../../utils/group-by.ts";

export const commentedOutCodeText = {
  id: "commented-out-code",
  severity: "warning" as const,
  description: "Code that was turned into a comment instead of being deleted.",
  safety: [
    "The whole run of comment lines parses as statements that could stand where it stands.",
    "It uses variables of the code around it, or it is a log call, an import among imports or a whole definition.",
    "Code that a comment introduces, explains or marks stays, as do indented examples and those with placeholder names.",
    "Other values for a setting, options in an object, and anything in a configuration file or an example stay.",
    "A comment that is alone in its block or inside an expression stays.",
  ],
  commit: { subject: "remove commented-out code", why: "It never runs, and the history keeps earlier versions." },
};

/** `disabled` is code that once ran in this place. `likely` may be that, or a sketch of what the code below does. */
export type Reading = "disabled" | "likely" | "prose";

export type ReadSnippet = (code: string, note: Note) => Reading;

const configurationFile = /(^|[/._-])(config|conf|settings|setup|\w+rc)\.\w+$|(^|\/)(config|settings)\//;
const oldVersionHeading = /^(old|previous|original|legacy) (code|implementation|version|approach|logic)\W*$/i;
const placeholder = /\b(foo|bar|baz|qux|[Mm]y[A-Z_]\w+|your\w+|YOUR\w+)\b|\.\.\.\s*($|[)}\];,])|…/m;
const invariant = /^\s*(console\.)?assert\b/m;
const shownResult = /(\/\/|#)\s*(=>|->|→|==?|returns?\b|prints?\b|outputs?\b|true\b|false\b|['"\d[{])/i;
const pointsAtCode =
  /:$|\b(above|below|following|uncomment|example|e\.g|usage|equivalent|alternative|option|reference|enable)/im;

const explanations: (Protection | undefined)[] = ["a note of open work", "a reason or warning", "marked to be kept"];

export function* findDisabledCode(file: ParsedFile, notes: Note[], read: ReadSnippet): Iterable<Report> {
  if (isWrittenToTeach(file.path) || configurationFile.test(file.path)) return;

  const standalone = notes.filter((note) => !note.isTrailing);
  for (const cluster of groupAdjacent(standalone, (previous, note) => note.above === previous)) {
    const readings = cluster.map((note) => readNote(note, read));
    if (readings.every((reading) => reading === "prose")) continue;

    const prose = cluster.filter((_, index) => readings[index] === "prose");
    for (const [index, note] of cluster.entries()) {
      if (readings[index] === "prose" || prose.some((other) => mayBelongTo(file, other, note))) continue;

      yield readings[index] === "disabled"
        ? { span: note, message: "This is commented-out code.", fix: { edits: [remove(note)] } }
        : { span: note, message: "This looks like commented-out code.", agent: { kind: "shape" } };
    }
  }
}

/** Whether the statement beside a note assigns to `name` as well, so that the note offers another value for it. */
export function isSetBeside({ next, ended }: Note, name: string): boolean {
  return [next, ...ended].some((slot) => slot?.item.name === name);
}

export function standsAmongImports({ list, next, ended }: Note): boolean {
  if (list?.kind !== "module") return false;
  return ended.length === 0 || [next, ...ended].some((slot) => slot?.item.construct === "import");
}

function readNote(note: Note, read: ReadSnippet): Reading {
  const lines = oldVersionHeading.test(note.lines[0]?.trim() ?? "") ? note.lines.slice(1) : note.lines;
  const [first = ""] = lines;
  const mayBeCode = /[=({<]|\b(import|debugger|return)\b/.test(note.text) && !/^\s*[A-Z][a-z]* [a-z]/.test(first);
  if (!note.list || note.isDoc || !mayBeCode || note.text.startsWith("///")) return "prose";

  const margin = first.length - first.trimStart().length;
  const isIndentedExample = margin > 1 && !/^\/\*/.test(note.text) && !isCommentedAtMargin(note);
  if (isIndentedExample || lines.some((line) => line.slice(0, margin).trim() !== "")) return "prose";

  const code = lines.map((line) => line.slice(margin)).join("\n");
  if (placeholder.test(code) || invariant.test(code) || shownResult.test(code) || protectionOf(note.text))
    return "prose";
  return read(code, note);
}

// Some editors put the marker in the first column and leave the code's indentation after it.
function isCommentedAtMargin({ list, text }: Note): boolean {
  return list?.kind !== "module" && /\n(\/\/|#)/.test(text);
}

// Prose beside the code may explain it, and a run that does not parse may be the rest of it.
function mayBelongTo(file: ParsedFile, prose: Note, code: Note): boolean {
  const isAbove = prose === code.above;
  const touchesFromAbove = isAbove && lineBreaksBetween(file, prose.end, code.start) === 1;
  if (prose.isDoc) return touchesFromAbove;

  const isFragment = /[{;(:]$|^\s*[})]/m.test(prose.lines.join("\n"));
  const mayExplain = isAbove && explanations.includes(protectionOf(prose.text));
  return touchesFromAbove || isFragment || mayExplain || pointsAtCode.test(textOf(file, prose));
}
