import { isBlank, splitLines } from "./lines.ts";

interface Line {
  text: string;
  emptied: boolean;
}

/** Removes the white space that deletions left at `seams` (ascending offsets), and no other. */
export function closeGaps(text: string, seams: number[]): string {
  if (seams.length === 0) return text;

  const lines = markLines(text, seams);
  const kept: string[] = [];
  let gap: Line[] = [];

  for (const line of lines) {
    if (line.emptied || isBlank(line.text)) {
      gap.push(line);
      continue;
    }
    for (const blank of blankLinesToKeep(gap, kept.at(-1), line.text)) kept.push(blank);
    kept.push(line.text);
    gap = [];
  }

  const result = [...kept, ...blankLinesToKeep(gap, kept.at(-1), undefined)].join("");
  const lostUnterminatedLastLine = lines.at(-1)?.emptied === true && !lines.at(-1)?.text.endsWith("\n");
  return lostUnterminatedLastLine ? result.replace(/\r?\n$/, "") : result;
}

function markLines(text: string, seams: number[]): Line[] {
  const texts = splitLines(text);
  if (seams.at(-1) === text.length && (text === "" || text.endsWith("\n"))) texts.push("");

  let start = 0;
  let next = 0;
  return texts.map((line, index) => {
    const end = index === texts.length - 1 ? Number.POSITIVE_INFINITY : start + line.length;
    const columns: number[] = [];
    for (let seam = seams[next]; seam !== undefined && seam < end; seam = seams[++next]) columns.push(seam - start);
    start += line.length;

    if (columns.length === 0) return { text: line, emptied: false };
    if (isBlank(line)) return { text: line, emptied: true };
    return { text: columns.reduceRight(closeInlineGap, line), emptied: false };
  });
}

function closeInlineGap(line: string, column: number): string {
  const before = line.slice(0, column);
  const after = line.slice(column);
  const rest = after.replace(/^[ \t]+/, "");

  if (isBlank(after)) return before.replace(/[ \t]+$/, "") + rest;
  return isBlank(before) || before.endsWith(" ") ? before + rest : line;
}

function blankLinesToKeep(gap: Line[], previous: string | undefined, next: string | undefined): string[] {
  const runs: string[][] = [[]];
  for (const line of gap) {
    if (line.emptied) runs.push([]);
    else runs.at(-1)?.push(line.text);
  }

  const first = runs[0] ?? [];
  if (runs.length === 1) return first;

  const isAtTop = previous === undefined || opensBlock(previous);
  const isAtBottom = next === undefined || /^\s*[})\]]/.test(next);
  if (isAtTop && isAtBottom) return [];
  if (isAtTop) return first;
  if (isAtBottom) return runs.at(-1) ?? [];
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

function opensBlock(line: string): boolean {
  return /[{([:]\s*$/.test(line) && !/^\s*(#|\/\/|\*)/.test(line);
}
