import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, temporaryFolder } from "./support/repository.ts";
import { layers, upwardImports } from "./support/upward-imports.ts";

test("every import in the source points down the list of folders", () => {
  expect(upwardImports(join(projectRoot, "src"))).toEqual([]);
});

test("the manual lists the folders in that order", () => {
  const manual = readFileSync(join(projectRoot, "docs/architecture.md"), "utf8");

  expect([...manual.matchAll(/^\| `src\/([\w.]+)` /gm)].map(([, name]) => name)).toEqual(layers);
});

test.each([
  ["an import", 'import { run } from "../run/run.ts";'],
  ["an import of a type", 'import type { Run } from "../run/run.ts";'],
  ["an import for its effect", 'import "../run/run.ts";'],
  ["a re-export", 'export { run } from "../run/run.ts";'],
  ["a re-export of everything", 'export * from "../run/run.ts";'],
  ["a dynamic import", 'export const load = () => import("../run/run.ts");'],
  ["an import inside a type", 'export type Run = import("../run/run.ts").Run;'],
])("%s that points up is found", (_, code) => {
  const root = temporaryFolder({ "forge/api.ts": code, "cli/run.ts": code });

  expect(upwardImports(root)).toEqual(["forge/api.ts imports run/run.ts"]);
});

test("run may not import scan, nothing may leave the source, and a new folder must be given a place", () => {
  const root = temporaryFolder({
    "run/run.ts": 'import "../scan/scan.ts";\nimport "../../test/support.ts";',
    "loose.ts": "",
    "verify/checks/check.ts": 'import "./run/runner.ts";',
  });

  expect(upwardImports(root)).toEqual([
    "loose.ts is in no listed folder",
    "run/run.ts imports scan/scan.ts",
    "run/run.ts imports ../test/support.ts",
  ]);
});
