import { cyclesAmong } from "../../../../utils/graphs.ts";
import { memoize, once } from "../../../../utils/memoize.ts";
import type { ImportFact } from "../facts/import-facts.ts";
import type { Project } from "../project.ts";
import type { CompilerSettings } from "../resolve/compiler-settings.ts";
import { isDeclarationFile } from "../resolve/paths.ts";

/** The graph as it is at run time, once the compiler has dropped what it drops. */
export interface Loading {
  /** The imports that may run when `path` loads, in source order. */
  importsAtLoad(path: string): ImportFact[];
  mayLoad(path: string): string[];
  /** Without what depends on a condition, a platform or a build. */
  mustLoad(path: string): string[];
  /** The files that `path` has certainly started to load when it comes to `specifier`. */
  loadsBefore(path: string, specifier: string): string[];
  isCertainlyImported(path: string, specifier: string): boolean;
  isInCycle(path: string): boolean;
}

export function createLoading(project: Project, settingsOf: (path: string) => CompilerSettings): Loading {
  const importsAtLoad = memoize((path: string) => {
    const imports = isDeclarationFile(path) ? [] : (project.modules.get(path)?.imports ?? []);
    return imports.filter((each) =>
      isElidable(project, path, each) ? settingsOf(path).unusedImports !== "dropped" : each.loads === "at-load",
    );
  });

  function isCertain(path: string, fact: ImportFact): boolean {
    return !fact.isConditional && (!isElidable(project, path, fact) || settingsOf(path).unusedImports === "loaded");
  }

  function certainFiles(path: string, fact: ImportFact): string[] {
    const files = project.filesOf(path, fact.specifier).filter((file) => !isDeclarationFile(file));
    return isCertain(path, fact) && files.length === 1 ? files : [];
  }

  function isCertainlyImported(path: string, specifier: string): boolean {
    return importsAtLoad(path).some((each) => each.specifier === specifier && !each.isCall && isCertain(path, each));
  }

  function loadsBefore(path: string, specifier: string): string[] {
    const imports = importsAtLoad(path);
    const position = imports.findIndex((each) => each.specifier === specifier);
    const earlier = imports.slice(0, Math.max(0, position)).filter((each) => !each.isCall || imports[position]?.isCall);
    return earlier.flatMap((each) => certainFiles(path, each));
  }

  const mayLoad = memoize((path: string) =>
    importsAtLoad(path).flatMap(({ specifier }) => project.filesOf(path, specifier)),
  );
  const mustLoad = memoize((path: string) => importsAtLoad(path).flatMap((each) => certainFiles(path, each)));
  const inCycle = once(() => new Set(cyclesAmong(project.modules.keys(), mayLoad).flat()));
  return {
    importsAtLoad,
    mayLoad,
    mustLoad,
    loadsBefore,
    isCertainlyImported,
    isInCycle: (path) => inCycle().has(path),
  };
}

// Only the other file shows that `export { Options } from "./options.js"` names a type.
function isElidable(project: Project, path: string, { specifier, loads, passesOn = [] }: ImportFact): boolean {
  if (loads !== "at-load" || passesOn.length === 0) return loads === "unless-elided";

  const offered = project.filesOf(path, specifier).flatMap((file) => project.modules.get(file)?.exports ?? []);
  const values = new Set(offered.filter(({ isType }) => !isType).map(({ name }) => name));
  const types = new Set(offered.filter(({ isType }) => isType).map(({ name }) => name));
  return passesOn.every((name) => types.has(name) && !values.has(name));
}
