import { describe, expect, it } from "vitest";
import { json } from "../support/check-suite.ts";
import { createRepository } from "../support/repository.ts";
import { smallApp, withFix } from "../support/small-app.ts";

const dryRun = ["run", "--dry-run", "--agent", "none", "--passes", "debug"];

async function reportOf(repository, ...flags: string[]) {
  const { stderr, exitCode } = await repository.slopfix([...dryRun, ...flags]);
  const lines = stderr.split("\n");
  const top = lines.slice(lines.findIndex((line) => line.startsWith("Removed")) + 1);
  return { stderr, exitCode, underHeadline: top.slice(0, top.indexOf("")) };
}

it("the report says under its headline how many fixes the tests load, and what reads the rest", async () => {
  const files = { "src/refund.js": withFix("refund"), "src/idle.js": withFix("idle") };
  const { stderr, underHeadline } = await reportOf(
    smallApp({ test: "node --test", lint: "node -c src/refund.js" }, files),
  );

  expect(underHeadline).toEqual([
    "1 of 3 fixes is in files that the passing tests load.",
    "Of the other 2, `npm run lint` reads the files of 1; no check was seen to look at 1.",
  ]);
  expect(stderr).toContain("debug: 2 fixes verified, 1 more not checked");
});

describe("with no check, nothing is called verified", () => {
  const packages = { devDependencies: { "no-such-tool": "1" } };
  const install = (command: string) => `The checks lack packages. To change that, run \`${command}\`.`;

  it.each([
    [
      "there is none",
      () => smallApp({}, {}, packages),
      [],
      [expect.stringMatching(/^Not checked: slopfix has no test, type check/)],
    ],
    [
      "they are off",
      () => smallApp({ test: "node --test" }),
      ["--verify", "none"],
      [expect.stringContaining("turned off")],
    ],
    [
      "nothing is installed",
      () => smallApp({ build: "no-such-tool" }, { "yarn.lock": "" }, packages),
      [],
      [expect.stringMatching(/^Not checked: every check/), install("yarn install")],
    ],
    [
      "TypeScript is not installed",
      () => smallApp({}, { "tsconfig.json": "{}" }, { devDependencies: { typescript: "5" } }),
      [],
      [expect.stringMatching(/^Not checked/), install("npm install")],
    ],
    ["no install would help", () => smallApp({ build: "no-such-tool" }), [], [expect.stringMatching(/^Not checked/)]],
  ])("when %s", async (_when, repository, flags, expected) => {
    const { stderr, exitCode, underHeadline } = await reportOf(repository(), ...flags);

    expect(exitCode).toBe(0);
    expect(underHeadline).toEqual(expected);
    expect(stderr).not.toContain("verified");
  });
});

it.each([
  [
    {
      "web/package.json": json({ scripts: { test: "no-such-tool" }, dependencies: { a: "1" } }),
      "web/pnpm-lock.yaml": "",
    },
    "pnpm install (in web)",
  ],
  [
    { "requirements.txt": "missing\n", "test_a.py": "import missing\n\n\ndef test_a():\n    pass\n" },
    "python3 -m venv .venv && .venv/bin/pip install -r requirements.txt pytest",
  ],
])("tests that lack packages end the run with the install command and the way to a preview", async (files, command) => {
  const { stderr, exitCode } = await reportOf(createRepository(files));

  expect(exitCode).toBe(3);
  expect(stderr).toContain(`downloads nothing: ${command}\n`);
  expect(stderr).toContain("--dry-run --verify none");
});

it("a run on code that no rule reads gives no score, and names the language", async () => {
  const { stderr } = await reportOf(createRepository({ "main.rs": "fn main() {}\n" }));

  expect(stderr).toContain("No fix was made.");
  expect(stderr).toContain("Score   none");
  expect(stderr).toContain("No rule reads Rust (1 line in 1 file).");
});
