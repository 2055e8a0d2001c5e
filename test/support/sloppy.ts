import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type RunOptions, run } from "../../src/index.ts";
import { createRepository, type Files, type TestRepository } from "./repository.ts";

/** A module with one fix in it: a debugger statement. */
export const sloppy = (name: string) => `export function ${name}(value) {\n  debugger;\n  return value;\n}\n`;
export const cleaned = (name: string) => `export function ${name}(value) {\n  return value;\n}\n`;

export function sloppyRepository(names: string[], extra: Files = {}) {
  const modules = Object.fromEntries(names.map((name) => [`${name}.js`, sloppy(name)]));
  return createRepository({ "package.json": '{ "name": "sample", "type": "module" }\n', ...modules, ...extra });
}

export function runIn({ root }: TestRepository, testCommand: string, options: RunOptions = {}) {
  const settings = { agent: { provider: "none" as const }, checks: { test: testCommand }, ...options.settings };
  return run({ cwd: root, ...options, settings });
}

export const offline = (testCommand = "exit 0") => ["--agent", "none", "--test-command", testCommand];

/** Everything of the user's that a run must leave alone. */
export function userState({ root, git }: TestRepository) {
  const paths = (readdirSync(root, { recursive: true }) as string[]).filter((path) => !/^\.git($|\/)/.test(path));
  const files = paths.sort().map((path) => {
    const stats = lstatSync(join(root, path));
    return [path, stats.mode, stats.isFile() && readFileSync(join(root, path), "hex")];
  });
  const refs = git("for-each-ref")
    .split("\n")
    .filter((line) => !line.includes("refs/heads/slopfix/"));

  return {
    files,
    refs,
    head: git("rev-parse", "--symbolic-full-name", "HEAD"),
    index: git("ls-files", "--stage"),
    stash: git("stash", "list"),
  };
}
