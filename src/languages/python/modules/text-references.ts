import { perFile } from "../../source/per-file.ts";
import type { SourceFile } from "../../source/source-tree.ts";
import { wordsIn } from "../scopes/quoted-names.ts";

/** `module.name` for each `package.module.name`, `module:name` and `from module import name` in free text, and `module.*` if it takes a module whole. */
export function referencesInText(text: string): string[] {
  const chains = text.match(/(?<!\w)\w+(?:[.:]\w+)+/g) ?? [];
  const imports = [...text.matchAll(/\bfrom [\w.]*?(\w+) import (\([^)]{0,2000}|.*)/g)];

  const wholeModules = [...text.matchAll(/\bfrom [\w.]*?(\w+) import \*|\bimport [\w.]*?(\w+) as /g)];

  return [
    ...wholeModules.map(([, starred, aliased]) => `${starred ?? aliased}.*`),
    ...chains.flatMap((chain) => pairsOf(chain.split(/[.:]/))),
    ...imports.flatMap(([, module, names = ""]) => wordsIn(names).map((name) => `${module}.${name}`)),
  ];
}

// A notebook holds its code in JSON strings.
export const referencesInFile = perFile((file: SourceFile) => [
  ...new Set(referencesInText(file.text.replaceAll("\\n", "\n"))),
]);

export function pairsOf(segments: string[]): string[] {
  return segments.slice(1).map((name, index) => `${segments[index]}.${name}`);
}
