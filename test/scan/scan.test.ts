import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scoreOf } from "../../src/codebase/score.ts";
import { scan } from "../../src/index.ts";
import { slopfix, temporaryFolder, writeFiles } from "../support/repository.ts";
import { cleaned, runIn, sloppy, sloppyRepository } from "../support/sloppy.ts";

const debuggers = ({ findings }) => findings.filter(({ rule }) => rule === "debugger-statement");
const places = (result) => debuggers(result).map(({ file, line }) => `${file}:${line}`);

test("outside git it honours .gitignore, skips what it cannot read, and repeats itself exactly", async () => {
  const cwd = temporaryFolder({
    ".gitignore": "out/\n",
    "a.js": sloppy("a"),
    "out/b.js": sloppy("b"),
    "node_modules/c/index.js": sloppy("c"),
    "broken.js": "debugger; function (",
    "latin.js": Buffer.from("debugger; // é\n", "latin1"),
    "deep.js": `debugger;\nx = ${"[\n".repeat(50_000)}${"]\n".repeat(50_000)}`,
  });

  const result = await scan({ cwd });

  expect(places(result)).toEqual(["a.js:2"]);
  expect(result.skipped.map(({ file }) => file).sort()).toEqual(["broken.js", "deep.js", "latin.js"]);
  expect(await scan({ cwd })).toEqual(result);
});

test("a finding's id survives edits elsewhere in its file, a twin above it included", async () => {
  const cwd = temporaryFolder({ "a.js": sloppy("a") });
  const [before] = debuggers(await scan({ cwd }));
  writeFiles(cwd, { "a.js": sloppy("above") + sloppy("a") });

  expect(debuggers(await scan({ cwd })).map(({ id }) => id === before.id)).toEqual([false, true]);
});

test("the score keeps falling on very sloppy code, and one finding does not sink a tiny project", () => {
  const warnings = (length: number) => Array.from({ length }, () => ({ severity: "warning" as const }));
  const scores = [0, 1, 10, 100, 1000, 3000].map((length) => scoreOf(warnings(length), 1000));

  expect(scores).toEqual([100, 96, 70.5, 19.3, 2.3, 0.7]);
  expect(scoreOf(warnings(1), 10)).toBe(80.7);
});

test("verbosity and erosion follow their definitions", async () => {
  const branches = Array.from({ length: 14 }, (_, index) => `  if (value === ${index}) value.seen();\n`).join("");
  const cwd = temporaryFolder({ "a.js": `export function wide(value) {\n${branches}}\n\n${sloppy("plain")}` });

  const { sourceLines, verbosity, erosion } = await scan({ cwd });

  expect([sourceLines, verbosity]).toEqual([20, 1 / 20]);
  expect(erosion).toBeCloseTo((15 * 4) / (15 * 4 + 1 * 2), 4);
});

test("slopfix-ignore covers a line, a block or a file, and is counted, stale ones too", async () => {
  const lines = [
    "debugger; // slopfix-ignore",
    "// slopfix-ignore debugger-statement -- wanted",
    "debugger;",
    "// slopfix-ignore [debug-log]",
    "debugger;",
    "// slopfix-ignore-start",
    "debugger;",
    "debugger;",
    "// slopfix-ignore-end",
    "debugger;",
    "// KEEP: for the workshop",
    "if (globalThis.paused) {",
    "  debugger;",
    "}",
    "debugger; // slopfix-ignore debuger-statment",
  ];
  const cwd = temporaryFolder({
    "a.js": lines.join("\n"),
    "b.py": "# slopfix-ignore-file\ndef f():\n    breakpoint()\n    return 1\n",
  });

  const result = await scan({ cwd });

  expect(places(result)).toEqual(["a.js:5", "a.js:10"]);
  expect(result.suppressions).toMatchObject({ comments: 6, stale: 1 });
  expect(result.findings.find(({ rule }) => rule === "stale-suppression")).toMatchObject({ file: "a.js", line: 4 });
});

