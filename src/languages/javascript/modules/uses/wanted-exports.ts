import { hasDefaultExport, type ModuleFacts } from "../facts/facts.ts";
import type { Project } from "../project.ts";

/** Which exports are wanted, followed through re-exports to where they are declared. */
export interface WantedExports {
  /** `names` is null for all of a module's exports. */
  add(path: string, names: string[] | null): void;
  has(path: string, name: string): boolean;
}

const all = "*";

export function trackWantedExports(project: Project): WantedExports {
  const wanted = new Map<string, Set<string>>();

  function add(start: string, names: string[] | null): void {
    const queue = (names ?? [all]).map((name) => ({ path: start, name }));

    for (const { path, name: asked } of queue) {
      const facts = project.modules.get(path);
      const name = asked === "default" && isWholeByDefault(facts) ? all : asked;
      const known = wanted.get(path) ?? new Set();
      if (known.has(name) || known.has(all)) continue;

      wanted.set(path, known.add(name));
      for (const { specifier, imported } of reexportsOf(facts, name)) {
        for (const origin of project.filesOf(path, specifier)) queue.push({ path: origin, name: imported });
      }
    }
  }

  return {
    add,
    has: (path, name) => [name, all].some((each) => wanted.get(path)?.has(each)),
  };
}

/** What a module takes from others to offer `name`. `export *` passes on every name but the default. */
function reexportsOf(facts: ModuleFacts | undefined, name: string): { specifier: string; imported: string }[] {
  return (facts?.exports ?? []).flatMap(({ name: exported, from }) => {
    if (!from) return [];
    if (exported === all) return name === "default" ? [] : { specifier: from.specifier, imported: name };
    return name === all || exported === name ? from : [];
  });
}

// Under CommonJS interop, the default import of a module that has no default export is the whole module.
function isWholeByDefault(facts: ModuleFacts | undefined): boolean {
  return facts?.syntax === "require" || !hasDefaultExport(facts);
}
