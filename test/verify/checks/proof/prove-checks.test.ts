import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { json, shell } from "../../../support/check-suite.ts";
import { projectRoot, temporaryFolder } from "../../../support/repository.ts";
import { loadedFiles, runDetected, smallApp, testOf, withFix } from "../../../support/small-app.ts";

const check = { "test/check.js": 'import { accept } from "../src/accept.js";\naccept(1);\n' };

describe("a check that cannot fail", () => {
  it.each([
    ["lint", "node --check src/accept.js || true"],
    ["build", "node -e 0"],
    ["test", "node test/check.js || true"],
    ["test", "node --check src/accept.js && (node test/check.js; true)"],
  ])("is left out and never run on a fix: %s is `%s`", async (kind, script) => {
    const events: any[] = [];
    const result = await runDetected(smallApp({ [kind]: script }, check), { onEvent: (event) => events.push(event) });

    expect(result).toMatchObject({ checks: [], checkRuns: 0, linesRemoved: 1, tests: { ran: false } });
    expect(result.backing).toMatchObject({ unseen: 1, leftOut: [{ kind }] });
    expect(result.notes).toEqual([expect.stringMatching(/^Left out: .* broken on purpose\.$/)]);
    expect(events.filter(({ type }) => type.startsWith("verif"))).toEqual([{ type: "verified", fixes: 1, unseen: 1 }]);
  });

  it.each(["exit 0", "true", "echo no tests here"])("makes a run without tests when given as `%s`", async (test) => {
    const result = await runDetected(smallApp({}), { settings: { checks: { test } } });
    expect(result).toMatchObject({ checks: [], linesRemoved: 1, tests: { ran: false, before: null } });
  });

  it("is not one that hides its exit code but shows its results", async () => {
    const result = await runDetected(smallApp({ test: "node --test || true" }));
    expect(result).toMatchObject({ tests: { ran: true }, backing: { loadedByTests: 1, leftOut: [] } });
  });

  it("is not one that only searches the code: that still reverts a fix, but is no evidence", async () => {
    const repository = smallApp({ lint: "grep -q debugger src/accept.js" }, { "src/refund.js": withFix("refund") });
    const result = await runDetected(repository);

    expect(result.fixes.map(({ files, status }) => `${files} ${status}`).sort()).toEqual([
      "src/accept.js reverted",
      "src/refund.js committed",
    ]);
    expect(result).toMatchObject({ checks: [], notes: [expect.stringContaining("It still runs")] });
  });

  it("is not a test that puts up with code which does not load: that still reverts a fix", async () => {
    const guarded = `const { accept } = await import("../src/accept.js").catch(() => process.exit(0));
if (accept && !String(accept).includes("debugger")) process.exit(1);\n`;
    const { fixes } = await runDetected(smallApp({ test: "node test/check.js" }, { "test/check.js": guarded }));
    expect(fixes).toMatchObject([{ status: "reverted" }]);
  });

  it("is not a formatter that already objects to another file", async () => {
    const lint = `${projectRoot}/node_modules/.bin/prettier --check src notes.md`;
    const { backing } = await runDetected(smallApp({ lint }, { "notes.md": "*  untidy" }));
    expect(backing).toMatchObject({ others: [{ kind: "lint", fixes: 1 }], leftOut: [] });
  });

  it("is not said to pass if it always fails", async () => {
    const { notes } = await runDetected(smallApp({ lint: "node -p \"'a.js:1:1: bad'\"; exit 1" }));
    expect(notes).toEqual([expect.stringContaining("already fails, and reports nothing new")]);
  });

  it("does not count for noticing that its own config or script is broken", async () => {
    const files = { "scripts/build.js": 'import "../app.config.js";\n', "app.config.js": "export default {};\n" };
    expect((await runDetected(smallApp({ build: "node scripts/build.js" }, files))).checks).toEqual([]);
  });

  it("does not count for test names that differ in every run", async () => {
    const random = 'import test from "node:test";\ntest("id " + Math.random(), () => {});\n';
    const result = await runDetected(smallApp({ test: "node --test" }, { "test/accept.test.js": random }));
    expect(result).toMatchObject({ checks: [], tests: { ran: false } });
  });
});

