import { actsOnLoad } from "../effects/load-effects.ts";
import type { PyFile } from "../language.ts";
import { boundName, fullName, type ImportTarget, importsOf, isForTypeChecker, isGuarded } from "../scopes/imports.ts";
import { scopesOf } from "../scopes/scopes.ts";
import { absoluteSegments, isPackageInit } from "./module-paths.ts";
import { pairsOf } from "./text-references.ts";
import { chainsFrom } from "./usage-facts.ts";

interface ImportFact extends ImportTarget {
  /** `load`: while its module is being imported. `call`: inside a function. `never`: for type checkers only. */
  runs: "load" | "call" | "never";
  isGuarded: boolean;
}

export interface ImportFacts {
  imports: ImportFact[];
  actsOnLoad: boolean;
  /** `a.b` for each attribute `b` that it reads of an imported `a` without an `import a.b` of its own. */
  borrowed: string[];
  /** For a package's `__init__.py`, the names that it binds, and `*` if it has a star import. */
  packageNames: string[];
}

export function collectImports(file: PyFile): ImportFacts {
  const imports = importsOf(file);
  const { module, around } = scopesOf(file);
  const own = new Set(
    imports.flatMap((each) =>
      each.member || each.hasAlias ? [] : pairsOf(absoluteSegments(file.path, fullName(each))),
    ),
  );
  const read = imports.flatMap((imported) => {
    const named = absoluteSegments(file.path, boundName(imported)).length;
    return chainsFrom(file, imported).flatMap(({ segments }) => pairsOf(segments.slice(Math.max(0, named - 1))));
  });

  return {
    imports: imports.map(({ module: name, member, statement }) => {
      const runs = around(statement).kind === "function" ? "call" : "load";
      return {
        module: name,
        ...(member && { member }),
        runs: isForTypeChecker(file, statement) ? "never" : runs,
        isGuarded: isGuarded(statement),
      };
    }),
    actsOnLoad: actsOnLoad(file, file.root),
    borrowed: [...new Set(read)].filter((pair) => !own.has(pair)),
    packageNames: isPackageInit(file.path)
      ? [...module.variables.keys(), ...(file.nodes("wildcard_import").length > 0 ? ["*"] : [])]
      : [],
  };
}
