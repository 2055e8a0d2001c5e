import { closeGaps } from "./close-gaps.ts";
import { overlaps, type Span } from "./span.ts";

/** `\n` in the text becomes the file's own line end. An empty text is a deletion, whose leftover white space is tidied. */
export interface Edit extends Span {
  text: string;
}

export interface Fix {
  edits: Edit[];
  /** Code that must stay as it is for the edits to be safe. A fix that touches it waits until the file is analysed again. */
  reliesOn?: Span[];
  deletesFile?: true;
}

export function remove({ start, end }: Span): Edit {
  return { start, end, text: "" };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function conflicts(a: Fix, b: Fix): boolean {
  const touches = (fix: Fix, spans: Span[] = []): boolean =>
    fix.edits.some((edit) => spans.some((span) => overlaps(edit, span) || edit.start === span.start));

  return touches(a, b.edits) || touches(a, b.reliesOn) || touches(b, a.reliesOn);
}

export function applyEdits(text: string, edits: Edit[]): string {
  const usesCrlf = text[text.indexOf("\n") - 1] === "\r";
  const seams: number[] = [];
  let output = "";
  let cursor = 0;

  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < cursor) throw new Error(`Edits overlap at offset ${edit.start}`);

    output += text.slice(cursor, edit.start);
    if (edit.text === "" && edit.end > edit.start) seams.push(output.length);
    output += usesCrlf ? edit.text.replace(/\r?\n/g, "\r\n") : edit.text;
    cursor = edit.end;
  }

  return closeGaps(output + text.slice(cursor), seams);
}

/** One fix that does the work of all, or none if any is missing. */
export function combine(fixes: (Fix | undefined)[]): Fix | undefined {
  if (!fixes.every((fix) => fix !== undefined)) return undefined;
  return { edits: fixes.flatMap((fix) => fix.edits), reliesOn: fixes.flatMap((fix) => fix.reliesOn ?? []) };
}

/** The same fix, which now also waits for any other that touches `spans`. */
export function relyingOn(fix: Fix | undefined, spans: Span[]): Fix | undefined {
  return fix && { ...fix, reliesOn: [...(fix.reliesOn ?? []), ...spans] };
}