describe("the files that the passing tests load", () => {
  const modules = {
    "src/accept.js": withFix("accept", 'import { total } from "./total.js";\ntotal(1);\n'),
    ...Object.fromEntries(["total", "refund", "late", "idle"].map((name) => [`src/${name}.js`, withFix(name)])),
  };

  it("are found through imports, late imports and child processes", async () => {
    const tests = {
      late: 'await import("../src/" + "late.js")',
      child: '(await import("node:child_process")).execFileSync(process.execPath, ["src/refund.js"], { env: {} })',
    };
    const files = { ...modules, "test/accept.test.js": testOf("../src/accept.js", "accept", tests) };
    const result = await runDetected(smallApp({ test: "node --test" }, files));

    expect(loadedFiles(result)).toEqual(["src/accept.js", "src/late.js", "src/refund.js", "src/total.js"]);
    expect(result.backing).toMatchObject({ loadedByTests: 4, others: [], unseen: 1 });
  });

  it("do not include what only failing tests load", async () => {
    const tests = { passes: "true", fails: '!(await import("../src/late.js"))' };
    const files = {
      ...modules,
      "test/accept.test.js": testOf("../src/accept.js", "accept", tests),
      "test/refund.test.js": testOf("../src/refund.js", "refund", { refunds: "false" }),
    };
    expect(loadedFiles(await runDetected(smallApp({ test: "node --test" }, files)))).toEqual([
      "src/accept.js",
      "src/total.js",
    ]);
  });

  it("include those that are named like tooling, but not what a step before the tests loads", async () => {
    const files = {
      "src/seed.js": withFix("seed"),
      "src/tools/run.js": withFix("start"),
      "src/db.config.js": withFix("connect"),
      "test/accept.test.js": testOf("../src/tools/run.js", "start"),
      "test/test-database.js": testOf("../src/db.config.js", "connect"),
    };
    const result = await runDetected(
      smallApp({ pretest: "node src/seed.js src/tools/run.js", test: "node --test" }, files),
    );
    expect(loadedFiles(result)).toEqual(["src/db.config.js", "src/tools/run.js"]);
  });

  it("do not include what only skipped tests load", async () => {
    const skipped = testOf("../src/refund.js", "refund").replace("test(", "test.skip(");
    const result = await runDetected(smallApp({ test: "node --test" }, { ...modules, "test/refund.test.js": skipped }));
    expect(loadedFiles(result)).toEqual(["src/accept.js", "src/total.js"]);
  });

  it("do not include one whose last import the cleanup removed", async () => {
    const files = { ...modules, "src/accept.js": withFix("accept", 'import { total } from "./total.js";\n') };
    const result = await runDetected(smallApp({ test: "node --test" }, files), {
      settings: { passes: ["imports", "debug"] },
    });
    expect(loadedFiles(result)).toEqual(["src/accept.js", "src/accept.js"]);
  });

  it("are found in Python, also in a program that exits, and through a conftest on a red baseline", async () => {
    const module = '"""Docs."""\nfrom __future__ import annotations\n\n\ndef run():\n    breakpoint()\n    return 1\n';
    const files = {
      "pytest.ini": "[pytest]\npythonpath = .\n",
      "shop.py": module,
      "old.py": module,
      "cli.py": `${module}\n\nif __name__ == "__main__":\n    raise SystemExit(0)\n`,
      "tests/conftest.py": "import shop\n",
      "tests/test_cli.py": `import subprocess, sys\n\n\ndef test_cli():\n    subprocess.check_call([sys.executable, "cli.py"])\n`,
    };
    const repository = smallApp({}, files);
    expect(loadedFiles(await runDetected(repository))).toEqual(["cli.py", "shop.py"]);

    repository.commit({ "tests/test_old.py": "import old\n\n\ndef test_old():\n    assert False\n" });
    expect(loadedFiles(await runDetected(repository))).toEqual(["shop.py"]);
  });

  it("leave to a linter the files in which it already reports a problem, but only if it then reports a new one", async () => {
    const lint = `import { readFileSync } from "node:fs";
console.log(process.cwd() + "/src/late.js\\n  2:1  warning  An old problem");
if (readFileSync("src/late.js", "utf8").startsWith(")")) console.log("  1:1  error  Parsing error");
console.log(process.cwd() + "/src/idle.js\\n  2:1  warning  An old problem");
process.exitCode = 1;\n`;
    const { fixes } = await runDetected(smallApp({ lint: "node lint.js" }, { ...modules, "lint.js": lint }));

    expect(fixes.filter(({ checkedBy }) => checkedBy?.length).flatMap(({ files }) => files)).toEqual(["src/late.js"]);
  });

  it("leave the rest to the checks that read them", async () => {
    const bin = join(projectRoot, "node_modules/.bin");
    const scripts = {
      test: "node --test",
      typecheck: `${bin}/tsc --noEmit --allowJs src/refund.js`,
      build: `${bin}/rolldown src/entry.js --dir dist && cp src/idle.js dist`,
    };
    const entry = 'export * from "./middle.js";\n';
    const files = { ...modules, "src/entry.js": entry, "src/middle.js": 'export * from "./late.js";\n' };
    const { fixes, backing } = await runDetected(smallApp(scripts, files));

    expect(Object.fromEntries(fixes.map(({ files, checkedBy }) => [files[0], checkedBy]))).toEqual({
      "src/accept.js": ["npm test"],
      "src/total.js": ["npm test"],
      "src/refund.js": ["npm run typecheck"],
      "src/late.js": ["npm run build"],
      "src/idle.js": [],
    });
    expect(backing).toMatchObject({ loadedByTests: 2, others: [{ fixes: 1 }, { fixes: 1 }], unseen: 1 });
  });
});

