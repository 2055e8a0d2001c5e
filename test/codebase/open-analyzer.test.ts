import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../src/index.ts";
import { createRepository } from "../support/repository.ts";
import { runIn, sloppy, sloppyRepository } from "../support/sloppy.ts";

const project = {
  "package.json": '{ "name": "app", "private": true, "type": "module", "exports": "./src/index.js" }',
  "src/index.js": 'export { one, two } from "./numbers.js";\n',
  "src/numbers.js": "export const one = 1;\nexport const two = 2;\n",
};

test("a cached finding follows an edit to another file, and a damaged cache is ignored", async () => {
  const repository = createRepository(project);
  const cache = join(repository.root, ".git/slopfix/scan-cache");
  expect((await scan({ cwd: repository.root })).findings).toEqual([]);
  expect(existsSync(cache)).toBe(true);

  repository.write({ "src/index.js": 'export { one } from "./numbers.js";\n' });
  const cached = await scan({ cwd: repository.root });
  expect(cached.findings).toMatchObject([{ rule: "unused-export", file: "src/numbers.js", line: 2 }]);

  writeFileSync(cache, "{ cut short", { flag: "a" });
  expect(await scan({ cwd: repository.root })).toEqual(cached);
  rmSync(cache);
  expect(await scan({ cwd: repository.root })).toEqual(cached);
});

test("a tree that is large enough for threads gets every file's findings, those across files too", async () => {
  const padding = `export const text = [\n${`  "${"word ".repeat(30)}",\n`.repeat(3600)}];\n`;
  const names = ["a", "b", "c", "d"];
  const repository = createRepository({
    "package.json": project["package.json"],
    "src/index.js": names.map((name) => `export { ${name} } from "./${name}.js";\n`).join(""),
    ...Object.fromEntries(names.map((name) => [`src/${name}.js`, sloppy(name) + padding])),
  });

  const { findings } = JSON.parse((await repository.slopfix(["scan", "--format", "json"])).stdout);

  expect(findings.map(({ rule, file }) => `${rule} ${file}`)).toEqual(
    ["debugger-statement", "unused-export"].flatMap((rule) => names.map((name) => `${rule} src/${name}.js`)),
  );
});

/** The rules whose results the cache holds for each JavaScript file. */
function cachedRules(root: string) {
  const [, ...records] = readFileSync(join(root, ".git/slopfix/scan-cache"), "utf8").split("\n");
  const scripts = records.map((line) => JSON.parse(line)).filter(({ key }) => key.startsWith("javascript:"));
  return scripts.map(({ rules }) => Object.keys(rules));
}

test("a rule is not run on the files for which the config turns it off", async () => {
  const config = "overrides:\n  - paths: [a.js]\n    rules: { debugger-statement: off }\n";
  const { root } = sloppyRepository(["a", "b"], { ".slopfix.yml": config });

  await scan({ cwd: root });

  expect(cachedRules(root).map((ids) => ids.includes("debugger-statement"))).toEqual([false, true]);
});

test("a run saves what it learnt of the code before cleaning, and a scan has nothing to add to it", async () => {
  const repository = sloppyRepository(["a", "b"]);
  const cache = join(repository.root, ".git/slopfix/scan-cache");
  await runIn(repository, "exit 0", { mode: "dry-run" });
  const saved = readFileSync(cache, "utf8");

  const cached = await scan({ cwd: repository.root });

  expect(readFileSync(cache, "utf8")).toBe(saved);
  rmSync(cache);
  expect(await scan({ cwd: repository.root })).toEqual(cached);
});

test("skipped files are listed in one order, with and without the cache", async () => {
  const repository = sloppyRepository([], { "a.js": "function ( // long", "b.js": "(", "c.js": "function (" });
  const skippedBy = {
    scan: () => scan({ cwd: repository.root }),
    run: () => runIn(repository, "exit 0", { mode: "dry-run" }),
  };

  for (const command of Object.values(skippedBy)) {
    rmSync(join(repository.root, ".git/slopfix"), { recursive: true, force: true });
    for (const { skipped } of [await command(), await command()]) {
      expect(skipped.map(({ file }) => file)).toEqual(["a.js", "b.js", "c.js"]);
    }
  }
});
