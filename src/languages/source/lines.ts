import type { Span } from "./span.ts";

export interface Position {
  line: number;
  column: number;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of the line's terminator, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf("\n", offset);
  if (newline === -1) return text.length;

  return newline > offset && text[newline - 1] === "\r" ? newline - 1 : newline;
}

/** From 0. */
export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** The offset of the first character from `from` on that is not white space. */
export function skipSpace(text: string, from: number): number {
  let offset = from;
  while (/\s/.test(text.charAt(offset))) offset++;
  return offset;
}

/** The offset just after the last character before `from` that is not white space. */
export function skipSpaceBack(text: string, from: number): number {
  let offset = from;
  while (/\s/.test(text.charAt(offset - 1))) offset--;
  return offset;
}

export function startsLine(text: string, offset: number): boolean {
  return isBlank(text.slice(lineStart(text, offset), offset));
}

export function endsLine(text: string, offset: number): boolean {
  return isBlank(text.slice(offset, lineEnd(text, offset)));
}

export function indentationAt(text: string, offset: number): string {
  const line = text.slice(lineStart(text, offset), lineEnd(text, offset));
  return line.slice(0, line.length - line.trimStart().length);
}

export function isBlank(text: string): boolean {
  return text.trim() === "";
}

export function countFilledLines(text: string): number {
  return text.split("\n").filter((line) => !isBlank(line)).length;
}

/** Lines with their terminators, so that joining them gives the text back. */
export function splitLines(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** Maps offsets to 1-based lines and columns. */
export function locator(text: string): (offset: number) => Position {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);

  return (offset) => {
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}

export function lineBreaksBetween(file: { text: string }, start: number, end: number): number {
  return file.text.slice(start, end).split("\n").length - 1;
}

/** The line that results from putting `text` in place of `span`. */
export function lineWith(file: { text: string }, { start, end }: Span, text: string): string {
  return file.text.slice(lineStart(file.text, start), start) + text + file.text.slice(end, lineEnd(file.text, end));
}

export function isOneLine(file: { text: string }, { start, end }: Span): boolean {
  return lineEnd(file.text, start) >= end;
}