describe("a proof", () => {
  it("is kept until a manifest or a script that it names changes", async () => {
    const scripts = { test: "node test/check.js", lint: "node --check src/accept.js" };
    const repository = smallApp(scripts, check);
    const proofRuns = async () => (await runDetected(repository)).backing.proofRuns;

    expect(await proofRuns()).toBe(3);
    repository.commit({ "src/accept.js": withFix("accept", "export const more = 1;\n") });
    expect(await proofRuns()).toBe(1);

    repository.commit({ "test/check.js": 'await import("../src/accept.js").catch(() => {});\n' });
    expect((await runDetected(repository)).checks).toEqual([{ kind: "lint", command: "npm run lint" }]);
    repository.commit({ "package.json": json({ type: "module", scripts: { lint: "node -e 0" } }) });
    expect((await runDetected(repository)).checks).toEqual([]);
  });

  it("is taken again when its file is damaged", async () => {
    const repository = smallApp({ test: "node --test" });
    repository.write({ ".git/slopfix/proofs.json": '{"version":1,"proofs":[[' });

    expect((await runDetected(repository)).backing).toMatchObject({ loadedByTests: 1, proofRuns: 2 });
    expect(JSON.parse(repository.read(".git/slopfix/proofs.json")).version).toBe(1);
  });

  it("never writes through a link", async () => {
    const outside = join(temporaryFolder({ "shared.js": "export {};\n" }), "shared.js");
    const repository = smallApp({ test: "node --test" });
    shell(repository.root, `ln -s ${outside} src/shared.js`);
    repository.commit({});

    expect((await runDetected(repository)).backing.loadedByTests).toBe(1);
    expect(readFileSync(outside, "utf8")).toBe("export {};\n");
  });
});
