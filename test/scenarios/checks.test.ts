import { execFileSync } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, temporaryFolder, writeFiles } from "../support/repository.ts";
import { apply, expectOnlyImportRemoved, expectsLog, importsAccept, nodeTest, till } from "../support/till.ts";
import { linkRunner, pathWith, pythonWithPytest } from "../support/tools.ts";

const knownFailure = '"is known to fail", () => { throw new Error("known"); }';

test("with no check at all, nothing is called verified", async () => {
  const { slopfix, read } = till({ start: "node src/index.js" });

  const { exitCode, stdout, stderr } = await slopfix(apply);

  expect(exitCode, stderr).toBe(0);
  expect(read("src/index.js")).not.toContain("node:os");
  expect(stdout + stderr).not.toMatch(/fix(es)? verified/i);
});

test("under pnpm, a test script that reports only by its exit code can fail", async () => {
  const repository = till(
    { test: "node test/check.js" },
    { "pnpm-lock.yaml": "lockfileVersion: '9.0'\n", "test/check.js": importsAccept + expectsLog },
  );

  await expectOnlyImportRemoved(repository, { PATH: pathWith({ pnpm: "pnpm" }) });
});

test("with bail in mocha's config, a test that already fails does not hide the others", async () => {
  const tests = `it("passes", () => accept(1));\nit(${knownFailure});\nit("logs", () => ${expectsLog});\n`;
  const repository = till(
    { test: "mocha" },
    { ".mocharc.json": '{ "bail": true }', "test/a.js": importsAccept + tests },
  );
  linkRunner(repository.root, "mocha");

  await expectOnlyImportRemoved(repository);
});

test("a test with a # in its title protects the code under the spec reporter", async () => {
  const tests = nodeTest(
    'test("passes", () => { accept(1); });',
    `test(${knownFailure});`,
    `test("logs the order (ticket # 12)", () => ${expectsLog});`,
  );

  await expectOnlyImportRemoved(till({ test: "node --test --test-reporter=spec" }, { "test/a.test.js": tests }));
});

test("a test that needs a git-ignored generated client protects the code", async () => {
  const repository = till(
    { test: "node --test" },
    {
      ".gitignore": "node_modules\nsrc/generated\n",
      "src/generated/client.js": "export const firstId = 7;\n",
      "test/a.test.js": nodeTest('test("passes", () => { accept(1); });'),
      "test/b.test.js": nodeTest('import "../src/generated/client.js";', `test("logs", () => ${expectsLog});`),
    },
  );

  await expectOnlyImportRemoved(repository);
});

test("tests that import a copy installed without --editable do not let a breaking fix through", async () => {
  const { root, slopfix, read } = createRepository({
    ".gitignore": ".venv\n__pycache__\n",
    "pyproject.toml": '[project]\nname = "till"\nversion = "1"\n',
    "src/till/orders.py": 'def accept(order):\n    print("DEBUG: order", order)\n    return order\n',
    "tests/test_orders.py":
      'from till.orders import accept\n\n\ndef test_logs(capsys):\n    accept(7)\n    assert "7" in capsys.readouterr().out\n',
  });
  const run = (python: string, ...args: string[]) => execFileSync(python, args, { cwd: root, encoding: "utf8" }).trim();
  run(pythonWithPytest(), "-m", "venv", "--without-pip", "--system-site-packages", ".venv");
  const packages = run(join(root, ".venv/bin/python"), "-c", 'import sysconfig; print(sysconfig.get_path("purelib"))');
  cpSync(join(root, "src/till"), join(packages, "till"), { recursive: true });

  const { exitCode, stderr } = await slopfix(apply);

  // The tests may be led to the cleaned code, or the run may be refused.
  expect([0, 3], stderr).toContain(exitCode);
  expect(read("src/till/orders.py")).toContain("DEBUG");
});

test("tests that run in the checkout, as under `docker compose exec`, are refused", async () => {
  const outside = temporaryFolder();
  const { root, slopfix, git } = till(
    { test: `${outside}/in-container node --test` },
    { "test/a.test.js": nodeTest(`test("logs", () => ${expectsLog});`) },
  );
  writeFiles(outside, { "in-container": `#!/bin/sh\ncd "${root}" && exec "$@"\n` });
  chmodSync(join(outside, "in-container"), 0o755);
  const start = git("rev-parse", "HEAD");

  const { exitCode, stderr } = await slopfix(apply);

  expect(exitCode, stderr).toBe(3);
  expect([git("rev-parse", "HEAD"), git("status", "--porcelain")]).toEqual([start, ""]);
});
