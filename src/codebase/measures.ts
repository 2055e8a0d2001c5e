import type { Analyzer } from "../analysis/analyzer.ts";
import { javascript } from "../languages/javascript/language.ts";
import { measureFunctions as measureJavaScript } from "../languages/javascript/syntax/complexity.ts";
import type { Language, ParsedFile } from "../languages/language.ts";
import { defineIndex, type ProjectIndex } from "../languages/project-index.ts";
import { python } from "../languages/python/language.ts";
import { measureFunctions as measurePython } from "../languages/python/syntax/complexity.ts";
import { isBlank } from "../languages/source/lines.ts";
import type { FunctionMeasure } from "../languages/syntax/function-measures.ts";
import type { Catalogue } from "./catalogue/catalogue.ts";
import type { Survey } from "./survey.ts";

interface Mass {
  all: number;
  eroded: number;
}

const maxHealthyComplexity = 10;

export const massIndexes = [massIndex(javascript, measureJavaScript), massIndex(python, measurePython)];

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

function massIndex<File extends ParsedFile>(
  language: Language<File>,
  measure: (file: File) => FunctionMeasure[],
): ProjectIndex<{ massOf(path: string): Mass | undefined }> {
  const massOf = (functions: FunctionMeasure[]): number =>
    sum(functions.map(({ cyclomatic, lines }) => cyclomatic * Math.sqrt(lines)));

  return defineIndex({
    name: "complexity-mass",
    language,
    collect(file): Mass {
      const functions = file.role === "source" ? measure(file) : [];
      return {
        all: massOf(functions),
        eroded: massOf(functions.filter(({ cyclomatic }) => cyclomatic > maxHealthyComplexity)),
      };
    },
    build: ({ facts }) => ({ massOf: (path: string) => facts.get(path) }),
  });
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function share(part: number, whole: number): number {
  return whole === 0 ? 0 : Math.round((10_000 * part) / whole) / 10_000;
}
