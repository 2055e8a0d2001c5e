import type { Analyzer } from "../analysis/analyzer.ts";
import type { Catalogue } from "../codebase/catalogue/catalogue.ts";
import { massIndexes } from "../codebase/complexity-mass.ts";
import type { Survey } from "../codebase/survey.ts";
import { isBlank } from "../languages/source/lines.ts";

export function erosionOf(analyzer: Analyzer, { sourceLines }: Survey): number {
  const paths = [...sourceLines.keys()];
  const masses = massIndexes.flatMap((index) => paths.flatMap((path) => analyzer.query(index).massOf(path) ?? []));
  return share(sum(masses.map(({ eroded }) => eroded)), sum(masses.map(({ all }) => all)));
}

export function verbosityOf(
  analyzer: Analyzer,
  catalogue: Catalogue,
  { findings, sourceLines, totalLines }: Survey,
): number {
  const cleaningRules = new Set(catalogue.passes.flatMap(({ rules }) => rules.map(({ id }) => id)));
  const flaggedByFile = new Map<string, Set<number>>();

  for (const { rule, file, line, endLine } of findings) {
    if (!cleaningRules.has(rule) || !sourceLines.has(file)) continue;

    const flagged = flaggedByFile.get(file) ?? new Set();
    flaggedByFile.set(file, flagged);
    for (let number = line; number <= endLine; number++) flagged.add(number);
  }

  const counts = [...flaggedByFile].map(([path, flagged]) => {
    const lines = analyzer.tree.files.get(path)?.text.split("\n") ?? [];
    return lines.filter((text, index) => flagged.has(index + 1) && !isBlank(text)).length;
  });
  return share(sum(counts), totalLines);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function share(part: number, whole: number): number {
  return whole === 0 ? 0 : Math.round((10_000 * part) / whole) / 10_000;
}
