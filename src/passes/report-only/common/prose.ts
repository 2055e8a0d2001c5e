import type { Language, ParsedFile } from "../../../languages/language.ts";
import { type Span, textOf } from "../../../languages/source/span.ts";

/** Where a language keeps its prose, and how an example writes some. */
export interface Prose<File extends ParsedFile> {
  language: Language<File>;
  passagesIn(file: File): Span[];
  exampleWith(comment: string): { path: string; before: string };
}

/** Comments, with those on consecutive lines joined. */
export function commentPassages(file: ParsedFile): Span[] {
  const passages: Span[] = [];

  for (const { start, end, kind } of file.comments) {
    const last = passages.at(-1);
    const followsLast = last && kind === "line" && /^\r?\n[ \t]*$/.test(file.text.slice(last.end, start));
    if (followsLast) last.end = end;
    else passages.push({ start, end });
  }
  return passages;
}

export function firstMatch(file: ParsedFile, passage: Span, pattern: RegExp): Span | undefined {
  const match = pattern.exec(textOf(file, passage));
  if (!match) return undefined;

  const start = passage.start + match.index;
  return { start, end: start + match[0].length };
}
