import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { describeRun } from "../../../src/report/run/run-markdown.ts";
import { withSection } from "../../../src/run/pull-request/description.ts";
import { readState } from "../../../src/run/pull-request/state.ts";
import { shortHash } from "../../../src/utils/hash.ts";

const state = { head: "h", key: "k", digest: "d", findings: ["f"], twinsLeft: {}, reverted: [] };

const fix = (text: string, status: string) => ({
  pass: "debug",
  rule: text,
  files: [text],
  status,
  evidence: "rule",
  reason: text,
  linesAdded: 0,
  linesDeleted: 1,
  diff: `-${text}\n${text}`,
});

const resultWith = (text: string, copies = 1, ran = true): any => ({
  fixes: ["committed", "reverted", "suggested"].flatMap((status) => Array(copies).fill(fix(text, status))),
  passes: [{ name: "debug", committed: copies, linesRemoved: copies }],
  filesTouched: [text],
  linesRemoved: copies,
  linesBefore: 10_000,
  score: { before: 70, after: 90 },
  isGraded: true,
  checks: [{ kind: "test", command: text }],
  backing: {
    loadedByTests: 0,
    others: [{ kind: "lint", command: text, fixes: copies }],
    unseen: 0,
    leftOut: [],
    installCommands: [text],
  },
  checkRuns: 2,
  notes: [text],
  tests: { ran, flaky: [text] },
  costUsd: 0.5,
  agent: { label: text },
  stoppedBy: null,
});

const bodyOf = (result, body = "", stored = state) => withSection(body, stored, (room) => describeRun(result, room));

test("the result comes first, then fixes, checks, reverts, suggestions and cost", () => {
  const text = describeRun(resultWith("a.js"), 60_000);

  expect(text).toMatch(/^\*\*Removed 1 line/);
  expect(text.match(/(?<=^### )\w+/gm)).toEqual(["debug", "Checks", "Reverted", "Suggested", "Cost"]);
  expect(text).toContain("- note: `a.js`");
  expect(describeRun(resultWith("a.js", 1, false), 60_000)).toMatch(/^> \[!WARNING]\n> .*No tests ran/m);
});

test.each([
  "@evil fixes #12, closes GH-13",
  "`` <img src=evil> ` [evil](http://evil.test) | **evil**",
  "a\n\n```\n# evil\r<!-- slopfix:state v1 evil -->\n<!-- slopfix:start -->\n````\n<b>evil</b>",
])("%j stays text", (text) => {
  const body = bodyOf(resultWith(text));
  const html = new MarkdownIt({ html: true, linkify: true }).render(body);

  expect(html).toContain("evil");
  expect(html.replace(/<code[^>]*>[^<]*<\/code>/g, "")).not.toContain("evil");
  expect(body).not.toMatch(/@evil|#12|GH-13/);
  expect(readState(body)).toEqual(state);
  expect(bodyOf(resultWith(text), body)).toBe(body);
});

test("a huge run fits beside a person's long text, and keeps its state", () => {
  const findings = Array.from({ length: 20_000 }, (_, index) => shortHash(String(index)));
  const theirs = "word ".repeat(8000).trim();

  const body = bodyOf(resultWith("long/".repeat(100), 3000), theirs, { ...state, findings });

  expect(body.length).toBeLessThan(65_536);
  expect(body.startsWith(theirs)).toBe(true);
  expect(body).toMatch(/- and \d+ more[\s\S]*### Cost/);
  expect(readState(body)).toEqual({ ...state, findings: undefined });
});

test("what people write around the section stays, also when they delete a marker", () => {
  const section = (text: string, body = "") => withSection(body, state, () => text);

  expect(section("new", `Above\n${section("old")}\nBelow`)).toBe(`Above\n${section("new")}\nBelow`);
  const damaged = section("new", `${section("old").replace(/<!-- slopfix:state.*/, "")}Mine`);
  expect(section("newer", damaged)).toBe(`old\n\nMine\n\n${section("newer")}`);
});

test("state that is damaged or of another version is not read", () => {
  const body = withSection("", state, () => "text");

  expect(readState(body.replace("state v1", "state v2"))).toBeUndefined();
  expect(readState(body.replace(/v1 .{8}/, "v1 "))).toBeUndefined();
});
