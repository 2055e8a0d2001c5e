import { lineEnd, lineStart } from "../lines.ts";
import type { Span } from "../span.ts";
import type { JsFile } from "./file.ts";

/** How the project's formatter lays a file out. Where there is none, edits follow Prettier's defaults if they can. */
export interface Layout {
  isEnforced: boolean;
  /** Lines up to this long stay whole. */
  width: number;
  /** Longer lines are broken. It exceeds `width` when the settings live in a package that cannot be read. */
  maxWidth: number;
  tabWidth: number;
}

export function fits(layout: Layout, line: string): boolean {
  return columns(layout, line) <= layout.width;
}

export function overflows(layout: Layout, line: string): boolean {
  return columns(layout, line) > layout.maxWidth;
}

/** The line that results from putting `text` in place of `span`. */
export function lineWith(file: JsFile, { start, end }: Span, text: string): string {
  return file.text.slice(lineStart(file.text, start), start) + text + file.text.slice(end, lineEnd(file.text, end));
}

export function isOneLine(file: JsFile, { start, end }: Span): boolean {
  return lineEnd(file.text, start) >= end;
}

function columns({ tabWidth }: Layout, line: string): number {
  return [...line.replaceAll("\t", " ".repeat(tabWidth))].length;
}
