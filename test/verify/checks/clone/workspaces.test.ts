import { chmodSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkSuiteFor, fingerprint, json, setEnvironment, shell, tapScript } from "../../../support/check-suite.ts";
import { createRepository, type Files, projectRoot, temporaryFolder } from "../../../support/repository.ts";

const broken = { "packages/core/index.js": "module.exports = 2;\n" };

function workspace(range: string, files: Files) {
  const repository = createRepository({
    ".gitignore": "node_modules\ndist\n",
    "packages/core/package.json": json({
      name: "@acme/core",
      version: "1.0.0",
      bin: { core: "cli.js" },
      scripts: { test: 'echo "Error: no test specified" && exit 1' },
    }),
    "packages/core/index.js": "module.exports = 1;\n",
    "packages/core/cli.js": '#!/usr/bin/env node\nprocess.stdout.write(String(require("./index.js")));\n',
    "packages/app/package.json": json({
      name: "app",
      version: "1.0.0",
      dependencies: { "@acme/core": range },
      scripts: { test: "node test.js" },
    }),
    "packages/app/test.js": tapScript(`[
      ["import", require("@acme/core") === 1],
      ["command", String(require("child_process").execSync("core")) === "1"],
    ]`),
    ...files,
  });
  chmodSync(join(repository.root, "packages/core/cli.js"), 0o755);
  return repository;
}

function pnpmWorkspace(files: Files) {
  setEnvironment({ PATH: join(projectRoot, "node_modules/.bin") + delimiter + process.env.PATH });
  const repository = workspace("workspace:*", { "package.json": "{}", ...files });
  shell(repository.root, `pnpm install --offline --store-dir ${temporaryFolder()}`);
  repository.commit({});
  return repository;
}

describe("in a workspace, a breaking edit to one package is caught by the tests of another", () => {
  it("with npm, also through a command and through an installed package that imports it", async () => {
    const repository = workspace("*", { "package.json": json({ workspaces: ["packages/*"] }) });
    shell(repository.root, "npm install --offline --no-audit --no-fund");
    repository.commit({
      "node_modules/plugin/index.js": 'module.exports = require("@acme/core");\n',
      "packages/site/package.json": json({ name: "site", scripts: { test: "node test.js" } }),
      "packages/site/test.js": tapScript('[["plugin", require("plugin") === 1]]'),
    });
    const suite = await checkSuiteFor(repository);

    expect(suite.baseline.tests).toEqual({ passed: 3, failed: 0, skipped: 0 });
    expect(await suite.regressionsAfter(broken)).toEqual(["failed: import", "failed: command", "failed: plugin"]);
  });

  it("with pnpm, although a third package already fails, and without touching what is installed", async () => {
    const repository = pnpmWorkspace({
      "pnpm-workspace.yaml": "packages: [packages/*]\nverifyDepsBeforeRun: install\n",
      "packages/aaa/package.json": json({ name: "aaa", scripts: { test: "node test.js" } }),
      "packages/aaa/test.js": tapScript('[["import", false]]'),
    });
    const installed = fingerprint(join(repository.root, "node_modules"));
    const suite = await checkSuiteFor(repository);

    expect(suite.baseline.tests).toEqual({ passed: 2, failed: 0, skipped: 0 });
    expect(suite.baseline.notes).toEqual([expect.stringContaining("(in packages/aaa)` has no test that passes")]);
    expect(await suite.regressionsAfter(broken)).toEqual(["failed: import", "failed: command"]);
    expect(fingerprint(join(repository.root, "node_modules"))).toBe(installed);
  });

  it("with packages that pnpm injects as copies", async () => {
    const repository = pnpmWorkspace({
      "pnpm-workspace.yaml": "packages: [packages/*]\ninjectWorkspacePackages: true\ndedupeInjectedDeps: false\n",
    });
    const suite = await checkSuiteFor(repository);

    expect(await suite.regressionsAfter(broken)).toEqual(["failed: import", "failed: command"]);
  });

  it("with absolute links, a build in between, and slopfix started in the member", async () => {
    const build = "mkdir -p dist && cp index.js dist";
    const repository = workspace("*", {
      "package.json": json({ workspaces: ["packages/*"] }),
      "packages/core/package.json": json({ name: "@acme/core", main: "dist/index.js", scripts: { build } }),
      "packages/core/dist/index.js": "module.exports = 1;\n",
      "packages/app/test.js": tapScript('[["import", require("@acme/core") === 1]]'),
      "node_modules/@acme/.keep": "",
    });
    symlinkSync(join(repository.root, "packages/core"), join(repository.root, "node_modules/@acme/core"));
    const suite = await checkSuiteFor(repository, {}, "packages/app");

    expect(await suite.regressionsAfter(broken)).toEqual(["failed: import"]);
  });
});

it.each([
  ["by default", {}],
  ["although the project turns bail off", { ".npmrc": "bail=false\n" }],
])("a script that pnpm runs can fail by its exit code %s", async (_when, files) => {
  setEnvironment({ PATH: join(projectRoot, "node_modules/.bin") + delimiter + process.env.PATH });
  const scripts = { test: "grep 1 value", lint: "no-such-linter" };
  const suite = await checkSuiteFor(
    createRepository({ "package.json": json({ scripts }), "pnpm-lock.yaml": "", value: "1", ...files }),
  );

  expect(suite.baseline.checks).toEqual([{ kind: "test", command: "pnpm test" }]);
  expect(await suite.regressionsAfter({ value: "2" })).toEqual(["failed: pnpm test"]);
});
