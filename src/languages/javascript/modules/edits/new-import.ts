import { posix } from "node:path";
import { reachable } from "../../../../utils/graphs.ts";
import type { Entries } from "../entries/entries.ts";
import type { ModuleFacts } from "../facts/facts.ts";
import { effectOfFiles } from "../loading/load-effects.ts";
import type { Loading } from "../loading/loading.ts";
import { importedBy, type Project } from "../project.ts";
import { folderOf, isDeclarationFile, isRelative, withoutModuleExtension } from "../resolve/paths.ts";

/** How one file can import another, or why it should not. */
export type NewImport = { specifier: string; syntax: "import" | "require" } | { obstacle: string };

const sideInName = /(?:^|[./])(server|client|browser|worker|native|web|ios|android|edge|renderer|preload)(?=[./])/;

export function planImport(project: Project, loading: Loading, entries: Entries, from: string, to: string): NewImport {
  const [importer, target] = [project.modules.get(from), project.modules.get(to)];
  if (!importer?.syntax || !target?.syntax) return { obstacle: "one of the files is not a module" };

  const obstacle =
    placeObstacle(project, from, to) ??
    kindObstacle(project, from, to) ??
    loadObstacle(project, loading, entries, from, to);
  if (obstacle) return { obstacle };

  const specifier = specifierFor(project, from, to);
  const files = project.filesOf(from, specifier).filter((path) => !isDeclarationFile(path));
  return files.length === 1 && files[0] === to
    ? { specifier, syntax: importer.syntax }
    : { obstacle: `${specifier} could mean another file` };
}

function placeObstacle({ packages, configs, tree }: Project, from: string, to: string): string | undefined {
  const configsOf = (path: string): string =>
    configs
      .of(path)
      .map((config) => config.path)
      .join();

  if (packages.around(from)[0] !== packages.around(to)[0]) return "they are in different packages";
  if (configsOf(from) !== configsOf(to)) return "they are compiled by different tsconfigs";
  if (tree.files.get(to)?.role !== "source" || isDeclarationFile(to)) return `${to} is not ordinary source`;

  const topFolders = [from, to].map((path) =>
    path
      .slice(packages.around(path)[0]?.folder.length)
      .replace(/^\//, "")
      .replace(/\/.*|^[^/]*$/, ""),
  );
  return topFolders[0] === topFolders[1]
    ? undefined
    : "they are in different top-level folders, which may be shipped apart";
}

function kindObstacle({ modules, packages }: Project, from: string, to: string): string | undefined {
  const systemOf = (path: string): string =>
    [modules.get(path)?.syntax, /\.([cm]?[jt])sx?$/.exec(path)?.[1], packages.moduleTypeOf(path)].join();
  if (systemOf(from) !== systemOf(to)) return "they differ in module system or language";

  const sides = [from, to].map((path) => sideOf(path, modules.get(path)));
  const isNeutralTarget = sides[1] === "";
  return isNeutralTarget || (sides[0] === sides[1] && !sides[1]?.includes("use server"))
    ? undefined
    : "a client/server boundary lies between them";
}

function sideOf(path: string, facts: ModuleFacts | undefined): string {
  const directives = facts?.directives.filter((directive) => directive !== "use strict") ?? [];
  return [...directives, sideInName.exec(path)?.[1] ?? ""].join("");
}

function loadObstacle(
  project: Project,
  loading: Loading,
  entries: Entries,
  from: string,
  to: string,
): string | undefined {
  if (reachable([to], (path) => importedBy(project, path)).has(from)) return "the import would close a cycle";

  const loaded = reachable([from], loading.mustLoad);
  if (loaded.has(to)) return undefined;
  if (entries.programs.has(to) && !entries.programs.has(from)) return `${to} is a script`;

  const effect = effectOfFiles(
    project,
    loading,
    [...reachable([to], loading.mayLoad)].filter((path) => !loaded.has(path)),
  );
  if (effect) return effect.reason;

  const added = reachable([to], loading.mayLoad);
  const reader = [...added].find((path) => !loaded.has(path) && project.modules.get(path)?.readsSharedState);
  if (reader) return `${reader} reads the environment or shared state, and would load sooner`;

  const outsideImports = (paths: Set<string>): string[] =>
    [...paths].flatMap((path) =>
      loading
        .importsAtLoad(path)
        .flatMap(({ specifier }) =>
          project.filesOf(path, specifier).length > 0 ? [] : specifier.replace(/^node:/, ""),
        ),
    );
  const known = new Set(outsideImports(loaded));
  const dependency = outsideImports(added).find((specifier) => !known.has(specifier));
  return dependency && `${from} would come to depend on ${dependency}`;
}

function specifierFor(project: Project, from: string, to: string): string {
  const own = project.modules.get(from)?.imports ?? [];
  const existing = own.find(({ specifier }) => project.filesOf(from, specifier).includes(to));
  if (existing) return existing.specifier;

  const relative = posix.relative(`/${folderOf(from)}`, `/${withoutModuleExtension(to)}`);
  const path = relative.startsWith("../") ? relative : `./${relative}`;
  const ending = endingInUse(project, from, to);
  return (
    (relative.startsWith("../") ? aliasInUse(project, from, to) : undefined) ??
    (ending === "" ? path.replace(/(?<=\w)\/index$/, "") : path + ending)
  );
}

/** An alias such as `@/`, if the file already imports through it. */
function aliasInUse(project: Project, from: string, to: string): string | undefined {
  for (const { specifier } of project.modules.get(from)?.imports ?? []) {
    const [, prefix, rest = ""] = /^([@~#$][^/]*\/)(.+)$/.exec(withoutModuleExtension(specifier)) ?? [];
    const stem = withoutModuleExtension(project.filesOf(from, specifier)[0] ?? "");
    const root = stem.slice(0, -rest.length);
    if (!prefix || !stem.endsWith(rest) || !to.startsWith(root)) continue;

    const aliased =
      prefix + withoutModuleExtension(to).slice(root.length) + specifier.slice(prefix.length + rest.length);
    if (project.filesOf(from, aliased).includes(to)) return aliased;
  }
  return undefined;
}

function endingInUse(project: Project, from: string, to: string): string {
  const written = to.slice(withoutModuleExtension(to).length);
  const emitted = written.replace(/^\.([cm]?)tsx?$/, ".$1js");
  const isComparable = (path: string): boolean =>
    project.packages.around(path)[0] === project.packages.around(from)[0] &&
    posix.extname(path) === posix.extname(from) &&
    project.tree.files.get(path)?.role === "source";

  for (const path of [from, ...project.modules.keys()].filter(isComparable)) {
    const sample = project.modules
      .get(path)
      ?.imports.find(
        ({ specifier, loads }) =>
          loads !== "never" &&
          isRelative(specifier) &&
          project.filesOf(path, specifier).some((file) => project.modules.has(file)),
      );
    if (!sample) continue;
    if (/\.[cm]?tsx?$/.test(sample.specifier)) return written;
    return /\.[cm]?jsx?$/.test(sample.specifier) || /^\.[cm]/.test(written) ? emitted : "";
  }
  return project.packages.moduleTypeOf(from) === "module" || /^\.[cm]/.test(written) ? emitted : "";
}
