import { cpSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { describe, expect, it } from "vitest";
import { combine, readReporterResults, testOutputReader } from "../../../../src/verify/checks/results/collect.ts";
import { totalsOf } from "../../../../src/verify/checks/results/test-result.ts";
import { preloadInInstalledRunners, preloadPath, withPreloads } from "../../../../src/verify/checks/run/preloads.ts";
import { type Files, projectRoot, temporaryFolder } from "../../../support/repository.ts";
import { pythonWithPytest } from "../../../support/tools.ts";

const modules = join(projectRoot, "node_modules");

async function totalsAfter(command: string, files: Files, prepare?: (folder: string) => Promise<void>) {
  const cwd = temporaryFolder({ "package.json": "{}", ...files });
  const results = join(temporaryFolder({ "results/.keep": "" }), "results");
  symlinkSync(modules, join(cwd, "node_modules"));
  await prepare?.(cwd);

  const PATH = join(modules, ".bin") + delimiter + process.env.PATH;
  const env = withPreloads(
    { PATH, CI: "true", PYTHONPATH: preloadPath("python"), PYTHONDONTWRITEBYTECODE: "1" },
    results,
  );
  const { all } = await execa(command, { cwd, env, extendEnv: false, shell: true, all: true, reject: false });
  const reader = testOutputReader();
  reader.add(all, "stdout");

  const tests = combine(await readReporterResults(results), reader.finish());
  return tests ? totalsOf(tests) : all;
}

const allSix = { passed: 3, failed: 3, skipped: 0 };
const threeFiles = (name: (letter: string) => string, text: string) =>
  Object.fromEntries(["a", "b", "c"].map((letter) => [name(letter), text]));

const pair = 'it("fails", () => { throw new Error("known"); }); it("passes", () => {});';

describe("mocha runs the tests behind a failure", () => {
  const tests = threeFiles((letter) => `test/${letter}.js`, pair);
  const bailingSuites = threeFiles(
    (letter) => `test/${letter}.js`,
    `describe("suite", function () { this.bail(true); ${pair} });`,
  );

  it.each<[string, string, Files]>([
    ["in .mocharc.json", "mocha", { ...tests, ".mocharc.json": '{ "bail": true }' }],
    ["in package.json", "mocha", { ...tests, "package.json": '{ "mocha": { "bail": true } }' }],
    ["in MOCHA_OPTIONS", "MOCHA_OPTIONS=--bail mocha", tests],
    ["beside a flag that makes it fork", "mocha --no-warnings", { ...tests, ".mocharc.yml": "bail: true" }],
    ["in a suite", "mocha", bailingSuites],
    ["for parallel workers", "mocha --parallel --jobs 2", { ...tests, ".mocharc.yml": "bail: true" }],
    ["in a suite of a parallel worker", "mocha --parallel --jobs 2", bailingSuites],
  ])("with bail %s", async (_, command, files) => {
    expect(await totalsAfter(command, files)).toEqual(allSix);
  });

  it("with bail in a parallel worker's suite, when the script replaces NODE_OPTIONS", async () => {
    const installCopy = async (folder: string) => {
      cpSync(join(modules, "mocha"), join(folder, "own/node_modules/mocha"), { recursive: true });
      await preloadInInstalledRunners(folder, ["own/node_modules"]);
    };
    const command = "NODE_OPTIONS= node own/node_modules/mocha/bin/mocha.js --parallel --jobs 2";

    expect(await totalsAfter(command, bailingSuites, installCopy)).toEqual(allSix);
  });
});

describe("vitest runs the tests behind a failure", () => {
  const tests = threeFiles((letter) => `${letter}.test.js`, pair);
  const config = (test: object) => `export default ${JSON.stringify({ test })};`;
  const bailing = { bail: 1, globals: true };

  it.each<[string, Files]>([
    ["its config", { "vitest.config.mjs": config(bailing) }],
    ["a project's config", { "vitest.config.mjs": config({ projects: [{ test: bailing }] }) }],
  ])("with bail in %s", async (_, files) => {
    expect(await totalsAfter("vitest run", { ...tests, ...files })).toEqual(allSix);
  });
});

it("jest runs the tests behind a failure with bail in its config", async () => {
  const files = { ...threeFiles((letter) => `${letter}.test.js`, pair), "jest.config.json": '{ "bail": 1 }' };
  expect(await totalsAfter("jest --runInBand", files)).toEqual(allSix);
});

describe("Python runs the tests behind a failure", () => {
  const python = pythonWithPytest();
  const tests = threeFiles(
    (letter) => `test_${letter}.py`,
    "import unittest\nclass Case(unittest.TestCase):\n  def test_a(self): self.fail()\n  def test_b(self): pass\n",
  );

  it.each([
    ["pytest", "-x"],
    ["pytest", "--sw"],
    ["pytest -x -W error", ""],
    ["pytest --maxfail=2", ""],
    ["pytest --stepwise-skip", ""],
    ["unittest -f", ""],
    ["unittest discover --failfast -v", ""],
  ])("with %s and addopts %j", async (command, addopts) => {
    const files = { ...tests, "pytest.ini": `[pytest]\naddopts = ${addopts}\n` };
    expect(await totalsAfter(`${python} -m ${command}`, files)).toEqual(allSix);
  });

  it("but lets a runner that a test starts stop", async () => {
    const test = `import io, unittest
class Case(unittest.TestCase):
  def test_stops(self):
    suite = unittest.TestSuite([unittest.FunctionTestCase(self.fail), unittest.FunctionTestCase(self.fail)])
    self.assertEqual(unittest.TextTestRunner(io.StringIO(), failfast=True).run(suite).testsRun, 1)
`;
    const totals = await totalsAfter(`${python} -m unittest -f`, { "test_a.py": test });
    expect(totals).toEqual({ passed: 1, failed: 0, skipped: 0 });
  });
});
