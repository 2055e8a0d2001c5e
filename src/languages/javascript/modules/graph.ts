import { reachable } from "../../../utils/graphs.ts";
import { memoize, once } from "../../../utils/memoize.ts";
import { defineIndex } from "../../project-index.ts";
import { mentions } from "../../text/mentions.ts";
import { javascript } from "../language.ts";
import { type NewImport, planImport } from "./edits/new-import.ts";
import { allowsDeepImports, doubtFinder } from "./entries/doubts.ts";
import { type Entries, findEntries } from "./entries/entries.ts";
import { collectModuleFacts } from "./facts/facts.ts";
import { cycleFinder, type ImportCycle } from "./loading/import-cycles.ts";
import { effectOfImport, type LoadEffect } from "./loading/load-effects.ts";
import { createLoading } from "./loading/loading.ts";
import { type RuntimeImport, runtimeImportsOf } from "./loading/runtime-imports.ts";
import { importedBy, type Project, readProject } from "./project.ts";
import { type CompilerSettings, compilerSettingsReader } from "./resolve/compiler-settings.ts";
import type { Package } from "./resolve/packages.ts";
import { entryTargets } from "./resolve/resolve.ts";
import { type UndeclaredImport, undeclaredImportFinder, unusedDependencies } from "./uses/dependencies.ts";
import { bringsTypes } from "./uses/type-augmentations.ts";
import { type ExportUse, type FileUse, findUsage, type Usage } from "./uses/usage.ts";
import { trackWantedExports, type WantedExports } from "./uses/wanted-exports.ts";

// The module graph tells rules who uses a file or an export, and what loading a module does. Each file gives plain
// `facts` about itself. `resolve` turns its specifiers into files, `entries` finds where code starts without being
// imported, and `uses` follows the imports from there. `loading` is the same graph as it is at run time, and `edits`
// adds and removes imports and exports.
//
// It reads only tracked files, and runs neither a compiler nor a bundler, so that it works with nothing installed. That
// leaves gaps, such as a computed import or an unknown framework. A gap counts as a use or as a doubt, because deleting
// live code is far worse than keeping dead code. Facts are cached by content, and each part of the graph is worked out
// only when a rule first asks for it.

export interface ModuleGraph {
  /** Whether a package's entries offer it. `name` is the exported name, `default`, or the top-level binding behind one. */
  isPublic(path: string, name: string): boolean;
  /** Whether users of a published package can import the file by its path, entry or not. */
  allowsDeepImport(path: string): boolean;
  /** Why code that the graph cannot see might use the file's exports, as a clause; null where none can. */
  doubtAbout(path: string): string | null;
  usesAllExports(path: string): boolean;
  exportUse(path: string, exportedName: string): ExportUse;
  /** Whether an export is re-exported by name, and otherwise wanted by no file, its own included. */
  isOnlyPassedOn(path: string, exportedName: string): boolean;
  /** Whether nothing wants any of the module's exports. */
  offersNothingUsed(from: string, specifier: string): boolean;
  fileUse(path: string): FileUse;
  /** Whether any entry is known in the file's package. Without one, nothing tells a leftover from a starting point. */
  hasEntryBeside(path: string): boolean;
  /** Whether the file is a bin, a script or an example, or is reached only from those. */
  isScript(path: string): boolean;
  /** The tracked files that a specifier may mean; none for a package. */
  resolve(from: string, specifier: string): string[];
  /** Where a specifier points before extensions are tried, whether or not anything tracked is there. */
  targetsOf(from: string, specifier: string): string[];
  runtimeImports(path: string): RuntimeImport[];
  newImport(from: string, to: string): NewImport;
  /** What may change if `from` no longer loaded `specifier`; null if nothing can. */
  effectOfImport(from: string, specifier: string): LoadEffect | null;
  /** Whether a statement of `from` certainly loaded `specifier` before the edits that are now being made. */
  loadedBefore(from: string, specifier: string): boolean;
  /** Whether global types, or another module's, may depend on this import alone. */
  bringsTypes(from: string, specifier: string): boolean;
  compilerSettings(path: string): CompilerSettings;
  cycleFrom(path: string): ImportCycle | null;
  undeclaredImports(path: string): UndeclaredImport[];
  unusedDependencies(manifestPath: string): string[];
}

