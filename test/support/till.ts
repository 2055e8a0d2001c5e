import { expect } from "vitest";
import { createRepository, type Files, type TestRepository } from "./repository.ts";

export const apply = ["run", "--apply", "--agent", "none"];

/** A package with an unused import, and a DEBUG line that is part of its contract. */
export function till(scripts: Record<string, string>, files: Files = {}, manifest: object = {}) {
  return createRepository({
    "package.json": JSON.stringify({
      name: "till",
      private: true,
      type: "module",
      exports: "./src/index.js",
      scripts,
      ...manifest,
    }),
    "src/index.js":
      'import os from "node:os";\n\nexport function accept(id) {\n  console.log("DEBUG: order", id);\n  return id;\n}\n',
    ".gitignore": "node_modules\n",
    ...files,
  });
}

export const importsAccept = 'import { accept } from "../src/index.js";\n';

/** A block that throws unless `accept` logs. */
export const expectsLog =
  '{ const log = console.log; let calls = 0; console.log = () => calls++; accept(7); console.log = log; if (!calls) throw new Error("no log"); }';

export const nodeTest = (...lines: string[]) => `import test from "node:test";\n${importsAccept}${lines.join("\n")}\n`;

/** Runs slopfix on a `till` whose tests expect the log. */
export async function expectOnlyImportRemoved({ slopfix, read }: TestRepository, env?: Record<string, string>) {
  const { exitCode, stderr } = await slopfix(apply, { env });

  expect(exitCode, stderr).toBe(0);
  expect(read("src/index.js")).toContain("DEBUG");
  expect(read("src/index.js")).not.toContain("node:os");
}
