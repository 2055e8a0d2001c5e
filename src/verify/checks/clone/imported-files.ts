import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Analyzer } from "../../../analysis/analyzer.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import {
  isDeclarationFile,
  moduleExtensions,
  withoutModuleExtension,
} from "../../../languages/javascript/modules/resolve/paths.ts";
import { python } from "../../../languages/python/language.ts";
import { absoluteSegments } from "../../../languages/python/modules/module-paths.ts";
import { mentionedModules, mentionedSpecifiers } from "../../../languages/text/import-mentions.ts";
import { foldersAbove, foldersUpFrom, isWithin } from "../../../utils/paths.ts";
import { holdsCodeOf } from "./built-copies.ts";
import { bringIn, type Move } from "./copy-tree.ts";
import { envFile } from "./ignored-files.ts";

interface Importer {
  path: string;
  text: string;
}

const importsLikeScript = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|s?css|jsonc?|ya?ml|toml)$|(^|\/)\.\w+rc$/;
const scriptEndings = [...moduleExtensions, ".d.ts", ".json"];
// An ignored config is often a filled-in copy of one of these.
const templateName = /example|sample|template|default/i;
const maxScriptBytes = 32 * 2 ** 20;

/** The git-ignored files that tracked code imports. */
export interface ImportedFiles {
  copied: string[];
  /** Those that are built from tracked code. A copy of one would go on holding that code as it was. */
  built: string[];
}

/** Copies the git-ignored files that tracked code imports or extends, such as a generated client, and what those import. */
export async function copyImported(ignored: string[], analyzer: Analyzer, move: Move): Promise<ImportedFiles> {
  const absent = new Set(ignored.filter((path) => !existsSync(join(move.cloneDir, path))));
  if (absent.size === 0) return { copied: [], built: [] };

  const isAbsent = (path: string): boolean => foldersUpFrom(path).some((each) => absent.has(each));
  const { copied: wanted, built } = findImported(isAbsent, analyzer, move.checkout);

  // Generated code reads files beside it that it does not import, such as a schema or a binary.
  const takesFolder = (folder: string): boolean => isAbsent(folder) && !built.some((path) => isWithin(folder, path));
  const places = new Set(wanted.map((path) => (takesFolder(posix.dirname(path)) ? posix.dirname(path) : path)));
  const copied = [...places].filter((path) => !foldersAbove(path).some((folder) => places.has(folder)));

  for (const path of copied) await bringIn(path, { ...move, leavesOut: envFile });
  return { copied, built };
}

function findImported(isAbsent: (path: string) => boolean, analyzer: Analyzer, checkout: string): ImportedFiles {
  const tracked = [...analyzer.tree.files.values()];
  const scripts = tracked.filter(
    ({ path, role }) => role === "source" && javascript.handles(path) && !templateName.test(path),
  );
  const importers: Importer[] = [...tracked];
  const found: ImportedFiles = { copied: [], built: [] };
  const seen = new Set<string>();

  for (const importer of importers) {
    for (const { path, hasSource } of candidatesOf(importer, analyzer)) {
      const size = seen.has(path) || !isAbsent(path) ? undefined : fileSize(join(checkout, path));
      if (size === undefined) continue;

      seen.add(path);
      const text = size <= maxScriptBytes ? readFileSync(join(checkout, path), "utf8") : "";
      const isScript = javascript.handles(path) && !isDeclarationFile(path);
      const isBuilt = hasSource || (isScript && !isLink(path, checkout) && holdsCodeOf(text, scripts));
      found[isBuilt ? "built" : "copied"].push(path);
      if (!isBuilt) importers.push({ path, text });
    }
  }
  return found;
}

/** The paths that the file's imports may mean, most of which do not exist, and whether tracked code is their source. */
function candidatesOf({ path, text }: Importer, analyzer: Analyzer): { path: string; hasSource?: boolean }[] {
  if (python.handles(path)) {
    return mentionedModules(text).flatMap((dotted) => pythonPaths(path, dotted).map((each) => ({ path: each })));
  }
  if (!importsLikeScript.test(path)) return [];

  const graph = analyzer.query(moduleGraph);
  return mentionedSpecifiers(text).flatMap((specifier) => {
    const hasSource = graph.resolve(path, specifier).length > 0;
    const targets = graph.targetsOf(path, specifier.replace(/\?.*/, ""));
    return targets.flatMap(scriptPaths).map((each) => ({ path: each, hasSource }));
  });
}

function scriptPaths(target: string): string[] {
  const stems = [withoutModuleExtension(target), `${target}/index`];
  return [target, `${target}/package.json`, ...stems.flatMap((stem) => scriptEndings.map((end) => stem + end))];
}

function isLink(path: string, checkout: string): boolean {
  return realpathSync(join(checkout, path)) !== join(checkout, path);
}

/** `sys.path` is not known, so any folder above the importer may be on it, and the `src` in each. */
function pythonPaths(importer: string, dotted: string): string[] {
  const segments = absoluteSegments(importer, dotted);
  const above = foldersAbove(importer);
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