export const moduleGraph = defineIndex({
  name: "module-graph",
  language: javascript,
  uses: { mentions },
  collect: collectModuleFacts,
  build(input, uses): ModuleGraph {
    const project = readProject(input, uses.mentions);
    const compilerSettings = compilerSettingsReader(project);
    const loading = createLoading(project, compilerSettings);
    const entries = once(() => findEntries(project));
    const usage = once(() => findUsage(project, entries()));
    const offered = once(() => offeredExports(project, entries()));
    const entered = once(() => enteredPackages(project, entries()));
    const scripts = once(() => scriptFiles(project, entries()));

    return {
      isPublic: (path, name) => exportedNames(project, path, name).some((each) => offered().has(path, each)),
      allowsDeepImport: (path) => project.packages.around(path).slice(0, 1).some(allowsDeepImports),
      doubtAbout: doubtFinder(project),
      usesAllExports: (path) =>
        project.modules.get(path)?.exports.every(({ name }) => usage().ofExport(path, name) === "used") ?? true,
      exportUse: (path, name) => usage().ofExport(path, name),
      isOnlyPassedOn: (path, name) =>
        usage().ofExport(path, name) === "re-exported" && !project.modules.get(path)?.neededExports.includes(name),
      offersNothingUsed: (from, specifier) => offersNothingUsed(project, usage(), project.filesOf(from, specifier)),
      hasEntryBeside: (path) => entered().has(project.packages.around(path)[0]),
      fileUse: (path) => usage().ofFile(path),
      isScript: (path) => scripts().has(path),
      resolve: project.filesOf,
      targetsOf: project.targetsOf,
      runtimeImports: memoize((path) => runtimeImportsOf(project, path)),
      newImport: (from, to) => planImport(project, loading, entries(), from, to),
      effectOfImport: (from, specifier) => effectOfImport(project, loading, from, specifier),
      loadedBefore: loading.isCertainlyImported,
      bringsTypes: (from, specifier) => bringsTypes(project, from, specifier),
      compilerSettings,
      cycleFrom: cycleFinder(project, loading),
      undeclaredImports: undeclaredImportFinder(project),
      unusedDependencies: (path) => unusedDependencies(project, path),
    };
  },
});

function offeredExports(project: Project, { published }: Entries): WantedExports {
  const offered = trackWantedExports(project);
  for (const path of published) offered.add(path, null);

  // Where no entry could be traced to its source, any file may be one.
  const hasEntry = new Set([...published].map((path) => project.packages.around(path)[0]));
  const obscure = new Set(
    project.packages.all.filter(
      (owner) => !hasEntry.has(owner) && entryTargets(owner.manifest).length > 0 && owner.manifest.private !== true,
    ),
  );
  for (const path of project.modules.keys()) {
    const [owner] = project.packages.around(path);
    if (owner && obscure.has(owner)) offered.add(path, null);
  }
  return offered;
}

function enteredPackages({ packages }: Project, { published, programs, hosted }: Entries): Set<Package | undefined> {
  return new Set([...published, ...programs, ...hosted].map((path) => packages.around(path)[0]));
}

function exportedNames(project: Project, path: string, name: string): string[] {
  const exports = project.modules.get(path)?.exports ?? [];
  return exports.filter((each) => each.name === name || each.local === name).map((each) => each.name);
}

function offersNothingUsed(project: Project, usage: Usage, [path, ...others]: string[]): boolean {
  const facts = project.modules.get(path ?? "");
  if (path === undefined || others.length > 0 || facts?.syntax !== "import" || facts.augmentsTypes) return false;

  return facts.exports.every(
    ({ name }) => name !== "*" && usage.ofExport(path, name) === "unused" && !facts.neededExports.includes(name),
  );
}

function scriptFiles(project: Project, { programs, published, hosted }: Entries): Set<string> {
  const next = (path: string): string[] => importedBy(project, path);
  const fromPrograms = reachable(programs, next);
  const otherEntries = [...published, ...[...hosted].filter((path) => !fromPrograms.has(path))].filter(
    (path) => !programs.has(path),
  );
  const shared = reachable(otherEntries, next);

  return new Set([...fromPrograms].filter((path) => programs.has(path) || !shared.has(path)));
}
