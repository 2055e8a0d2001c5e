import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { loadConfig } from "../../src/config/load-config.ts";
import { scan } from "../../src/index.ts";
import { projectRoot, temporaryFolder } from "../support/repository.ts";
import { sloppy } from "../support/sloppy.ts";

function load(text: string, request = {}) {
  const folder = temporaryFolder({ ".slopfix.yml": text });
  return loadConfig(folder, folder, request);
}

test("flags beat the profile, which beats the file, which beats the defaults", async () => {
  const text = "agent: { jobs: 1, model: a, maxCost: 1 }\nprofiles:\n  ci:\n    agent: { jobs: 2, model: b }\n";
  const { settings } = await load(text, { profile: "ci", settings: { agent: { jobs: 3, model: undefined } } });

  expect(settings.agent).toMatchObject({ jobs: 3, model: "b", maxCost: 1, provider: "auto" });
});

test.each([
  ["provider: openai", { command: "fix" }, { provider: "auto", command: "fix" }],
  ["provider: none", { command: "fix" }, { provider: "auto", command: "fix" }],
  ["command: fix", { provider: "anthropic" }, { provider: "anthropic", command: undefined }],
  ["command: fix", { baseUrl: "http://localhost:1/v1" }, { provider: "auto", command: undefined }],
  ["command: fix", { jobs: 1 }, { provider: "auto", command: "fix" }],
])("with the agent's %s in the file, the flags %o choose the agent", async (written, agent, chosen) => {
  const { provider, command } = (await load(`agent: { ${written} }\n`, { settings: { agent } })).settings.agent;
  expect({ provider, command }).toEqual(chosen);
});

test.each([
  ["verify: end\npases: [debug]\n", '.slopfix.yml:2: unknown key "pases". Did you mean "passes"?'],
  ["agent:\n  jobs: 2\n  max_cost: 1\n", '.slopfix.yml:3: unknown key "max_cost". Did you mean "maxCost"?'],
  ["profiles:\n  ci:\n    scan:\n      failbelow: 1\n", ':4: unknown key "failbelow". Did you mean "failBelow"?'],
  ["overrides:\n  - paths: [a]\n    rules: {}\n    rule: {}\n", ':4: unknown key "rule". Did you mean "rules"?'],
  ["testCommand: make\n", 'Did you mean "test" under "checks"?'],
  ["\nverify: always\n", ':2: verify must be one of pass, fix, end, none, not "always".'],
  ["passes:\n  - debug\n  - dead\n", ":3: passes[1] must be one of"],
  ["timeout: later\n", "such as 90s or 30m"],
  ["version: 2\n", "Upgrade slopfix"],
  ["agent:\n\tjobs: 2\n", ":2: this is not valid YAML"],
  ["- debug\n", ":1: the file cannot be"],
])("%j is explained", async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test("an empty file and empty sections mean the defaults", async () => {
  expect((await load("agent:\n  # jobs: 2\nrules:\n")).settings).toEqual((await load("")).settings);
});

test("an unknown rule gets its line and the nearest rule", async () => {
  const cwd = temporaryFolder({ ".slopfix.yml": "rules:\n  debug-logs: off\n" });
  await expect(scan({ cwd })).rejects.toThrow('.slopfix.yml:2: unknown rule "debug-logs". Did you mean "debug-log"?');
});

test.each(
  Object.entries({
    "plain UTF-8": (text: string) => text,
    "a BOM": (text: string) => `\uFEFF${text}`,
    CRLF: (text: string) => text.replaceAll("\n", "\r\n"),
    "UTF-16 LE": (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "UTF-16 BE": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  }),
)("config and ignore files saved with %s give the same findings", async (_, save) => {
  const cwd = temporaryFolder({
    ".slopfix.yml": save(
      "rules:\n  debugger-statement: info\noverrides:\n  - paths: [größe/]\n    rules: { debugger-statement: off }\n",
    ),
    ".slopignore": save("old/*   # frozen\n!old/kept.js\nissue \\#1.js\n"),
    ...Object.fromEntries(
      ["a.js", "old/b.js", "old/kept.js", "größe/c.js", "issue #1.js"].map((path) => [path, sloppy("f")]),
    ),
  });

  const findings = (await scan({ cwd })).findings.filter(({ rule }) => rule === "debugger-statement");

  expect(findings.map(({ file, severity }) => `${file} ${severity}`)).toEqual(["a.js info", "old/kept.js info"]);
});

test.each(Object.keys(generatedFiles))('%s is up to date; if not, run "npm run generate"', (path) => {
  expect(readFileSync(join(projectRoot, path), "utf8")).toBe(generatedFiles[path]);
});
