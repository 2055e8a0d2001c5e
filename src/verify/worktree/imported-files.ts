import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Analyzer } from "../../analysis/analyzer.ts";
import { maxFileBytes } from "../../languages/encoding.ts";
import { moduleGraph } from "../../languages/javascript/modules/graph.ts";
import { moduleExtensions, withoutModuleExtension } from "../../languages/javascript/modules/paths.ts";
import { python } from "../../languages/python/language.ts";
import { absoluteSegments } from "../../languages/python/modules/module-paths.ts";
import { mentionedModules, mentionedSpecifiers } from "../../languages/text/import-mentions.ts";
import { foldersUpFrom } from "../../paths.ts";
import { bringIn, type Move } from "./copy-tree.ts";

interface Importer {
  path: string;
  text: string;
}

const importsLikeScript = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|s?css|jsonc?|ya?ml|toml)$|(^|\/)\.\w+rc$/;
const scriptEndings = [...moduleExtensions, ".d.ts", ".json"];

/**
 * Copies the git-ignored files that tracked code imports or extends, such as a generated client, and what those import.
 * The output of a build is not among them, since a copy of it would go on holding the code as it was.
 */
export async function copyImported(ignored: string[], analyzer: Analyzer, move: Move): Promise<void> {
  const { checkout, worktree } = move;
  const absent = new Set(ignored.filter((path) => !existsSync(join(worktree, path))));
  if (absent.size === 0) return;

  const isAbsent = (path: string): boolean => foldersUpFrom(path).some((each) => absent.has(each));
  const isWanted = (path: string): boolean => isAbsent(path) && fileSize(join(checkout, path)) !== undefined;
  const importers: Importer[] = [...analyzer.tree.files.values()];
  const wanted = new Set<string>();

  for (const importer of importers) {
    for (const path of candidatesOf(importer, analyzer).filter(isWanted)) {
      if (wanted.has(path)) continue;

      wanted.add(path);
      const isReadable = (fileSize(join(checkout, path)) ?? 0) <= maxFileBytes;
      if (isReadable) importers.push({ path, text: readFileSync(join(checkout, path), "utf8") });
    }
  }

  // Generated code reads files beside it that it does not import, such as a schema or a binary.
  const places = new Set([...wanted].map((path) => (isAbsent(posix.dirname(path)) ? posix.dirname(path) : path)));
  for (const path of places) {
    const [, ...above] = foldersUpFrom(path);
    if (!above.some((folder) => places.has(folder))) await bringIn(path, move);
  }
}

/** The paths that the file's imports may mean. Most of them do not exist. */
function candidatesOf({ path, text }: Importer, analyzer: Analyzer): string[] {
  if (python.handles(path)) return mentionedModules(text).flatMap((dotted) => pythonPaths(path, dotted));
  if (!importsLikeScript.test(path)) return [];

  const graph = analyzer.query(moduleGraph);
  return mentionedSpecifiers(text)
    .filter((specifier) => graph.resolve(path, specifier).length === 0)
    .flatMap((specifier) => graph.targetsOf(path, specifier.replace(/\?.*/, "")))
    .flatMap((target) => {
      const stems = [withoutModuleExtension(target), `${target}/index`];
      return [target, `${target}/package.json`, ...stems.flatMap((stem) => scriptEndings.map((end) => stem + end))];
    });
}

/** `sys.path` is not known, so any folder above the importer may be on it, and the `src` in each. */
function pythonPaths(importer: string, dotted: string): string[] {
  const segments = absoluteSegments(importer, dotted);
  const above = foldersUpFrom(importer).slice(1);
  const roots = dotted.startsWith(".") ? [""] : above.flatMap((folder) => [folder, posix.join(folder, "src")]);

  const modules = segments.map((_, index) => segments.slice(0, index + 1).join("/"));
  const stems = roots.flatMap((root) => modules.map((module) => posix.join(root, module)));
  return stems.flatMap((stem) => [`${stem}.py`, `${stem}.pyi`, `${stem}/__init__.py`]);
}

/** Undefined unless it is a file. */
function fileSize(path: string): number | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : undefined;
  } catch {
    return undefined;
  }
}
