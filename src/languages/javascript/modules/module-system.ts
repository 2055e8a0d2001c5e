import { posix } from "node:path";
import type { ModuleSystem } from "../../support.ts";
import { moduleGraph } from "./graph.ts";

export const moduleSystem: ModuleSystem = {
  isPublic(indexes, path, name) {
    if (name === "default" || name === "*") return true;

    const graph = indexes.query(moduleGraph);
    return graph.isPublic(path, name) || graph.allowsDeepImport(path) || graph.doubtAbout(path) !== null;
  },
  resolve(indexes, from, { module }, { exists, edited }) {
    const stem = withoutExtension(posix.join(posix.dirname(from), module));
    const created = edited.filter((path) => module.startsWith(".") && withoutExtension(path) === stem);
    const existing = indexes.query(moduleGraph).resolve(from, module);
    return [...new Set([...existing, ...created])].filter(exists);
  },
  runtimeImports: (indexes, path) => indexes.query(moduleGraph).runtimeImports(path),
  isSubmodule: () => false,
};

function withoutExtension(path: string): string {
  return path.replace(/\.([cm]?[jt]s|[jt]sx)$/, "");
}
