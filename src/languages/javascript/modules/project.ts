import { groupByEach } from "../../../utils/group-by.ts";
import { once } from "../../../utils/memoize.ts";
import { foldersAbove } from "../../../utils/paths.ts";
import type { IndexInput } from "../../project-index.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import type { Mentions } from "../../text/mentions.ts";
import { stemsOf } from "../../text/path-mentions.ts";
import type { ModuleFacts } from "./facts/facts.ts";
import { type Packages, readPackages } from "./resolve/packages.ts";
import { withoutModuleExtension } from "./resolve/paths.ts";
import { createResolver, type Resolver } from "./resolve/resolve.ts";
import { readTsConfigs, type TsConfigs } from "./resolve/tsconfig.ts";

/** What every part of the module graph works from. */
export interface Project extends Resolver {
  tree: SourceTree;
  modules: ReadonlyMap<string, ModuleFacts>;
  unparsed: string[];
  packages: Packages;
  configs: TsConfigs;
  mentions: Mentions;
  /** The tracked files that a specifier may mean. */
  filesOf(from: string, specifier: string): string[];
  /** The other files that import a tracked file or a package, in any way. */
  importersOf(pathOrPackage: string): ReadonlySet<string>;
  /** The modules in and below a folder. */
  modulesIn(folder: string): string[];
  /** Whether a module, or a folder with an index, has this name. */
  hasModuleNamed(name: string): boolean;
}

export function readProject({ facts, unparsed, tree: live }: IndexInput<ModuleFacts>, mentions: Mentions): Project {
  // Answers are worked out on demand, while the live tree is being edited.
  const tree = { root: live.root, files: new Map(live.files) };
  const packages = readPackages(tree);
  const configs = readTsConfigs(tree, packages);
  const resolver = createResolver(tree, packages, configs);

  function filesOf(from: string, specifier: string): string[] {
    const resolution = resolver.resolve(from, specifier);
    return resolution.kind === "files" ? resolution.files : [];
  }

  const importers = once(() => findImporters(project));
  const byFolder = once(() => groupByEach(facts.keys(), foldersAbove));
  const stems = once(() => new Set([...facts.keys()].flatMap(stemsOf)));
  const project: Project = {
    ...resolver,
    tree,
    modules: facts,
    unparsed,
    packages,
    configs,
    mentions,
    filesOf,
    importersOf: (target) => importers().get(target) ?? new Set(),
    modulesIn: (folder) => byFolder().get(folder) ?? [],
    hasModuleNamed: (name) => stems().has(withoutModuleExtension(name)),
  };
  return project;
}

/** The files that `path` imports in any way, types included. */
export function importedBy(project: Project, path: string): string[] {
  return project.modules.get(path)?.imports.flatMap(({ specifier }) => project.filesOf(path, specifier)) ?? [];
}

function findImporters(project: Project): Map<string, Set<string>> {
  const importers = new Map<string, Set<string>>();
  for (const [path, { imports }] of project.modules) {
    for (const { specifier } of imports) {
      const resolution = project.resolve(path, specifier);
      const targets = resolution.kind === "package" ? [resolution.name] : project.filesOf(path, specifier);
      for (const target of targets)
        if (target !== path) importers.set(target, (importers.get(target) ?? new Set()).add(path));
    }
  }
  return importers;
}
