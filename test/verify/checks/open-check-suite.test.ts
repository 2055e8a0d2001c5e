import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkSuiteFor, json, setEnvironment, shell, tapScript } from "../../support/check-suite.ts";
import { createRepository, type Files, projectRoot, temporaryFolder } from "../../support/repository.ts";
import { linkRunner } from "../../support/tools.ts";

const node = { checks: { test: "node test.js" } };
const withValue = (pairs: string, files: Files = {}) =>
  createRepository({
    value: "1",
    "test.js": `const value = +require("fs").readFileSync("value");\n${tapScript(pairs)}`,
    ...files,
  });

describe("comparing tests with the baseline", () => {
  it("tolerates a failing test without letting it hide a namesake's failure", async () => {
    const suite = await checkSuiteFor(withValue('[["same", value === 2], ["same", value < 2]]'), node);

    expect(suite.baseline).toMatchObject({ hasTests: true, tests: { passed: 1, failed: 1, skipped: 0 } });
    expect(await suite.regressionsAfter({ value: "0" })).toEqual([]);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: same"]);
    expect(await suite.regressionsAfter({ value: "3" })).toEqual(["failed: same"]);
  });

  it("sees tests that are skipped, gone or replaced, although the command passes", async () => {
    const cases = '[[], [["b", true]], [["b # SKIP", true]], [["c", true]]]';
    const suite = await checkSuiteFor(withValue(`[["a", true], ...${cases}[value]]`), node);

    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["skipped: b"]);
    expect(await suite.regressionsAfter({ value: "0" })).toEqual(["vanished: b"]);
    expect(await suite.regressionsAfter({ value: "3" })).toEqual(["vanished: b"]);
  });

  it("counts tests whose names differ in every run", async () => {
    const pairs =
      '[["id " + Math.random(), value === 1], ["red " + process.hrtime.bigint(), false], [__filename, true]]';
    const suite = await checkSuiteFor(withValue(pairs), node);

    expect(await suite.regressionsAfter({})).toEqual([]);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: a test whose name differs in every run"]);
    expect(suite.ran).toHaveLength(5);
  });

  it("protects tests that fail in only one run of the baseline", async () => {
    const marker = json(join(temporaryFolder(), "ran"));
    const pairs = `((first) => [["a", !first && value === 1], ["b", first || value !== 1], ["c", true], ["red", false]])(
      require("fs").mkdirSync(${marker}, { recursive: true }))`;
    const suite = await checkSuiteFor(withValue(pairs), node);

    expect(suite.baseline).toMatchObject({ runs: 2, tests: { passed: 3, failed: 1 } });
    expect(suite.baseline.flaky.map(({ name }) => name)).toEqual(["a", "b"]);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: a"]);
  });

  it("sees an exit code that turns bad while every test passes", async () => {
    const suite = await checkSuiteFor(withValue('[["a", !(process.exitCode = value - 1) || true]]'), node);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: node test.js"]);
  });

  it("protects the tests of a command that fails for another reason, and says so", async () => {
    const suite = await checkSuiteFor(withValue('[["a", value === 1]]'), { checks: { test: "node test.js; exit 1" } });

    expect(suite.baseline.notes).toEqual([expect.stringContaining("fails although none of its tests do")]);
    expect(await suite.regressionsAfter({})).toEqual([]);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: a"]);
  });

  it("sees a crash after the last result of a red baseline", async () => {
    const repository = createRepository({ "plan.sh": "echo 1..2" });
    const test = "echo 'TAP version 13'; echo 'ok 1 a'; echo 'not ok 2 b'; sh plan.sh; exit 1";
    const suite = await checkSuiteFor(repository, { checks: { test } });

    expect(await suite.regressionsAfter({ "plan.sh": "" })).toEqual(["failed: the TAP output ends before its plan"]);
  });

  it("ends a check that hangs", async () => {
    const suite = await checkSuiteFor(createRepository({ "t.sh": "" }), { checks: { test: "sh t.sh", timeout: "3s" } });
    expect(await suite.regressionsAfter({ "t.sh": "sleep 600" })).toEqual(["timed out: sh t.sh"]);
  });

  it.each([
    ["JUnit", "<testsuite><testcase name='a'/><testcase name='b'>BAD</testcase></testsuite>", "<failure/>"],
    ["CTRF", '{"results":{"tool":{},"tests":[{"name":"b","status":"passed"BAD}]}}', ',"status":"failed"'],
  ])("finds a %s report that the command writes, and not one that is committed", async (format, report, bad) => {
    const repository = createRepository({
      report: report.replace("BAD", ""),
      "old.xml": "<testsuite><testcase><error/></testcase></testsuite>",
    });
    const suite = await checkSuiteFor(repository, {
      checks: { test: `cp report out.${format === "CTRF" ? "json" : "xml"}` },
    });

    expect(suite.baseline.tests?.failed).toBe(0);
    expect(await suite.regressionsAfter({ report: report.replace("BAD", bad) })).toEqual(["failed: b"]);
  });

  it("keeps a runner's own reporter when its report is named, and still turns bail off", async () => {
    const config = { test: { bail: 1, globals: true, reporters: ["junit"], outputFile: "out/results.xml" } };
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "vitest.config.mjs": `export default ${json(config)};`,
      "a.test.js": 'it("fails", () => expect(1).toBe(2)); it("passes", () => {});',
    });
    linkRunner(repository.root, "vitest");
    const { baseline } = await checkSuiteFor(repository, { checks: { test: "vitest run", results: "out/*.xml" } });

    expect(baseline.tests).toEqual({ passed: 1, failed: 1, skipped: 0 });
    expect(readFileSync(baseline.log, "utf8")).toContain("JUNIT report written");
  });

  it("runs the tests with files replaced and variables set, and forgets both", async () => {
    const suite = await checkSuiteFor(withValue('[["a", value + +(process.env.MORE ?? 0) < 5]]'), node);
    const run = await suite.testWith(suite.base, new Map([["value", Buffer.from("3")]]), { MORE: "2" });

    expect(run.tests).toEqual({ passed: 0, failed: 1, skipped: 0 });
    expect(readFileSync(run.log, "utf8")).toContain("not ok 1 - a");
    expect((await suite.check(suite.base)).regressions).toEqual([]);
  });

  it("reads vitest behind a script that watches and sets NODE_OPTIONS", async () => {
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "package.json": json({
        type: "module",
        scripts: { test: "NODE_OPTIONS=--no-warnings vitest --watch --bail 1 --globals" },
      }),
      "value.js": "export default 1;",
      "a.test.js":
        'import v from "./value.js"; describe("d", () => { it("a", () => expect(v).toBe(1)); it.skip("s"); });',
      "b.test.js": 'it("b", () => expect(1).toBe(2));',
      "node_modules/.bin/.keep": "",
    });
    const modules = join(repository.root, "node_modules");
    shell(modules, `cp -rL ${projectRoot}/node_modules/vitest . && ln -s ../vitest/vitest.mjs .bin/vitest`);
    shell(modules, "rm -rf vitest/node_modules");
    symlinkSync(join(projectRoot, "node_modules"), join(modules, "vitest/node_modules"));
    const suite = await checkSuiteFor(repository);

    expect(suite.baseline.tests).toEqual({ passed: 1, failed: 1, skipped: 1 });
    expect(await suite.regressionsAfter({ "value.js": "throw 1;" })).toEqual([
      "failed: a.test.js",
      "vanished: a.test.js > d > a",
    ]);
  });
});

