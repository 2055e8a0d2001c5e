import { reachable } from "../../../../utils/graphs.ts";
import type { Project } from "../project.ts";
import { isDeclarationFile } from "../resolve/paths.ts";
import type { Loading } from "./loading.ts";
import { assetEffect, builtinEffect, packageEffect } from "./package-effects.ts";
import type { EffectLevel } from "./top-level-effect.ts";

interface Effect {
  level: Exclude<EffectLevel, "none">;
  /** A clause, such as "src/db.ts runs code when it loads". */
  reason: string;
}

export interface LoadEffect extends Effect {
  /** The imported file may act itself, and no other file loads it. */
  isOnlyLoader: boolean;
}

/** What may change if `from` no longer loaded `specifier`. */
export function effectOfImport(project: Project, loading: Loading, from: string, specifier: string): LoadEffect | null {
  const files = project.filesOf(from, specifier);
  // In a cycle, a module that was imported earlier may still be waiting for this one.
  const loaded = reachable(loading.isInCycle(from) ? [] : loading.loadsBefore(from, specifier), loading.mustLoad);
  const moved = [...reachable(files, loading.mayLoad)].filter((path) => !loaded.has(path));

  const effect =
    outsideEffect(project, from, specifier) ??
    effectOfFiles(project, loading, moved) ??
    effectOfOrder(project, loading, from, moved);
  const hasOtherLoader = (path: string): boolean =>
    [...project.importersOf(path)].some(
      (other) =>
        other !== from && project.tree.files.get(other)?.role !== "test" && loading.mustLoad(other).includes(path),
    );
  const isOnlyLoader = moved.some(
    (path) => files.includes(path) && project.modules.get(path)?.effect !== "none" && !hasOtherLoader(path),
  );
  return effect ? { ...effect, isOnlyLoader } : null;
}

/** The strongest effect of these files' own statements and of the packages that they load. */
export function effectOfFiles(project: Project, loading: Loading, paths: string[]): Effect | undefined {
  const effects = paths.flatMap((path) => [
    ownEffect(project, path),
    ...loading.importsAtLoad(path).map(({ specifier }) => outsideEffect(project, path, specifier)),
  ]);
  return effects.find((effect) => effect?.level === "evident") ?? effects.find(Boolean);
}

function ownEffect(project: Project, path: string): Effect | undefined {
  const level = project.modules.get(path)?.effect ?? assetEffect(path);
  if (level === "none") return undefined;

  return { level, reason: `${path} ${level === "evident" ? "acts" : "may act"} when it loads` };
}

function outsideEffect(project: Project, from: string, specifier: string): Effect | undefined {
  const resolution = project.resolve(from, specifier);
  if (resolution.kind === "unresolved") return possible(`${specifier} could not be resolved`);
  if (resolution.kind === "files") {
    if (/[?!]/.test(specifier)) return possible(`a bundler decides what ${specifier} does`);
    return resolution.files.every(isDeclarationFile)
      ? possible(`only the types of ${specifier} are in the repository`)
      : undefined;
  }

  const level =
    resolution.kind === "builtin"
      ? builtinEffect(specifier)
      : packageEffect(project.packages, from, specifier, resolution.name);
  if (level === "none") return undefined;

  return { level, reason: `${specifier} ${level === "evident" ? "acts" : "may act"} when it loads` };
}

/** Modules that do nothing when they load may still depend on when that is. */
function effectOfOrder(project: Project, loading: Loading, from: string, moved: string[]): Effect | undefined {
  const cyclic = moved.find(loading.isInCycle);
  if (cyclic) return possible(`${cyclic} is in an import cycle, where the order of loading matters`);

  const isLoadedElsewhere = (path: string): boolean =>
    [...project.importersOf(path)].some(
      (other) => other !== from && !moved.includes(other) && project.tree.files.get(other)?.role !== "test",
    );
  const readsSharedState = (path: string): boolean => project.modules.get(path)?.readsSharedState === true;
  const reader = [...reachable(moved.filter(isLoadedElsewhere), loading.mayLoad)].find(
    (path) => moved.includes(path) && readsSharedState(path),
  );
  return reader === undefined
    ? undefined
    : possible(`${reader} reads the environment or shared state, and would load later`);
}

function possible(reason: string): Effect {
  return { level: "possible", reason };
}
