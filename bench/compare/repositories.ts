import { list, paragraphs, table } from "../markdown.ts";
import { execute, reasonOf } from "../setup/commands.ts";
import { benchFolder, writeFiles } from "../setup/folder.ts";
import { git, originalTag, restoreOriginal } from "../setup/git.ts";
import { type Input, prepareInput, testedInputs } from "../setup/inputs.ts";
import { clean, cleaners, prepareCleaners } from "./cleaners.ts";

interface Tests {
  passed: number;
  succeeded: boolean;
}

const header = ["Repository", "Tool", "Lines removed", "Files changed", "Tests passing"];
const sourceFiles = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"].map((extension) => `*.${extension}`);
/** The summary line of tape, node:test or Vitest. */
const passedLine = /^(?:[#ℹ] pass +|\s*Tests .*?)(\d+)(?:$| passed)/m;

export async function compareOnRepositories(only: RegExp): Promise<string> {
  await prepareCleaners();
  const rows: (string | number)[][] = [];
  const failures: string[] = [];

  for (const input of testedInputs.filter(({ name }) => only.test(name))) {
    const root = await prepareInput(input);
    const before = await runTests(root);
    if (!before.succeeded || before.passed === 0) throw new Error(`The tests of ${root} fail before any cleaning.`);

    for (const cleaner of cleaners) {
      await restoreOriginal(root);
      const failure = await clean(cleaner, { root, entries: input.entries }).catch(reasonOf);
      if (failure) failures.push(`${cleaner.name} on ${input.name}: ${failure}`);

      const cells = failure ? ["failed to run", "", ""] : await assess(input, cleaner.name, root, before);
      rows.push([input.name, cleaner.name, ...cells]);
    }
  }
  return paragraphs(table(header, rows), list(failures));
}

async function assess(input: Input, cleaner: string, root: string, before: Tests): Promise<(string | number)[]> {
  await git(root, "add", "--all");
  const diff = ["diff", "--cached", "--no-renames", originalTag];
  const patch = await git(root, ...diff);
  writeFiles(benchFolder, { [`diffs/${input.name}-${cleaner}.diff`]: `${patch}\n` });

  const changes = (await git(root, ...diff, "--numstat", "--", ...sourceFiles)).split("\n").filter(Boolean);
  const linesRemoved = changes.reduce((sum, line) => {
    const [added, deleted] = line.split("\t");
    return sum + Number(deleted) - Number(added);
  }, 0);

  const after = patch === "" ? before : await runTests(root);
  const tally = `${after.passed} of ${before.passed}`;
  const isIntact = after.succeeded && after.passed >= before.passed;
  return [linesRemoved, changes.length, isIntact ? tally : `**${tally}, broken**`];
}

/** A failure must show twice, so that a flaky test is not held against a tool. */
async function runTests(cwd: string): Promise<Tests> {
  const first = await runTestsOnce(cwd);
  return first.succeeded ? first : runTestsOnce(cwd);
}

async function runTestsOnce(cwd: string): Promise<Tests> {
  const { exitCode, stdout } = await execute(["npm", "test"], { cwd });
  return { passed: Number(passedLine.exec(stdout)?.[1] ?? 0), succeeded: exitCode === 0 };
}