describe("the other checks", () => {
  it("tolerates old diagnostics wherever they move, and stops at a new one", async () => {
    const old = "a.ts(1,2): error TS1: Bad.\n";
    const checks = { test: "exit 0", typecheck: 'sed "s|^|$PWD/|" problems; test ! -s problems' };
    const suite = await checkSuiteFor(createRepository({ problems: old }), { checks });

    expect(await suite.regressionsAfter({ problems: "a.ts(7,2): error TS1: Bad.\n" })).toEqual([]);
    expect(await suite.regressionsAfter({ problems: "" })).toEqual([]);
    expect(await suite.regressionsAfter({ problems: "crashed" })).toEqual([`failed: ${checks.typecheck}`]);
    expect(await suite.regressionsAfter({ problems: old + old })).toEqual(["new diagnostic: a.ts: error TS1: Bad."]);
    expect(suite.ran.at(-1)).toBe("typecheck");
  });

  it("sees all of Biome's problems, not only the first twenty", async () => {
    const functions = Array.from({ length: 25 }, (_, index) => [`f${index}.js`, "debugger;\n"]);
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "node_modules/.bin/.keep": "",
      "node_modules/@biomejs/.keep": "",
      ...Object.fromEntries(functions),
    });
    const modules = join(repository.root, "node_modules");
    shell(modules, `cp -rL ${projectRoot}/node_modules/@biomejs/biome @biomejs`);
    shell(modules, "ln -s ../@biomejs/biome/bin/biome .bin/biome");
    symlinkSync(join(projectRoot, "node_modules"), join(modules, "@biomejs/biome/node_modules"));
    const suite = await checkSuiteFor(repository, { checks: { lint: "biome lint --max-diagnostics 20 ." } });

    expect(suite.baseline.notes).toEqual([expect.stringContaining("25 problems")]);
    expect(await suite.regressionsAfter({ "f0.js": "", "f1.js": "" })).toEqual([]);
    expect(await suite.regressionsAfter({ "f0.js": "", "z.js": "debugger;\n" })).toHaveLength(1);
  });

  it("leaves out detected checks that cannot start or cannot be compared", async () => {
    const scripts = { lint: "no-such-linter .", build: "node -e process.exitCode=1" };
    const { baseline } = await checkSuiteFor(createRepository({ "package.json": json({ scripts }) }), {
      checks: { test: "exit 0" },
    });

    expect(baseline.checks).toEqual([{ kind: "test", command: "exit 0" }]);
    expect(baseline.notes).toEqual([
      expect.stringContaining("no diagnostics"),
      expect.stringContaining("could not start"),
    ]);
  });

  it.each([
    ["is ignored", { ".gitignore": "dist\n", "dist/value": "1" }, undefined],
    ["is committed", { "dist/value": "1" }, undefined],
    ["was made by setup", {}, "mkdir dist && cp value dist"],
  ])("rebuilds output that %s before the tests", async (_how, files, setup) => {
    const checks = { build: "mkdir -p dist && cp value dist", test: "grep 1 dist/value" };
    const suite = await checkSuiteFor(createRepository({ value: "1", ...files }), { checks, setup });

    expect(await suite.regressionsAfter({})).toEqual([]);
    expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: grep 1 dist/value"]);
  });

  it("keeps build output away from tests that do not need it", async () => {
    const suite = await checkSuiteFor(createRepository({}), {
      checks: { build: "touch dist", test: "test ! -e dist" },
    });
    expect(await suite.regressionsAfter({})).toEqual([]);
  });

  it("takes the run after the build as the repeat of tests that fail", async () => {
    const suite = await checkSuiteFor(withValue('[["a", true], ["b", false]]'), {
      checks: { ...node.checks, build: "true" },
    });
    expect(suite.ran).toEqual(["test", "build", "test"]);
  });

  it("does not build for tests that would then also run as compiled copies, and says so", async () => {
    const pairs = `(require("fs").existsSync("dist") ? ["src", "dist"] : ["src"]).flatMap((folder, _, { length }) => [
      [folder + " > unit", true],
      [folder + " > built", length === 2],
    ])`;
    const { baseline } = await checkSuiteFor(withValue(pairs), { checks: { ...node.checks, build: "touch dist" } });

    expect(baseline.tests).toEqual({ passed: 1, failed: 1, skipped: 0 });
    expect(baseline.notes).toEqual([expect.stringContaining("compiled copies")]);
  });

  it("get none of slopfix's keys but those that are passed on", async () => {
    const key = "dummy-key-0123456789";
    const withheld = { OPENAI_API_KEY: key, "INPUT_GITHUB-TOKEN": "x", GH_TOKEN: "x", ALIAS: key, GIT_PREFIX: "x" };
    setEnvironment({ ...withheld, GITLAB_TOKEN: "passed", DATABASE_TOKEN: "own" });
    const checks = { test: "env", passEnv: ["GITLAB_TOKEN"] };
    const seen = readFileSync((await checkSuiteFor(createRepository({}), { checks })).baseline.log, "utf8").split("\n");

    expect(seen).toEqual(expect.arrayContaining(["GITLAB_TOKEN=passed", "DATABASE_TOKEN=own", "CI=true"]));
    expect(Object.keys(withheld).filter((name) => seen.some((line) => line.startsWith(`${name}=`)))).toEqual([]);
  });
});

