import type { CompilerSettings } from "./compiler-settings.ts";
import type { ImportFact } from "./import-facts.ts";
import { memoize, once } from "./memoize.ts";
import { assetEffect, builtinEffect, packageEffect } from "./package-effects.ts";
import { isDeclarationFile } from "./paths.ts";
import { type Project, reachable } from "./project.ts";
import { cyclesAmong } from "./strong-components.ts";
import type { EffectLevel } from "./top-level-effect.ts";

export interface LoadEffect {
  level: Exclude<EffectLevel, "none">;
  /** A clause, such as "src/db.ts runs code when it loads". */
  reason: string;
  /** The code that may act is in this repository, and this import is the only one of its module. */
  isOnlyLoader: boolean;
}

export interface Loading {
  /** The imports that may run when `path` loads, in order. */
  importsAtLoad(path: string): ImportFact[];
  /** `path` and the tracked files that may load with it. */
  filesLoadedWith(path: string): Set<string>;
  /** What may change if `from` no longer loaded `specifier`. */
  effectOfImport(from: string, specifier: string): LoadEffect | null;
  /** What may change if `to` also loaded, after the files that have. */
  effectOfFile(to: string, loaded: ReadonlySet<string>): Effect | undefined;
}

type Effect = Omit<LoadEffect, "isOnlyLoader">;

export function createLoading(project: Project, settingsOf: (path: string) => CompilerSettings): Loading {
  const importsAtLoad = memoize((path: string) =>
    (isDeclarationFile(path) ? [] : (project.modules.get(path)?.imports ?? [])).filter(
      ({ loads }) => loads === "at-load" || (loads === "unless-elided" && settingsOf(path).unusedImports !== "dropped"),
    ),
  );
  const loadedBy = memoize((path: string) =>
    importsAtLoad(path).flatMap(({ specifier }) => project.filesOf(path, specifier)),
  );
  const inCycle = once(() => new Set(cyclesAmong(project.modules.keys(), loadedBy).flat()));
  const loaderCounts = once(() =>
    countEach([...project.modules.keys()].flatMap((path) => [...new Set(loadedBy(path))])),
  );

  const ownEffect = memoize((path: string): Effect | undefined => {
    const facts = project.modules.get(path);
    const level = facts?.effect ?? assetEffect(path);
    const own =
      level === "none"
        ? undefined
        : { level, reason: `${path} ${level === "evident" ? "runs" : "may run"} code when it loads` };
    return strongest([own, ...importsAtLoad(path).map(({ specifier }) => outsideEffect(project, path, specifier))]);
  });

  function effectOfFiles(files: string[], loaded: ReadonlySet<string>): Effect | undefined {
    return strongest([...reachable(files, loadedBy)].filter((path) => !loaded.has(path)).map(ownEffect));
  }

  function effectOfOrder(from: string, files: string[], loaded: ReadonlySet<string>): Effect | undefined {
    const moved = [...reachable(files, loadedBy)].filter((path) => !loaded.has(path));
    const cyclic = moved.find((path) => inCycle().has(path));
    if (cyclic)
      return { level: "possible", reason: `${cyclic} is in an import cycle, where the order of loading matters` };

    const reader = moved.find((path) => project.modules.get(path)?.readsEnvironment);
    const isLoadedAgain =
      reader !== undefined &&
      reachable(
        loadedBy(from).filter((path) => !files.includes(path)),
        loadedBy,
      ).has(reader);
    return isLoadedAgain
      ? { level: "possible", reason: `${reader} reads the environment, and would load later` }
      : undefined;
  }

  function effectOfImport(from: string, specifier: string): LoadEffect | null {
    const files = project.filesOf(from, specifier);
    const imports = importsAtLoad(from);
    const earlier = imports
      .slice(
        0,
        Math.max(
          0,
          imports.findIndex((each) => each.specifier === specifier),
        ),
      )
      .filter(isCertain);
    // In a cycle, a module that was imported earlier may still be waiting for this one.
    const loaded = inCycle().has(from)
      ? new Set<string>()
      : reachable(
          earlier.flatMap((each) => onlyFile(project, from, each)),
          certainlyLoadedBy,
        );

    const effect =
      outsideEffect(project, from, specifier) ?? effectOfFiles(files, loaded) ?? effectOfOrder(from, files, loaded);
    const isOnlyLoader = files.some(
      (path) => loaderCounts().get(path) === 1 && project.modules.get(path)?.effect !== "none",
    );
    return effect ? { ...effect, isOnlyLoader } : null;
  }

  function certainlyLoadedBy(path: string): string[] {
    return importsAtLoad(path)
      .filter(isCertain)
      .flatMap((each) => onlyFile(project, path, each));
  }

  return {
    importsAtLoad,
    filesLoadedWith: (path) => reachable([path], certainlyLoadedBy),
    effectOfImport,
    effectOfFile: (to, loaded) => effectOfFiles([to], loaded),
  };
}

function isCertain({ loads, isConditional }: ImportFact): boolean {
  return loads === "at-load" && !isConditional;
}

function onlyFile(project: Project, from: string, { specifier }: ImportFact): string[] {
  const files = project.filesOf(from, specifier).filter((path) => !isDeclarationFile(path));
  return files.length === 1 ? files : [];
}

function outsideEffect(project: Project, from: string, specifier: string): Effect | undefined {
  const resolution = project.resolve(from, specifier);
  if (resolution.kind === "unresolved") return { level: "possible", reason: `${specifier} could not be resolved` };
  if (resolution.kind === "files") {
    const isOnlyDeclared = resolution.files.every(isDeclarationFile);
    return isOnlyDeclared
      ? { level: "possible", reason: `only the types of ${specifier} are in the repository` }
      : undefined;
  }

  const level =
    resolution.kind === "builtin"
      ? builtinEffect(specifier)
      : packageEffect(project.packages, from, specifier, resolution.name);
  return level === "none"
    ? undefined
    : { level, reason: `loading ${specifier} ${level === "evident" ? "has" : "may have"} effects` };
}

function strongest(effects: (Effect | undefined)[]): Effect | undefined {
  return effects.find((effect) => effect?.level === "evident") ?? effects.find(Boolean);
}

function countEach(paths: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const path of paths) counts.set(path, (counts.get(path) ?? 0) + 1);
  return counts;
}
