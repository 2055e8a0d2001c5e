import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "oxc-parser";

// The list in docs/architecture.md. A folder may import those below it, and no others.
export const layers = [
  "index.ts",
  "cli",
  "report",
  "run",
  "scan",
  "agents",
  "verify",
  "codebase",
  "passes",
  "analysis",
  "forge",
  "git",
  "config",
  "languages",
  "utils",
];

/** Each import in the source at `root` that breaks the order, also of types alone, and each folder that is not listed. */
export function upwardImports(root: string) {
  const paths = (readdirSync(root, { recursive: true }) as string[]).map((path) => path.replaceAll("\\", "/"));

  return paths
    .filter((path) => path.endsWith(".ts"))
    .sort()
    .flatMap((path) => {
      if (!layers.includes(layerOf(path))) return `${path} is in no listed folder`;

      const targets = specifiersIn(join(root, path)).map((specifier) => posix.join(posix.dirname(path), specifier));
      return targets.filter((target) => !mayImport(path, target)).map((target) => `${path} imports ${target}`);
    });
}

function mayImport(path: string, target: string) {
  const [from, to] = [layerOf(path), layerOf(target)];
  // They are two commands, and what both need lies in `codebase`.
  if (from === "run" && to === "scan") return false;
  return layers.indexOf(to) >= layers.indexOf(from);
}

function layerOf(path: string) {
  return path.split("/")[0]!;
}

function specifiersIn(file: string) {
  const specifiers: string[] = [];
  const add = ({ source }: any) => void (source?.value?.startsWith(".") && specifiers.push(source.value));

  new Visitor({
    ImportDeclaration: add,
    ImportExpression: add,
    ExportNamedDeclaration: add,
    ExportAllDeclaration: add,
    TSImportType: add,
  }).visit(parseSync(file, readFileSync(file, "utf8")).program);
  return specifiers;
}
