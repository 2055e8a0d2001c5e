import { reachable } from "../../../../utils/graphs.ts";
import { groupByEach } from "../../../../utils/group-by.ts";
import { stemsOf } from "../../../text/path-mentions.ts";
import type { Entries } from "../entries/entries.ts";
import { hasDefaultExport } from "../facts/facts.ts";
import { importedBy, type Project } from "../project.ts";
import { moduleExtensions } from "../resolve/paths.ts";
import { indirectUseFinder } from "./indirect-uses.ts";
import { trackWantedExports } from "./wanted-exports.ts";

/** `re-exported`: nothing wants it, but another file passes it on by name and would break without it. */
export type ExportUse = "used" | "re-exported" | "unused";
/** `unreachable`: only files that are themselves unused import it. */
export type FileUse = "used" | "unreachable" | "unused";

export interface Usage {
  ofExport(path: string, name: string): ExportUse;
  ofFile(path: string): FileUse;
}

// What serverless platforms, editors and file-based routers call.
const hostedName =
  /^(handler|main|activate|bootstrap|register|onRequest\w*|GET|POST|PUT|PATCH|DELETE|loader|action|getS\w+Props)$/;

export function findUsage(project: Project, entries: Entries): Usage {
  const { modules, mentions } = project;
  const isUsedIndirectly = indirectUseFinder(project);
  const isEntry = (path: string): boolean =>
    entries.published.has(path) || entries.programs.has(path) || entries.hosted.has(path);
  const roots = [...modules.keys()].filter(
    (path) => isEntry(path) || project.tree.files.get(path)?.role !== "source" || isUsedIndirectly(path),
  );

  const wanted = trackWantedExports(project);
  const passedOn = trackWantedExports(project);
  for (const path of roots) wanted.add(path, null);

  // Prose keeps a file that it names, but of its exports only those that it could show without their names.
  const describers = groupByEach(modules.keys(), (path) => modules.get(path)?.describedStems ?? []);
  const isDescribed = (path: string): boolean =>
    stemsOf(path).some((stem) => describers.get(stem)?.some((describer) => describer !== path));
  const documented = [...modules.keys()].filter(
    (path) => isDescribed(path) || mentions.ofPath(path, moduleExtensions) !== null,
  );
  for (const path of documented.filter((each) => hasDefaultExport(modules.get(each)))) wanted.add(path, ["default"]);

  for (const [path, facts] of modules) {
    for (const { specifier, names } of facts.imports) {
      for (const target of project.filesOf(path, specifier)) wanted.add(target, names);
    }
    for (const { name, from } of facts.exports) {
      if (!from || name === "*") continue;
      for (const origin of project.filesOf(path, from.specifier)) passedOn.add(origin, [from.imported]);
    }
  }

  const isNamedInText = (path: string, name: string): boolean =>
    name !== "default" && mentions.ofWord(name, path, moduleExtensions) !== null;
  // A file that acts when it loads, or exports nothing, is run by hand or takes effect by being compiled.
  const standsAlone = (path: string): boolean => {
    const facts = modules.get(path);
    if (!facts || project.importersOf(path).size > 0) return false;
    return (
      facts.effect === "evident" ||
      facts.augmentsTypes ||
      facts.exports.length === 0 ||
      facts.exports.some(({ name, from }) => !from && (hostedName.test(name) || isNamedInText(path, name)))
    );
  };
  const alive = reachable([...roots, ...documented, ...[...modules.keys()].filter(standsAlone)], (path) =>
    importedBy(project, path),
  );

  return {
    ofExport(path, name) {
      if (!modules.has(path) || wanted.has(path, name) || standsAlone(path) || isNamedInText(path, name)) return "used";
      return passedOn.has(path, name) ? "re-exported" : "unused";
    },
    ofFile(path) {
      if (!modules.has(path) || alive.has(path)) return "used";
      return project.importersOf(path).size > 0 ? "unreachable" : "unused";
    },
  };
}
