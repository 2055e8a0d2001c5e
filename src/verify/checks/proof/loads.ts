import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { foldersAbove } from "../../../utils/paths.ts";
import type { Outcome } from "../check.ts";
import { totalsOf } from "../results/test-result.ts";
import type { ProjectCode } from "./project-code.ts";
import { filesOfPassingTests } from "./test-files.ts";

/** What one run of the tests showed, with each file made to record that it was loaded. */
export interface Loads {
  outcome: Outcome;
  /** The sources and tests that were loaded from the clone. */
  files: Set<string>;
  /** The same, in the order in which they finished loading, and as often as they did. */
  sequence: string[];
  /** Where Python found its other modules. */
  modules: { name: string; origin: string }[];
}

/** A line of the record is the number of a file in `paths`, or a Python module's name and origin. */
export async function readLoads(record: string, paths: string[], outcome: Outcome): Promise<Loads> {
  const lines = (await readFile(record, "utf8")).split("\n");
  const sequence = lines.flatMap((line) => (/^\d+$/.test(line) && paths[Number(line)]) || []);
  const pairs = [...new Set(lines)].map((line) => line.split("\t"));

  return {
    outcome,
    files: new Set(sequence),
    sequence,
    modules: pairs.flatMap(([name, origin]) => (name && origin ? { name, origin } : [])),
  };
}

/**
 * The files that tests which pass have loaded. A file cannot record which test loaded it, so where some tests fail or
 * skip, the imports of the test files decide. In doubt a file does not count.
 */
export function loadedByPassingTests(loads: Loads, code: ProjectCode): Set<string> {
  const { outcome } = loads;
  if (!outcome.tests) return outcome.exitCode === 0 ? loads.files : new Set();

  const files = loadedByAnyTest(loads, code);
  const { failed, skipped } = totalsOf(outcome.tests);
  if (failed + skipped === 0) return files;

  const tests = code.tests.filter(({ path }) => files.has(path));
  const passing = new Set(filesOfPassingTests(outcome.tests, tests).flatMap((each) => (each.length > 1 ? [] : each)));
  const certain = code.reachedFrom([...passing].flatMap(withConftests), "at load");

  // A test that fails may have loaded anything. One that is skipped has loaded only what its file imports.
  const idle = tests.map(({ path }) => path).filter((path) => !passing.has(path));
  const doubtful = failed > 0 ? files : code.reachedFrom(idle, "at load");
  return new Set([...files].filter((path) => certain.has(path) || !doubtful.has(path)));
}

/** What no test imports, and was loaded before the first of them, belongs to an earlier step of the command. */
function loadedByAnyTest({ files, sequence }: Loads, code: ProjectCode): Set<string> {
  const tests = new Set(code.tests.map(({ path }) => path).filter((path) => files.has(path)));
  const later = sequence.slice(
    Math.max(
      0,
      sequence.findIndex((path) => tests.has(path)),
    ),
  );
  return new Set([...code.reachedFrom([...tests, ...later], "ever")].filter((path) => files.has(path)));
}

/** pytest loads these for every test below them. */
function withConftests(path: string): string[] {
  const folders = path.endsWith(".py") ? foldersAbove(path) : [];
  return [path, ...folders.map((folder) => posix.join(folder, "conftest.py"))];
}
