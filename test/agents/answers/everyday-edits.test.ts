import { createRequire } from "node:module";
import { posix } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { passes } from "../../../src/passes/passes.ts";
import { createRepository, writeFiles } from "../../support/repository.ts";
import { runWith } from "../harness.ts";
import { confined, type EverydayEdit, rewrites } from "./everyday-edits.ts";

const typeScriptLoader = pathToFileURL(createRequire(import.meta.url).resolve("tsx"));
const cases = [...Object.values(rewrites), ...Object.values(confined)];
const folderOf = (each: EverydayEdit) => `src/case${cases.indexOf(each)}`;
const files = Object.fromEntries(
  cases.flatMap((each) => Object.entries(each.files).map(([name, code]) => [`${folderOf(each)}/${name}`, code])),
);
const entries = (extension: RegExp) =>
  Object.keys(files).filter((path) => path.includes("mod.") && extension.test(path));

const runsEverything = `import { execFileSync } from "node:child_process";
for (const path of ${JSON.stringify(entries(/\.c?[jt]s$/))}) await (await import("../" + path)).main();
const runAll = "import importlib, sys\\nfor path in sys.argv[1:]: importlib.import_module(path[:-3].replace('/', '.')).main()";
execFileSync("python3", ["-B", "-c", runAll, ...${JSON.stringify(entries(/\.py$/))}]);
`;

async function runAllCases() {
  const repository = createRepository({
    ...files,
    // Each case is a package, so that its copies are not grouped with those of the others.
    ...Object.fromEntries(cases.map((each) => [`${folderOf(each)}/package.json`, '{ "type": "module" }\n'])),
    "package.json": '{ "type": "module", "exports": { "./*": "./src/*" } }\n',
    "test/run.mjs": runsEverything,
  });
  const ids = passes.flatMap((pass) => pass.rules).map(({ id }) => id);
  const rules = Object.fromEntries(ids.filter((id) => id !== "near-duplicate").map((id) => [id, "off" as const]));
  const done = new Set<EverydayEdit>();

  return runWith(
    repository,
    (job) => {
      const each = cases.find((candidate) => folderOf(candidate) === posix.dirname(job.files[0] ?? ""));
      if (each?.pass !== job.pass || done.has(each) || job.files.length < Object.keys(each.files).length) return;

      done.add(each);
      for (const [name, edit] of Object.entries(each.edits)) {
        if (Array.isArray(edit)) job.edit(`${folderOf(each)}/${name}`, ...edit);
        else writeFiles(job.worktree, { [`${folderOf(each)}/${name}`]: edit });
      }
    },
    { rules, checks: { test: `node --import "${typeScriptLoader}" test/run.mjs` }, agent: { deep: true } },
  );
}

let run: ReturnType<typeof runAllCases> | undefined;

test.each([
  ...Object.entries(rewrites).map(([name, each]) => [name, each, "tested"] as const),
  ...Object.entries(confined).map(([name, each]) => [name, each, "shape"] as const),
])(
  "an agent's edit of %s is committed",
  async (_, each, evidence) => {
    run ??= runAllCases();
    const fixes = (await run).fixes.filter((fix) => fix.files.some((path) => posix.dirname(path) === folderOf(each)));
    expect(fixes.map((fix) => fix.reason ?? `${fix.status} ${fix.evidence}`).join("\n")).toBe(`committed ${evidence}`);
  },
  240_000,
);
