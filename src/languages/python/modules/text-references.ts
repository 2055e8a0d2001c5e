import type { SourceFile } from "../../source-tree.ts";
import { wordsIn } from "../quoted-names.ts";

const known = new WeakMap<SourceFile, string[]>();

/** `module.name` for each `package.module.name`, `module:name` and `from module import name` in free text. */
export function referencesInText(text: string): string[] {
  const chains = text.match(/(?<!\w)\w+(?:[.:]\w+)+/g) ?? [];
  const imports = [...text.matchAll(/\bfrom [\w.]*?(\w+) import (\([^)]{0,2000}|.*)/g)];

  return [
    ...chains.flatMap((chain) => pairsOf(chain.split(/[.:]/))),
    ...imports.flatMap(([, module, names = ""]) => wordsIn(names).map((name) => `${module}.${name}`)),
  ];
}

export function referencesInFile(file: SourceFile): string[] {
  const references = known.get(file) ?? [...new Set(referencesInText(file.text))];
  known.set(file, references);
  return references;
}

export function pairsOf(segments: string[]): string[] {
  return segments.slice(1).map((name, index) => `${segments[index]}.${name}`);
}