describe("a baseline", () => {
  it.each([
    [
      { checks: { test: "echo the cause; exit 1" } },
      /no per-test results[\s\S]*\n {2}the cause\n[\s\S]*Full log: .*\.log/,
    ],
    [{ checks: { test: "no-such-runner" } }, /could not start[\s\S]*Install/],
    [{ checks: { test: "node --test" } }, /ran no tests/],
    [{ checks: { test: "echo 1..1; echo not ok" } }, /no test that passes/],
    [{ checks: { test: "sleep 600", timeout: "50ms" } }, /did not finish/],
    [{ checks: { lint: "exit 1" } }, /checks\.lint/],
    [{ setup: "exit 1" }, /setup command/],
  ])("is refused with exit code 3 for %j", async (settings, message) => {
    const refusal = { exitCode: 3, message: expect.stringMatching(message) };
    await expect(checkSuiteFor(createRepository({}), settings)).rejects.toMatchObject(refusal);
  });

  it.each([{}, { checks: { test: "npm test" } }])("has no tests with npm's placeholder and %j", async (settings) => {
    const scripts = { test: 'echo "Error: no test specified" && exit 1' };
    const suite = await checkSuiteFor(createRepository({ "package.json": json({ scripts }) }), settings);

    expect(suite.baseline).toMatchObject({ hasTests: false, checks: [], tests: undefined });
    expect(await suite.regressionsAfter({})).toEqual([]);
  });

  it("is taken without the added reporter when the runner rejects it", async () => {
    const test = 'case "$PYTEST_ADDOPTS" in *junitxml*) echo unrecognized arguments: --junitxml; exit 4;; esac';
    const suite = await checkSuiteFor(createRepository({}), { checks: { test } });
    expect(await suite.regressionsAfter({})).toEqual([]);
  });

  it("runs a config file's command from that file's folder", async () => {
    const repository = createRepository({ ".slopfix.yml": "", "src/a.js": "" });
    const { baseline } = await checkSuiteFor(repository, { checks: { test: "node src/a.js" } }, "src");
    expect(baseline.hasTests).toBe(true);
  });
});
