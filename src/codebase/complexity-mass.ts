import { javascript } from "../languages/javascript/language.ts";
import { measureFunctions as measureJavaScript } from "../languages/javascript/syntax/complexity.ts";
import type { Language, ParsedFile } from "../languages/language.ts";
import { defineIndex, type ProjectIndex } from "../languages/project-index.ts";
import { python } from "../languages/python/language.ts";
import { measureFunctions as measurePython } from "../languages/python/syntax/complexity.ts";
import type { FunctionMeasure } from "../languages/syntax/function-measures.ts";

interface Mass {
  all: number;
  eroded: number;
}

const maxHealthyComplexity = 10;

/** Only `scan` reports erosion, but a run collects its facts too, so that both fill the same cache. */
export const massIndexes = [massIndex(javascript, measureJavaScript), massIndex(python, measurePython)];

function massIndex<File extends ParsedFile>(
  language: Language<File>,
  measure: (file: File) => FunctionMeasure[],
): ProjectIndex<{ massOf(path: string): Mass | undefined }> {
  const massOf = (functions: FunctionMeasure[]): number =>
    functions.reduce((sum, { cyclomatic, lines }) => sum + cyclomatic * Math.sqrt(lines), 0);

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
