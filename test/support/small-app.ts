import { chmodSync } from "node:fs";
import { join } from "node:path";
import { type RunOptions, run } from "../../src/index.ts";
import { json } from "./check-suite.ts";
import { createRepository, type Files, type TestRepository, temporaryFolder } from "./repository.ts";

// A small application in which each module has one fix, for tests of what the checks see.

export const withFix = (name: string, rest = "") =>
  `${rest}export function ${name}(value) {\n  debugger;\n  return value;\n}\n`;

/** A node:test file that imports a function and has a test for each title and condition. */
export function testOf(specifier: string, name: string, tests: Record<string, string> = { [name]: "true" }) {
  const cases = Object.entries(tests).map(([title, holds]) => `test("${title}", async () => assert(${holds}));\n`);
  return `import assert from "node:assert";\nimport test from "node:test";\nimport { ${name} } from "${specifier}";\n${name}(1);\n${cases.join("")}`;
}

export function smallApp(scripts: Record<string, string>, files: Files = {}, manifest = {}) {
  return createRepository({
    ".gitignore": "node_modules\n",
    "package.json": json({ name: "till", type: "module", exports: "./src/*.js", scripts, ...manifest }),
    "src/accept.js": withFix("accept"),
    "test/accept.test.js": testOf("../src/accept.js", "accept"),
    ...files,
  });
}

/** Stands for `docker compose exec`: it runs its arguments in the checkout, with none of the caller's variables. */
export function containerFor({ root }: TestRepository, folder = "") {
  const script = `#!/bin/sh\ncd "${join(root, folder)}" && exec env -i PATH="$PATH" "$@"\n`;
  const path = join(temporaryFolder({ container: script }), "container");
  chmodSync(path, 0o755);
  return path;
}

export function runDetected({ root }: TestRepository, options: RunOptions = {}) {
  const settings = { agent: { provider: "none" as const }, passes: ["debug" as const], ...options.settings };
  return run({ cwd: root, mode: "dry-run", ...options, settings });
}

export const loadedFiles = ({ fixes }) => fixes.filter((fix) => fix.loadedByTests).flatMap((fix) => fix.files);
