import { locator } from "../lines.ts";
import type { Span } from "../span.ts";
import type { PyFile } from "./language.ts";
import { perFile } from "./syntax.ts";

const locatorOf = perFile((file) => locator(file.text));

/** Spans of a file as the line ranges that an agent is allowed to change. */
export function placesOf(file: PyFile, spans: Span[]): { file: string; line: number; endLine: number }[] {
  const locate = locatorOf(file);
  return spans.map(({ start, end }) => ({ file: file.path, line: locate(start).line, endLine: locate(end).line }));
}
