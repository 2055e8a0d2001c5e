import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Analyzer } from "../../../../src/analysis/analyzer.ts";
import { moduleGraph } from "../../../../src/languages/javascript/modules/graph.ts";
import { unusedImport } from "../../../../src/passes/imports/javascript/unused-import.ts";
import { cyclesAmong } from "../../../../src/utils/graphs.ts";
import { analyze } from "../../../support/rule-tester.ts";

async function graphOf(files: Record<string, string>, installed: Record<string, string> = {}) {
  const root = mkdtempSync(join(tmpdir(), "graph-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(installed)) {
    mkdirSync(dirname(join(root, "node_modules", name)), { recursive: true });
    writeFileSync(join(root, "node_modules", name), text);
  }

  const { tree } = await analyze(files, []);
  return (await Analyzer.create({ root, files: tree.files }, [unusedImport])).query(moduleGraph);
}

test("follows public API through renames, barrels and CommonJS", async () => {
  const { isPublic } = await graphOf({
    "package.json": '{"name":"a","exports":{".":"./dist/index.js","./old":"./old.cjs"}}',
    "src/index.ts": 'import { b } from "./b.js";\nexport { b as c };\nexport * from "./star.js";',
    "src/b.ts": "function inner() {}\nexport { inner as b };\nexport const hidden = 1;",
    "src/star.ts": "export const star = 1;\nfunction unpassed() {}",
    "old.cjs":
      'const { parse } = require("./parse.cjs");\nconst Walk = require("./walk.cjs");\nmodule.exports = { parse, Walk };',
    "parse.cjs": "function parse() {}\nfunction helper() {}\nmodule.exports = { parse };",
    "walk.cjs": "class Walk {}\nmodule.exports = Walk;",
  });
  const asked = [
    "src/b.ts inner",
    "src/b.ts hidden",
    "src/star.ts star",
    "src/star.ts unpassed",
    "parse.cjs parse",
    "parse.cjs helper",
    "walk.cjs Walk",
  ];

  expect(asked.filter((each) => isPublic(...(each.split(" ") as [string, string])))).toEqual([
    "src/b.ts inner",
    "src/star.ts star",
    "parse.cjs parse",
    "walk.cjs Walk",
  ]);
});

test("takes every export for public while the source of a published entry is unknown", async () => {
  const { isPublic } = await graphOf({
    "package.json": '{"name":"a","exports":"./dist/bundle.js"}',
    "src/api.js": "export const a = 1;\nconst b = 2;",
  });
  expect([isPublic("src/api.js", "a"), isPublic("src/api.js", "b")]).toEqual([true, false]);
});

test("counts as scripts the bins, the files that scripts run, and what only those reach", async () => {
  const files = {
    "package.json":
      '{"main":"src/index.js","bin":"dist/run.js","scripts":{"seed":"tsx src/seed.ts","start":"node src/web.js","lint":"eslint src/shared.js"}}',
    "src/index.js": 'import "./shared.js";',
    "src/run.ts": 'import "./shared.js";\nimport "./table.js";',
    "src/seed.ts": "",
    "src/web.js": "",
    "src/shared.js": "",
    "src/table.js": "",
  };
  const { isScript } = await graphOf(files);
  expect(Object.keys(files).filter(isScript)).toEqual(["src/run.ts", "src/seed.ts", "src/table.js"]);
});

test("reads installed packages for tsconfig bases, side effects and global types", async () => {
  const graph = await graphOf(
    { "tsconfig.json": '{"extends":"@acme/tsconfig"}', "src/a.ts": 'import a from "calm";\nimport b from "loud";' },
    {
      "@acme/tsconfig/tsconfig.json": '{"extends":"./strict.json"}',
      "@acme/tsconfig/strict.json": '{"compilerOptions":{"verbatimModuleSyntax":true}}',
      "calm/package.json": '{"sideEffects":false}',
      "loud/package.json": '{"types":"loud.d.ts"}',
      "loud/loud.d.ts": "declare global {}",
    },
  );

  expect(graph.compilerSettings("src/a.ts").unusedImports).toBe("loaded");
  expect(["calm", "loud"].map((name) => graph.effectOfImport("src/a.ts", name)?.level)).toEqual([
    undefined,
    "possible",
  ]);
  expect(["calm", "loud"].map((name) => graph.bringsTypes("src/a.ts", name))).toEqual([false, true]);
});

test("does not trust a tsconfig that extends itself", async () => {
  const graph = await graphOf({ "tsconfig.json": '{"extends":"./tsconfig.json"}', "a.ts": "" });
  expect(graph.compilerSettings("a.ts").unusedImports).toBe("unknown");
});

test("finds a cycle longer than the call stack is deep", () => {
  const length = 50_000;
  const nodes = Array.from({ length }, (_, index) => String(index));
  const cycles = cyclesAmong([...nodes, "-1"], (node) => [String((Number(node) + 1) % length)]);
  expect(cycles.map((cycle) => cycle.length)).toEqual([length]);
});

describe("a new import", () => {
  const to = "src/lib/sum.ts";
  const plan = async (importer: string, files: Record<string, string> = {}) => {
    const project = {
      "package.json": "{}",
      "src/ui/a.ts": importer,
      "src/ui/b.ts": "export {};",
      [to]: "export const sum = 1;",
    };
    return (await graphOf({ ...project, ...files })).newImport("src/ui/a.ts", to);
  };

  test.each([
    ['import "./b.js";', "../lib/sum.js"],
    ['import "./b.ts";', "../lib/sum.ts"],
    ['import "./b";', "../lib/sum"],
    ['import "@/ui/b";', "@/lib/sum"],
  ])("is spelt like %s", async (importer, specifier) => {
    expect(await plan(importer)).toEqual({ specifier, syntax: "import" });
  });

  test.each([
    ["cycle", { [to]: 'import type {} from "../ui/a.js";' }],
    ["acts when it loads", { [to]: "export {};\nstart();" }],
    ["boundary", { [to]: '"use server";\nexport {};' }],
    ["depend on fs", { [to]: 'export * from "node:fs";' }],
    ["environment", { [to]: "export const a = process.env.A;" }],
    ["different packages", { "src/lib/package.json": '{"name":"lib"}' }],
    ["tsconfigs", { "src/lib/tsconfig.json": "{}" }],
    ["module system", { [to]: "exports.a = 1;" }],
  ])("is refused: %s", async (reason, files) => {
    expect(await plan("export {};", files)).toEqual({ obstacle: expect.stringContaining(reason) });
  });
});
