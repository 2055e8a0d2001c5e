import type { Place } from "../../analysis/rule.ts";
import { locator } from "../../languages/source/lines.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import { outerDeclarations, type View } from "../../languages/syntax/view.ts";
import { maskSecrets } from "../../languages/text/secrets.ts";
import { linesOf } from "../answers/hunks.ts";

type Range = Pick<Place, "line" | "endLine">;

const wholeFileLines = 200;
const maxListedLines = 1200;
const maxDeclarationLines = 120;
const marginLines = 12;
const maxLineLength = 400;

/** A file's numbered lines: all of a short one, and of a long one its imports and the declarations around `places`. */
export function listing(view: View, places: Range[]): string {
  const lines = shownLines(view.file);
  const ranges = lines.length <= wholeFileLines ? [{ line: 1, endLine: lines.length }] : rangesAround(view, places);
  const numbers = lines.map((_, index) => index + 1).filter((number) => ranges.some((range) => isIn(range, number)));

  const shown: string[] = [];
  let last = 0;
  for (const number of [...numbers.slice(0, maxListedLines), lines.length + 1]) {
    if (number > last + 1) shown.push(`[lines ${last + 1}-${number - 1} not shown]`);
    if (number <= lines.length) shown.push(`${number}\t${lines[number - 1]}`);
    last = number;
  }
  // Every line of the file starts with its number, so none can close the fence.
  return ["```", ...shown, "```"].join("\n");
}

/** The whole file is masked first, since a key can span lines. */
export function shownLines(file: SourceFile): string[] {
  return linesOf(maskSecrets(file.text)).map((line) =>
    line.length > maxLineLength ? `${[...line].slice(0, maxLineLength).join("")} [line shortened]` : line,
  );
}

export function describeRange({ line, endLine }: Range): string {
  return line === endLine ? String(line) : `${line}-${endLine}`;
}

function rangesAround(view: View, places: Range[]): Range[] {
  const locate = locator(view.file.text);
  const rangeOf = ({ start, end }: { start: number; end: number }): Range => ({
    line: locate(start).line,
    endLine: locate(end).line,
  });
  const declarations = outerDeclarations(view).map(({ node }) => rangeOf(node));
  const imports = view.statements.filter((node) => !node.parent?.parent && view.isImport(node)).map(rangeOf);

  const around = places.flatMap((place) => {
    // A comment is about the declaration below it.
    const touching = declarations.filter(({ line, endLine }) => line <= place.endLine + 1 && place.line <= endLine);
    const margin = { line: place.line - marginLines, endLine: place.endLine + marginLines };
    // Of a long class, the start has the fields whose types a method relies on.
    const isShort = (range: Range): boolean => range.endLine - range.line < maxDeclarationLines;
    return [
      margin,
      ...touching.map((range) => (isShort(range) ? range : { ...range, endLine: range.line + marginLines })),
    ];
  });
  return [...imports, ...around];
}

function isIn({ line, endLine }: Range, number: number): boolean {
  return line <= number && number <= endLine;
}
