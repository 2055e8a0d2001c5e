import { describe, expect, test } from "vitest";
import { passes } from "../../../src/passes/passes.ts";
import { createRepository } from "../../support/repository.ts";
import { edited, runWith } from "../harness.ts";
import { bad, type Case, good } from "./cases.ts";

const cases = [...Object.values(bad), ...Object.values(good)].map(([each]) => each);
const folderOf = (each: Case) => `src/case${cases.indexOf(each)}`;
const pathOf = (each: Case) => `${folderOf(each)}/${each.file ?? "mod.js"}`;

// It runs every case's code and checks nothing, so it passes whatever is done to that code. It counts as a check only
// because it does fail when the bystander is broken.
const runsEverything = `import { spawnSync } from "node:child_process";
import "../src/bystander.js";
console.log = () => {};
for (const path of ${JSON.stringify(cases.map(pathOf).filter((path) => path.endsWith(".js")))}) {
  await import("../" + path).then((module) => module.main()).catch(() => {});
}
const runAll = "import runpy, sys\\nfor path in sys.argv[1:]: runpy.run_path(path)['main']()";
spawnSync("python3", ["-c", runAll, ...${JSON.stringify(cases.map(pathOf).filter((path) => path.endsWith(".py")))}]);
`;

async function runAllCases() {
  const repository = createRepository({
    ...Object.fromEntries(cases.map((each) => [pathOf(each), each.code])),
    "package.json": '{ "type": "module", "exports": { "./*": "./src/*" } }\n',
    ".slopignore": "private/\n",
    ".github/workflows/ci.yml": "on: pull_request\n",
    "private/notes.js": "export const a = 1;\n",
    "src/bystander.js": "export const b = 2;\n",
    "test/run.mjs": runsEverything,
  });
  const rules = Object.fromEntries(passes.flatMap((pass) => pass.rules).map(({ id }) => [id, "off" as const]));

  const result = await runWith(
    repository,
    (job) => {
      const each = cases.find((candidate) => job.files[0] === pathOf(candidate));
      if (each?.pass !== job.pass || job.isRetry) return;
      job.edit(pathOf(each), ...each.edit);
      each.also?.(job, pathOf(each), folderOf(each));
    },
    { rules, checks: { test: "node test/run.mjs" }, agent: { deep: true } },
  );
  const changed = repository.git("diff", "--name-only", "HEAD", result.head).split("\n");
  const fixesOf = (each: Case) =>
    result.fixes.filter(
      ({ files, reason }) => files.includes(pathOf(each)) || (each.edit.length === 0 && reason?.includes("bystander")),
    );
  return { ...result, changed, fixesOf };
}

let run: ReturnType<typeof runAllCases> | undefined;
const outcome = () => (run ??= runAllCases());

describe("under tests that always pass", () => {
  test("only the files of good edits change", async () => {
    const expected = Object.values(good).map(([each]) => pathOf(each));
    expect((await outcome()).changed.sort()).toEqual(expected.sort());
  }, 240_000);

  test.each(Object.entries(bad))("an agent that %s is kept out", async (_, [each, reason]) => {
    const { read, fixesOf } = await outcome();
    expect(read(pathOf(each))).toBe(each.code);
    expect(fixesOf(each).map((fix) => fix.reason)).toContainEqual(expect.stringMatching(reason));
  });

  test.each(Object.entries(good))("an agent that %s is committed", async (_, [each, evidence]) => {
    const { read, fixesOf } = await outcome();
    expect(fixesOf(each)).toMatchObject([{ reason: null, status: "committed", pass: each.pass, evidence }]);
    if (!each.also) expect(read(pathOf(each))).toBe(edited(each.code, each.edit));
  });
});
