import { type Edit, replace } from "../../source/edits.ts";
import { isOneLine, lineEnd, lineStart, lineWith } from "../../source/lines.ts";
import type { Span } from "../../source/span.ts";
import type { JsFile } from "../file.ts";
import { fits, type Layout } from "./layout.ts";

// No more lines than this can hold text that fits on one.
const reach = 40;

// Where a line could be cut so that its start moves up: the next call of a chain, or a last argument that is hugged.
const breaksAfter = /^([)\]}][^(]*\((?!\))|(async )?(\([^()]*\)|\w+) =>|[{[])/;

/** Puts one line of `text` in place of `span`, unless the project's formatter might then break or join lines. */
export function replaceInLine(file: JsFile, layout: Layout, span: Span, text: string): Edit | undefined {
  if (!layout.isEnforced) return replace(span, text);

  const line = lineWith(file, span, text);
  const saved = isOneLine(file, span) ? span.end - span.start - text.length : Number.POSITIVE_INFINITY;
  const above = file.text.slice(Math.max(0, span.start - reach * layout.width), lineStart(file.text, span.start));
  const below = file.text.slice(lineEnd(file.text, span.end), span.end + reach * layout.width);

  const linesAbove = above.split("\n").slice(-reach, -1);
  const lines = [...linesAbove, line, ...below.split("\n").slice(1, reach)];
  const isStable = fits(layout, line) && !mayRejoin(layout, lines, saved, linesAbove.length);
  return isStable ? replace(span, text) : undefined;
}

/**
 * Whether some of `lines` might fit on one, now that they are `saved` columns shorter. Errs towards yes.
 * With `edited`, only that line got shorter.
 */
export function mayRejoin(layout: Layout, lines: string[], saved: number, edited?: number): boolean {
  return lines.some((_, first) =>
    joinings(lines.slice(first, first + reach)).some(({ joined, extraLines }) => {
      const holdsEdit = edited === undefined || (first <= edited && edited <= first + extraLines + 1);
      const fittedBefore = saved <= layout.width && fits(layout, joined + " ".repeat(Math.max(0, saved)));
      return holdsEdit && fits(layout, joined) && !fittedBefore;
    }),
  );
}

/** The first line joined with the next, then with the next two, and so on, up to each place where a formatter could end it. */
function joinings([first = "", ...rest]: string[]): { joined: string; extraLines: number }[] {
  const results = [];
  let joined = first.trimEnd();

  for (const [extraLines, line] of rest.map((each) => each.trim()).entries()) {
    if (!goesOn(joined, line)) break;

    if (/^[)\]}]/.test(line)) joined = joined.replace(/,$/, "");
    const isTight = /[([<>]$/.test(joined.replace(/=>$/, "")) || /^([)\]>]|\??\.(?!\.))/.test(line);
    if (!isTight) joined += " ";

    const opening = breaksAfter.exec(line);
    if (opening) results.push({ joined: joined + opening[0], extraLines });

    joined += line;
    if (openBrackets(joined) <= 0 || /([{([]|=>)$/.test(joined)) results.push({ joined, extraLines });
  }
  return results;
}

function goesOn(joined: string, line: string): boolean {
  if (line === "" || joined.endsWith(";") || /^\s*(\/\/|\/?\*)/.test(joined)) return false;
  if (joined.endsWith("{")) return /(^\s*|[(,]\s*|\b(import|export|type|const|let|var) )\{$/.test(joined);
  if (/[([]$/.test(joined) || openBrackets(joined) > 0) return true;

  const awaitsBody = /^\s*(\} )?(else$|(else )?(if|for|while)\b.*\)$)/.test(joined);
  return awaitsBody || /[=>:?&|+*/%-]$/.test(joined) || /^[.?:|<]/.test(line);
}

function openBrackets(line: string): number {
  return (line.match(/[([{]/g)?.length ?? 0) - (line.match(/[)\]}]/g)?.length ?? 0);
}
