import { existsSync, realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { javascript } from "../../../languages/javascript/language.ts";
import { importsOf } from "../../../languages/javascript/modules/facts/import-facts.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import type { RuntimeImport } from "../../../languages/javascript/modules/loading/runtime-imports.ts";
import { packageNameOf } from "../../../languages/javascript/modules/resolve/paths.ts";
import type { SourceFile } from "../../../languages/source/source-tree.ts";
import type { SlopfixError } from "../../../utils/errors.ts";
import { foldersUpFrom, isWithin, repositoryPath } from "../../../utils/paths.ts";
import { noBaseline } from "../baseline/unusable.ts";
import { type Check, labelOf, type Reference } from "../check.ts";
import type { ProjectFolder } from "../detect/project-folder.ts";
import { startsTests, stepsOf } from "../detect/steps.ts";
import { packageAt } from "../detect/workspace.ts";
import { isRunnable } from "./altered-files.ts";
import type { Loads } from "./loads.ts";
import type { ProjectCode } from "./project-code.ts";
import { filesOfPassingTests } from "./test-files.ts";

/** Files that the tests should have loaded from the clone and did not. Breaking them settles whether they do. */
export interface Suspicion {
  files: SourceFile[];
  /** Completes "the test command … ". */
  cause: string;
  remedy: string;
}

export interface Observation {
  reference: Reference;
  loads: Loads;
  code: ProjectCode;
  project: ProjectFolder;
}

const replacesModules = /mock|stub|proxyquire|rewire|quibble|td\.replace|require\.cache|Module\._|importmap/i;
const runHere =
  "A script that hands over to a container, or changes to the checkout's folder, tests the code that is there. Give --test-command a command that tests the folder that it is started in.";

/** The signs that tests which import the project's code find it somewhere else than in the clone. */
export function suspicionsOf(observation: Observation): Suspicion[] {
  return [...unloadedTests(observation), ...unloadedImports(observation)].filter(({ files }) => files.length > 0);
}

/** The error for tests that would never see a fix. */
export function refusal(log: string, { check }: Reference, { cause, remedy }: Omit<Suspicion, "files">): SlopfixError {
  const summary = `the test command \`${labelOf(check)}\` would never see a fix. It ${cause}`;
  return noBaseline(summary, undefined, log, [remedy]);
}

/** Tests that were run, by their results or by the words of the command, although their files were never loaded. */
function unloadedTests({ reference, loads, code, project }: Observation): Suspicion[] {
  const { check, outcome } = reference;
  const sources = new Set(code.sources.map(({ path }) => path));
  const isSuspect = ({ path }: SourceFile): boolean =>
    !loads.files.has(path) && [...code.reachedFrom([path], "ever")].some((reached) => sources.has(reached));

  const holders = filesOfPassingTests(outcome.tests ?? [], code.tests);
  const named = new Set(holders.filter((paths) => !paths.some((path) => loads.files.has(path))).flat());
  const byResults = code.tests.filter((file) => named.has(file.path) && isSuspect(file));

  const members = (check.parts ?? []).filter(({ folder }) => folder !== check.folder);
  const byCommand = [check, ...members].flatMap((part) => {
    const isInside = ({ path }: SourceFile): boolean => isWithin(part.folder, path);
    const hasLoaded = [...loads.files].some((path) => part === check || isWithin(part.folder, path));
    const hasRun = (part === check && outcome.tests !== undefined) || claimsToTest(part, project);
    const tests = hasLoaded || !hasRun ? [] : code.tests.filter(isInside).filter(isSuspect);

    // The command may test another language, or run a program of the project's that never gets to its last line.
    const rest = code.sources.filter((file) => isInside(file) && (part === check || !isRunnable(file.path)));
    return tests.length > 0 ? [[...tests, ...rest]] : [];
  });

  return [byResults, ...byCommand].map((files) => ({
    files,
    cause: `passes with ${files[0]?.path} broken in slopfix's worktree, so it runs its tests somewhere else`,
    remedy: runHere,
  }));
}

function claimsToTest({ command, folder }: Check, project: ProjectFolder): boolean {
  const steps = stepsOf(command, packageAt(project.at(folder)));
  return steps.some((step) => startsTests(step) && !step.includes("passWithNoTests"));
}

/** Files that loaded code imports by way of a package's name or a build's output, and that were not loaded themselves. */
function unloadedImports({ reference, loads, code, project }: Observation): Suspicion[] {
  const graph = code.analyzer.query(moduleGraph);
  const sources = new Map(code.sources.map((file) => [file.path, file]));
  const suspicions = new Map<string, Suspicion>();

  for (const importer of [...loads.files].filter(javascript.handles).sort()) {
    for (const imported of graph.runtimeImports(importer)) {
      const { specifier, isAtLoad } = imported;
      const files = imported.files.flatMap((path) => (isRunnable(path) && sources.get(path)) || []);
      if (!isAtLoad || files.length === 0 || imported.files.some((path) => loads.files.has(path))) continue;

      // What is built before each run of the tests is fresh, even if the bundler has dropped the record of its load.
      const copy = installedCopy(importer, imported, project.cloneDir);
      const isStale = copy !== undefined || (!reference.needsBuild && isBuilt(imported, project.cloneDir));
      if (!isStale || isReplaced(specifier, code) || !importsValues(importer, specifier, code)) continue;

      suspicions.set(files.map(({ path }) => path).join(), {
        files,
        cause: `passes with ${files[0]?.path} broken, although ${importer} imports it as "${specifier}". It finds ${copy ? `the copy in ${copy}` : "the output of an earlier build"}`,
        remedy: `${copy ? "Install that package as a link or a workspace member" : "Set checks.build in .slopfix.yml to the command that builds it"}, or list its folder in .slopignore.`,
      });
    }
  }
  return [...suspicions.values()];
}

function isBuilt({ builtTargets }: RuntimeImport, cloneDir: string): boolean {
  return builtTargets.some((target) => ["", ".js"].some((ending) => existsSync(join(cloneDir, target + ending))));
}

function installedCopy(importer: string, { specifier }: RuntimeImport, cloneDir: string): string | undefined {
  const name = packageNameOf(specifier);
  const places = name ? foldersUpFrom(importer).map((folder) => posix.join(folder, "node_modules", name)) : [];
  const place = places.find((path) => existsSync(join(cloneDir, path)));

  const real = place && repositoryPath(cloneDir, realpathSync(join(cloneDir, place)));
  return real && /^\.\.\/|(^|\/)node_modules\//.test(real) ? place : undefined;
}

/** Whether a mock or an alias may stand in for the module: a test or a config names it other than by importing it. */
function isReplaced(specifier: string, { tests, tooling, others }: ProjectCode): boolean {
  const withoutImports = (text: string): string => text.replace(/\b(from|import|require)\s*\(?\s*(["']).*?\2/g, "");
  const quoted = ['"', "'", "`", "^"].map((opening) => opening + specifier);
  const names = ({ text }: SourceFile): boolean =>
    text.includes(specifier) && quoted.some((name) => withoutImports(text).includes(name));

  const mappers = others.filter(({ text }) => text.includes("moduleNameMapper"));
  const mocking = tests.filter(({ text }) => replacesModules.test(text));
  return (
    tests.some(({ path }) => path.includes(`__mocks__/${specifier}`)) ||
    [...mocking, ...tooling, ...mappers].some(names)
  );
}

/** The module graph does not ask whether a test imports only types, which the compiler then drops. */
function importsValues(path: string, specifier: string, { analyzer }: ProjectCode): boolean {
  const source = analyzer.tree.files.get(path);
  const file = source && analyzer.parse(javascript, source);
  if (!file || "unparsed" in file) return false;

  return importsOf({ ...file, role: "source" }).some(
    (fact) => fact.specifier === specifier && fact.loads === "at-load",
  );
}
