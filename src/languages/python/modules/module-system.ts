import { posix } from "node:path";
import type { EditedPaths, ModuleSystem } from "../../support.ts";
import type { Import } from "../../syntax/view.ts";
import { importGraph } from "./import-graph.ts";
import { moduleUsage } from "./module-usage.ts";

export const moduleSystem: ModuleSystem = {
  isPublic: (indexes, path, name) => indexes.query(moduleUsage).isPublic(path, name),
  resolve: (_indexes, from, imported, paths) => likeliestFile(from, imported, paths),
  runtimeImports: (indexes, path) => indexes.query(importGraph).runtimeImports(path),
  isSubmodule: (path, member) => path.endsWith(`${member}.py`),
};

/** `sys.path` is not known, so the root, `src` and the folders above the importer are tried in turn. */
function likeliestFile(from: string, { module, members }: Import, { exists }: EditedPaths): string[] {
  const dots = /^\.*/.exec(module)?.[0].length ?? 0;
  const folders = posix.dirname(from).split("/");
  const above = folders.map((_, index) => folders.slice(0, folders.length - index).join("/"));
  const roots = dots > 0 ? [above[dots - 1] ?? ""] : ["", "src", ...above];

  const stems = roots.map((root) => posix.join(root, ...module.slice(dots).split(".")));
  const filesAt = (stem: string): string[] => [
    ...members.map((member) => posix.join(stem, `${member}.py`)),
    `${stem}.py`,
    posix.join(stem, "__init__.py"),
  ];
  return stems.flatMap(filesAt).filter(exists).slice(0, 1);
}