describe("only what is new", () => {
  function reorganise(repository) {
    repository.git("mv", "a.js", "renamed.js");
    repository.write({ "b.js": cleaned("b"), "c.js": `\n\n${sloppy("c")}${sloppy("added")}`, "moved.js": sloppy("b") });
  }

  test("against the merge base leaves out moved lines and renamed files", async () => {
    const repository = sloppyRepository(["a", "b", "c"]);
    reorganise(repository);

    const result = await scan({ cwd: repository.root, since: "main" });

    expect(places(result)).toEqual(["c.js:8"]);
    expect(result.previousScore).toBeGreaterThan(result.score);
  });

  test("takes the earlier score of the selected paths alone, although a file outside them has moved in", async () => {
    const repository = sloppyRepository(["outside"], { "lib/a.js": sloppy("a") });
    const options = { cwd: repository.root, paths: ["lib"] };
    const earlier = await scan(options);
    repository.git("mv", "outside.js", "lib/moved.js");

    const result = await scan({ ...options, since: "main" });

    expect(places(result)).toEqual([]);
    expect(result.previousScore).toBe(earlier.score);
  });

  test("against a baseline file does the same", async () => {
    const repository = sloppyRepository(["a", "b", "c"]);
    expect((await scan({ cwd: repository.root, writeBaseline: true })).findings).toEqual([]);
    reorganise(repository);

    expect(places(await scan({ cwd: repository.root }))).toEqual(["c.js:8"]);
  });

  test("a file that is no baseline is not overwritten", async () => {
    const repository = sloppyRepository(["a"]);
    const options = { cwd: repository.root, writeBaseline: true, settings: { scan: { baseline: "package.json" } } };

    await expect(scan(options)).rejects.toThrow("is not a slopfix baseline file");
    expect(repository.git("status", "--porcelain")).toBe("");
  });
});

test.each([
  [["--fail-below", "100"], 1],
  [["--fail-below", "50"], 0],
  [["--fail-on", "info"], 1],
  [["--fail-on", "fatal"], 2],
  [["--since", "main"], 2],
])("%j exits with %i", async (args, exitCode) => {
  expect(await slopfix(["scan", ...args], { cwd: temporaryFolder({ "a.js": sloppy("a") }) })).toMatchObject({
    exitCode,
  });
});

describe("a plugin", () => {
  const files = {
    ".slopfix.yml": "plugins: [./tools/house.mjs]\nrules:\n  house/no-var: error\n",
    "a.js": "export var count = 1;\n",
    "tools/house.mjs": `import { writeFileSync } from "node:fs";
writeFileSync(new URL("../.git/loaded", import.meta.url), "");
export default { name: "house", rules: [{
  id: "no-var", language: "javascript", pass: "over-engineering", severity: "info", description: "No var.",
  *check(file) {
    for (const node of file.nodes("VariableDeclaration").filter(({ kind }) => kind === "var")) {
      yield { span: node, message: "Use let.", fix: { edits: [{ start: node.start, end: node.start + 3, text: "let" }] } };
    }
  },
}] };\n`,
  };

  test("adds a namespaced rule whose fixes are committed like any other", async () => {
    const repository = sloppyRepository([], files);

    expect((await scan({ cwd: repository.root })).findings[0]).toMatchObject({
      rule: "house/no-var",
      severity: "error",
      fixableBy: "rule",
    });
    expect(repository.git("show", `${(await runIn(repository, "exit 0")).head}:a.js`)).toBe("export let count = 1;");
  });

  test("is not loaded with --no-plugins", async () => {
    const repository = sloppyRepository([], files);

    expect((await repository.slopfix(["scan", "--no-plugins"])).exitCode).toBe(0);
    expect(existsSync(join(repository.root, ".git/loaded"))).toBe(false);
  });

  test("of the wrong shape is explained", async () => {
    const cwd = temporaryFolder({
      ...files,
      "tools/house.mjs": 'export default { name: "house", rules: [{ id: "No" }] };',
    });
    await expect(scan({ cwd })).rejects.toThrow(/\.slopfix\.yml:1: cannot load the plugin .*rules\[0\]\.id/);
  });
});

test("the package exports run, scan and the rule interface, and nothing else", async () => {
  expect(Object.keys(await import("../../src/index.ts")).sort()).toEqual(["defineRule", "run", "scan"]);
});
