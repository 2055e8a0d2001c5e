import { locator } from "./lines.ts";
import { perFile } from "./per-file.ts";
import type { SourceFile } from "./source-tree.ts";
import type { Span } from "./span.ts";

const locatorOf = perFile((file: SourceFile) => locator(file.text));

/** A span as the range of lines that an agent is allowed to change. */
export function placeOf(file: SourceFile, { start, end }: Span): { file: string; line: number; endLine: number } {
  const locate = locatorOf(file);
  return { file: file.path, line: locate(start).line, endLine: locate(end).line };
}
