import { fullName, type ImportTarget } from "../scopes/imports.ts";
import { absoluteSegments, segmentsOf } from "./module-paths.ts";
import { isStandardModule, topLevelOf } from "./standard-library.ts";

export interface Resolver {
  /** The project's file for a dotted name. */
  fileOf(importer: string, dotted: string): string | undefined;
  /** The project's files that an import runs, outermost package first, less the importer's own packages. */
  filesLoadedBy(importer: string, target: ImportTarget): string[];
  isExternal(importer: string, target: ImportTarget): boolean;
}

/** `sys.path` is not known, so any folder that is not itself a package may be on it. The importer's own come first. */
export function createResolver(paths: string[]): Resolver {
  const modules = new Map(paths.filter((path) => !path.endsWith(".pyi")).map((p) => [segmentsOf(p).join("/"), p]));
  const known = new Set(paths);
  const rootsByName = rootsOfTopLevelNames(paths, (folder) => known.has(`${folder}__init__.py`));

  function fileOf(importer: string, dotted: string): string | undefined {
    const tail = absoluteSegments(importer, dotted).join("/");
    if (dotted.startsWith(".")) return modules.get(tail);

    const roots = [...(rootsByName.get(topLevelOf(dotted)) ?? [])].filter((root) => modules.has(root + tail));
    const own = roots
      .filter((root) => importer.startsWith(root) || root === "src/")
      .sort((a, b) => b.length - a.length);
    const root = own[0] ?? (isStandardModule(dotted) ? undefined : roots[0]);
    return root === undefined ? undefined : modules.get(root + tail);
  }

  function filesNamedBy(importer: string, target: ImportTarget): string[] {
    return prefixesOf(fullName(target)).flatMap((prefix) => fileOf(importer, prefix) ?? []);
  }

  return {
    fileOf,
    filesLoadedBy: (importer, target) =>
      filesNamedBy(importer, target).filter((path) => !isLoadedBefore(path, importer)),
    isExternal: (importer, target) => !target.module.startsWith(".") && filesNamedBy(importer, target).length === 0,
  };
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`; `..`, `..a` and `..a.b` for `..a.b`. */
export function prefixesOf(dotted: string): string[] {
  const dots = /^\.*/.exec(dotted)?.[0] ?? "";
  const parts = dotted.split(".").filter(Boolean);
  return [dots, ...parts.map((_, index) => dots + parts.slice(0, index + 1).join("."))].filter(Boolean);
}

function isLoadedBefore(path: string, importer: string): boolean {
  return path.endsWith("__init__.py") && importer.startsWith(path.slice(0, -"__init__.py".length));
}

function rootsOfTopLevelNames(paths: string[], isPackage: (folder: string) => boolean): Map<string, Set<string>> {
  const roots = new Map<string, Set<string>>();

  for (const path of paths) {
    let root = "";
    for (const name of segmentsOf(path)) {
      if (root === "" || !isPackage(root)) roots.set(name, (roots.get(name) ?? new Set<string>()).add(root));
      root += `${name}/`;
    }
  }
  return roots;
}
