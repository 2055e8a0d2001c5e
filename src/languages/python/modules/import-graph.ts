import { stronglyConnected } from "../../../utils/graphs.ts";
import { defineIndex, type IndexInput } from "../../project-index.ts";
import { python } from "../language.ts";
import { fullName, type ImportTarget } from "../scopes/imports.ts";
import { hasLazySubmodules, loadsQuietly, mayBeMissing, mayNameSubmodule } from "./external-modules.ts";
import { collectImports, type ImportFacts } from "./import-facts.ts";
import { absoluteSegments, filesByTerm, isPackageInit } from "./module-paths.ts";
import { createResolver, prefixesOf, type Resolver } from "./resolver.ts";
import { topLevelOf } from "./standard-library.ts";
import { pairsOf } from "./text-references.ts";

interface ImportGraph {
  /** Why an import may be needed though its name is not, given the imports that stay and run no later. */
  reasonToKeep(path: string, target: ImportTarget, staying: ImportTarget[]): string | null;
  isExternal(path: string, target: ImportTarget): boolean;
  /** The other files of the import cycle that this import continues. Only the cycle's first file gets an answer. */
  cycleThrough(path: string, target: ImportTarget): string[] | null;
  /** The first part of every absolute import under a folder. */
  namesImportedUnder(folder: string): string[];
  actsOnLoad(path: string): boolean;
  /** The project's files that each import runs, and whether it has certainly run once the importer has loaded. */
  runtimeImports(path: string): { files: string[]; isAtLoad: boolean }[];
}

interface Graph {
  facts: ReadonlyMap<string, ImportFacts>;
  resolver: Resolver;
  cycles: Map<string, string[]>;
  /** The files whose loading may do something, directly or through what they load. */
  active: Set<string>;
  /** The files that some `try` imports. */
  importedOnTrial: Set<string>;
  borrowers(pair: string): string[];
}

export const importGraph = defineIndex({
  name: "python-import-graph",
  language: python,
  collect: collectImports,
  build(input): ImportGraph {
    const graph = buildGraph(input);

    return {
      reasonToKeep: (path, target, staying) => reasonToKeep(graph, path, target, staying),
      isExternal: graph.resolver.isExternal,
      actsOnLoad: (path) => graph.active.has(path),
      runtimeImports(path) {
        const imports = graph.facts.get(path)?.imports.filter(({ runs }) => runs !== "never") ?? [];
        return imports.map((each) => ({
          files: graph.resolver.filesLoadedBy(path, each),
          isAtLoad: each.runs === "load",
        }));
      },
      cycleThrough(path, target) {
        const [first, ...others] = graph.cycles.get(path) ?? [];
        const imported = graph.resolver.filesLoadedBy(path, target).at(-1) ?? "";
        return first === path && others.includes(imported) ? others : null;
      },
      namesImportedUnder(folder) {
        const imports = [...graph.facts].flatMap(([path, facts]) => (path.startsWith(folder) ? facts.imports : []));
        return [...new Set(imports.map(({ module }) => topLevelOf(module)))].sort();
      },
    };
  },
});

function buildGraph({ facts, unparsed }: IndexInput<ImportFacts>): Graph {
  const resolver = createResolver([...facts.keys(), ...unparsed]);
  const graph: Graph = {
    facts,
    resolver,
    cycles: new Map(),
    active: new Set(unparsed),
    importedOnTrial: new Set(),
    borrowers: filesByTerm(facts, (each) => each.borrowed),
  };

  const loads = new Map<string, string[]>();
  for (const [path, { imports, actsOnLoad }] of facts) {
    const eager = imports.filter(({ runs }) => runs === "load");
    loads.set(path, [...new Set(eager.flatMap((each) => resolver.filesLoadedBy(path, each)))]);

    if (actsOnLoad || eager.some((each) => isUnknown(graph, path, each))) graph.active.add(path);
    for (const each of imports.filter(({ isGuarded }) => isGuarded))
      for (const file of resolver.filesLoadedBy(path, each)) graph.importedOnTrial.add(file);
  }

  markCyclesAndLoaders(graph, loads);
  return graph;
}

// Groups come after all that they load. Whether a cycle can be imported depends on where it is entered.
function markCyclesAndLoaders(graph: Graph, loads: ReadonlyMap<string, string[]>): void {
  for (const group of stronglyConnected(graph.facts.keys(), (path) => loads.get(path) ?? [])) {
    const isActive = group.length > 1 || group.some((path) => loads.get(path)?.some((each) => graph.active.has(each)));
    for (const path of group.sort()) {
      if (isActive) graph.active.add(path);
      if (group.length > 1) graph.cycles.set(path, group);
    }
  }
}

/** Whether it loads code that is neither in plain sight nor known to do nothing, such as a compiled extension. */
function isUnknown({ resolver, facts }: Graph, path: string, target: ImportTarget): boolean {
  if (resolver.isExternal(path, target)) return !loadsQuietly(target);
  if (resolver.fileOf(path, fullName(target))) return false;

  const module = resolver.fileOf(path, target.module);
  if (!module || !isPackageInit(module) || !mayNameSubmodule(target)) return !module;

  const names = facts.get(module)?.packageNames ?? [];
  const comesFromStar = names.includes("*") && !target.member?.startsWith("_");
  return !comesFromStar && !names.includes(target.member ?? "");
}

function reasonToKeep(graph: Graph, path: string, target: ImportTarget, staying: ImportTarget[]): string | null {
  const { resolver } = graph;
  const isExternal = resolver.isExternal(path, target);
  const isSubmodule = isExternal ? mayNameSubmodule(target) : resolver.fileOf(path, fullName(target)) !== undefined;
  const loadedAnyway = new Set(staying.flatMap((each) => prefixesOf(fullName(each))));
  const loadsNothingNew = loadedAnyway.has(target.module) && !isSubmodule && target.member !== undefined;
  if (loadsNothingNew && (isExternal || !isUnknown(graph, path, target))) return null;

  if (isUnknown(graph, path, target)) return `loading ${target.module} may have an effect`;

  const stayingFiles = staying.flatMap((each) => resolver.filesLoadedBy(path, each));
  const active = resolver
    .filesLoadedBy(path, target)
    .find((each) => graph.active.has(each) && !stayingFiles.includes(each));
  if (active) return `loading ${active} may have an effect`;

  const mayBeMeantToFail =
    isExternal && graph.importedOnTrial.has(path) && mayBeMissing(target.module) && !loadedAnyway.has(target.module);
  if (mayBeMeantToFail) return "another file may rely on this import failing";
  return reasonToLend(graph, path, isSubmodule ? fullName(target) : target.module, loadedAnyway);
}

// `import a` followed by `a.b` works only because somebody imported `a.b`.
function reasonToLend(graph: Graph, path: string, module: string, loadedAnyway: Set<string>): string | null {
  if (!hasLazySubmodules(module)) return null;

  const pairs = prefixesOf(module)
    .filter((prefix) => !loadedAnyway.has(prefix) && !isLoadedWithOwnPackage(graph, path, prefix))
    .flatMap((prefix) => pairsOf(absoluteSegments(path, prefix).slice(-2)));
  const borrowed = pairs.find((pair) => graph.borrowers(pair).length > 0);
  return borrowed ? `${graph.borrowers(borrowed)[0]} reads ${borrowed} without importing it` : null;
}

function isLoadedWithOwnPackage({ resolver }: Graph, path: string, module: string): boolean {
  const file = resolver.fileOf(path, module);
  return file !== undefined && !resolver.filesLoadedBy(path, { module }).includes(file);
}
