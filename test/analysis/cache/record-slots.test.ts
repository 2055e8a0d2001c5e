import { expect, test } from "vitest";
import { defineRule } from "../../../src/analysis/rule.ts";
import { scan } from "../../../src/index.ts";
import { defineIndex } from "../../../src/languages/project-index.ts";
import { text } from "../../../src/languages/text/language.ts";
import { createRepository, temporaryFolder } from "../../support/repository.ts";
import { analyze } from "../../support/rule-tester.ts";

const rule = (fields) => defineRule({ id: "twin", language: text, check: () => [], ...fields });
const index = () => defineIndex({ name: "twin", language: text, collect: () => null, build: () => ({}) });
const manifest = '{ "name": "shop", "dependencies": { "left-pad": "1" } }';

test("both unused-dependency rules report, from the cache too", async () => {
  const { root } = createRepository({
    "package.json": manifest,
    "index.js": 'import "node:os";\n',
    "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["requests", "rich"]\n',
    "show.py": 'import rich\n\nrich.print("ready")\n',
  });

  const first = await scan({ cwd: root });

  expect(first.findings.map(({ rule, file }) => `${rule} ${file}`)).toEqual([
    "unused-dependency package.json",
    "unused-dependency pyproject.toml",
  ]);
  expect(await scan({ cwd: root })).toEqual(first);
});

test("no dependency is called unused beside code that is too large to search", async () => {
  const cwd = temporaryFolder({
    "package.json": manifest,
    "index.js": 'import "./large.js";\n',
    "large.js": `import "left-pad";\n${"\n".repeat(3_000_000)}`,
  });

  expect(await scan({ cwd })).toMatchObject({ findings: [], skipped: [{ file: "large.js" }] });
});

test("rules or indexes that would share their results are refused", async () => {
  const withTwinIndexes = rule({ uses: { one: index(), other: index() } });

  await expect(async () => analyze({}, [rule({}), rule({})])).rejects.toThrow("Two text rules are named twin");
  await expect(async () => analyze({}, [withTwinIndexes])).rejects.toThrow("Two text indexes are named twin");
});

test("plugin rules of one id each report, within a plugin and across two of one name", async () => {
  const plugin = (messages) => `export default { name: "house", rules: ${JSON.stringify(messages)}.map((message) => ({
    id: "twin", language: "text", severity: "info", description: "A twin.",
    check: (file) => (file.path === "a.txt" ? [{ span: { start: 0, end: 1 }, message, key: message }] : []),
  })) };`;
  const cwd = temporaryFolder({
    ".slopfix.yml": "plugins: [./one.mjs, ./other.mjs]\n",
    "one.mjs": plugin(["First.", "Second."]),
    "other.mjs": plugin(["Third."]),
    "a.txt": "text",
  });

  const { findings } = await scan({ cwd });

  expect(findings.filter(({ rule }) => rule === "house/twin").map(({ message }) => message)).toEqual([
    "First.",
    "Second.",
    "Third.",
  ]);
});
