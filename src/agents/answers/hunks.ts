import { diffArrays } from "diff";
import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { isBlank, splitLines } from "../../languages/source/lines.ts";
import { createSourceFile, withText } from "../../languages/source/source-file.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { groupBy } from "../../utils/group-by.ts";

/** Lines have no terminators here, so that what git or an agent did to line ends is never part of an edit. */
export interface Hunk {
  path: string;
  /** The number of lines before it. */
  start: number;
  removed: string[];
  added: string[];
  file?: "created" | "deleted";
}

export type Files = ReadonlyMap<string, SourceFile>;

export function linesOf(text: string): string[] {
  return splitLines(text).map((line) => line.replace(/\r?\n$/, ""));
}

/** Line counts of the old and the new text at which the two are known to be at the same point. */
export type Cut = [number, number];

/** An undefined text is a file that does not exist. No hunk spans one of the `cuts`, which must ascend. */
export function hunksBetween(
  path: string,
  before: string | undefined,
  after: string | undefined,
  cuts: Cut[] = [],
): Hunk[] {
  const [olds, news] = [linesOf(before ?? ""), linesOf(after ?? "")];
  if (before === undefined || after === undefined) {
    const file = before === undefined ? "created" : "deleted";
    return before === after ? [] : [{ path, start: 0, removed: olds, added: news, file }];
  }

  const starts: Cut[] = [[0, 0], ...cuts];
  return starts.flatMap(([oldStart, newStart], index) => {
    const [oldEnd, newEnd] = starts[index + 1] ?? [];
    const hunks = diffLines(path, olds.slice(oldStart, oldEnd), news.slice(newStart, newEnd));
    return hunks.map((hunk) => ({ ...hunk, start: hunk.start + oldStart }));
  });
}

export function hunksByPath(hunks: Hunk[]): [string, Hunk[]][] {
  return [...groupBy(hunks, ({ path }) => path)];
}

export function applyHunks(files: Files, hunks: Hunk[]): FileChange[] {
  const sorted = hunksByPath(hunks).sort(([a], [b]) => (a < b ? -1 : 1));

  return sorted.map(([path, own]) => {
    const before = files.get(path);
    if (own.some(({ file }) => file === "deleted")) return { path, before };
    if (before) return { path, before, after: withText(before, patched(before.text, own)) };

    const neighbour = hunks.map((hunk) => files.get(hunk.path)).find(Boolean);
    const end = lineEndOf(neighbour?.text ?? "");
    const text = own.flatMap(({ added }) => added.map((line) => line + end)).join("");
    return { path, after: createSourceFile(path, { text, hasBom: false }) };
  });
}

function diffLines(path: string, olds: string[], news: string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let start = 0;
  let open: Hunk | undefined;
  for (const { added, removed, value } of diffArrays(olds, news)) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { path, start, removed: [], added: [] };
      hunks.push(open);
    }

    if (open) open[added ? "added" : "removed"] = value;
    if (!added) start += value.length;
  }
  return hunks.flatMap((hunk, index) => inParagraphs(slidUp(hunk, olds, hunks[index - 1])));
}

function patched(text: string, hunks: Hunk[]): string {
  const isTerminated = text === "" || text.endsWith("\n");
  const lines = splitLines(isTerminated ? text : text + lineEndOf(text));

  for (const { start, removed, added } of hunks.toSorted((a, b) => a.start - b.start).reverse()) {
    const end = lineEndOf(lines[start] ?? lines.at(-1) ?? text);
    lines.splice(start, removed.length, ...added.map((line) => line + end));
  }
  return isTerminated ? lines.join("") : lines.join("").replace(/\r?\n$/, "");
}

function lineEndOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

// A diff starts a deletion as late as it can, which is inside a doc comment if the next one opens the same way.
function slidUp(hunk: Hunk, lines: string[], previous: Hunk | undefined): Hunk {
  if (hunk.added.length > 0) return hunk;

  const floor = previous ? previous.start + previous.removed.length : 0;
  const { length } = hunk.removed;
  let { start } = hunk;
  while (start > floor && !isBlank(lines[start - 1] ?? "") && lines[start - 1] === lines[start + length - 1]) start--;

  const opensParagraph = start === 0 || isBlank(lines[start - 1] ?? "");
  return opensParagraph ? { ...hunk, start, removed: lines.slice(start, start + length) } : hunk;
}

/** Neighbouring helpers that are deleted together may belong to different fixes. */
function inParagraphs(hunk: Hunk): Hunk[] {
  const { removed } = hunk;
  if (hunk.added.length > 0) return [hunk];

  const opensParagraph = (index: number): boolean =>
    !isBlank(removed[index] ?? "") &&
    isBlank(removed[index - 1] ?? "") &&
    removed.slice(0, index).some((line) => !isBlank(line));
  const starts = [0, ...[...removed.keys()].filter(opensParagraph)];
  return starts.map((from, index) => ({
    ...hunk,
    start: hunk.start + from,
    removed: removed.slice(from, starts[index + 1]),
  }));
}
