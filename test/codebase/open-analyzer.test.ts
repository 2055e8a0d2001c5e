import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../src/index.ts";
import { createRepository } from "../support/repository.ts";
import { sloppy } from "../support/sloppy.ts";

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
