import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { scan } from "../../src/index.ts";
import { scanPage } from "../../src/report/html/scan-page.ts";
import { code } from "../../src/report/markdown-text.ts";
import { badge } from "../../src/report/scan/badge.ts";
import { sarif } from "../../src/report/scan/sarif.ts";
import { scanMarkdown } from "../../src/report/scan/scan-markdown.ts";
import { scanText } from "../../src/report/scan/scan-text.ts";
import { slopfix, temporaryFolder } from "../support/repository.ts";
import { sloppy } from "../support/sloppy.ts";

const plain = (_, text) => text;
const scanOf = (files) => scan({ cwd: temporaryFolder(files), excerpts: true });

test("SARIF is valid against the 2.1.0 schema, with the finding's id as its fingerprint", async () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const result = await scanOf({ "my src/größe #1.js": sloppy("a"), "broken.js": "(" });
  const log = JSON.parse(sarif(result));

  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  expect(log.runs[0].results[0]).toMatchObject({
    partialFingerprints: { "slopfix/v1": result.findings[0]?.id },
    locations: [{ physicalLocation: { artifactLocation: { uri: "my%20src/gr%C3%B6%C3%9Fe%20%231.js" } } }],
  });
});

test("the text report shows code frames, worst first, and ends", async () => {
  const result = await scanOf({
    "a.js": 'console.log("DEBUG here");\n'.repeat(200),
    "z.js": "export const run = (text) => eval(text);\n",
  });
  const text = scanText(result, plain, false);

  expect(text).toMatch(/^z\.js:1:\d+ {2}error {2}dynamic-eval {2}\(needs a person\)/);
  expect(text).toContain('  > 1 | console.log("DEBUG here");');
  expect(text.split("\n").length).toBeLessThan(60);
  expect(scanText(result, plain, true)).toContain("a.js:200:1");
});

test("no format shows a secret, or lets a file name write to the terminal", async () => {
  const token = ["ghp", "R8xT2mQv7LpZ4kWn9YcB3dHs6FgJ1aUe5NoX"].join("_");
  const result = await scanOf({ "a\u001b[2J.js": `export const token = "${token}";\ndebugger;\n` });
  const reports = [
    scanText(result, plain, true),
    JSON.stringify(result),
    sarif(result),
    scanMarkdown(result),
    scanPage(result),
  ];

  expect(result.findings.map(({ rule }) => rule)).toContain("hardcoded-secret");
  for (const report of reports) expect(report).not.toContain(token.slice(8));
  expect(reports[0]).not.toContain("\u001b");
});

test.each([
  ["@team fixes #1 <b>", "`@team fixes #1 <b>`"],
  ["a`b``c", "``` a`b``c ```"],
  ["a|b\nc", "`a¦b\\u000ac`"],
])("%j stays text in Markdown", (text, markdown) => {
  expect(code(text)).toBe(markdown);
});

test("the Markdown report names the files that it could not analyse", async () => {
  expect(scanMarkdown(await scanOf({ "broken.js": "(" }))).toContain("- `broken.js: it has a syntax error");
});

test("the badge gives the score and grade", async () => {
  expect(badge(await scanOf({ "a.js": "globalThis.ready = true;\n" }))).toContain("<title>slopfix: 100 A</title>");
});

test("explain prints a rule's example and safety conditions, and suggests a rule for a typo", async () => {
  const cwd = temporaryFolder();

  expect((await slopfix(["explain", "debugger-statement"], { cwd })).stdout).toMatch(
    /debugger;[\s\S]*becomes[\s\S]*Safety:\n\n- /,
  );
  expect(await slopfix(["explain", "debuglog"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('"debug-log"'),
  });
});
