import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withText } from "../../../src/languages/source/source-file.ts";
import { textOf } from "../../../src/languages/source/span.ts";
import type { CheckSuite } from "../../../src/verify/checks/check-suite.ts";
import { readEdit } from "../../../src/verify/parsed-edit/edit.ts";
import { isTested } from "../../../src/verify/reach/is-tested.ts";
import { Reach } from "../../../src/verify/reach/reach.ts";
import { edited } from "../../agents/harness.ts";
import { projectRoot, temporaryFolder, writeFiles } from "../../support/repository.ts";
import { openProject } from "../guards/harness.ts";

const node = process.execPath;
const tool = (path: string) => join(projectRoot, "node_modules", path);

/** Measures the first file under a command that runs with no environment of ours. */
async function measure(files: Record<string, string>, commands: string[][], failedBefore = 0) {
  const folder = temporaryFolder(files);
  const run = () => commands.map(([program, ...args]) => execFileSync(program!, args, { cwd: folder, stdio: "pipe" }));
  const suite = {
    baseline: { hasTests: true, tests: { passed: 1, failed: failedBefore, skipped: 0 } },
    async testWith(_: string, marked: Map<string, Buffer>) {
      writeFiles(folder, Object.fromEntries(marked));
      return await Promise.resolve()
        .then(run)
        .then(
          () => ({ regressions: [] }),
          (error) => ({ regressions: [error] }),
        );
    },
  } as unknown as CheckSuite;

  const project = await openProject(files);
  const view = project.view(Object.keys(files)[0]!)!;
  const reach = new Reach(suite, folder);
  await reach.measure("HEAD", [view]);

  const missed = reach
    .markersOf(view)
    .filter(({ wasExecuted }) => !wasExecuted)
    .map((marker) => textOf(view.file, marker));
  const tests = (...edit: string[]) => {
    const change = {
      path: view.file.path,
      before: view.file,
      after: withText(view.file, edited(view.file.text, edit)),
    };
    const read = readEdit("inline", [change], project);
    return typeof read === "string" ? read : isTested(read, reach, () => false);
  };
  return { missed, tests, isLoaded: reach.isLoaded(view) };
}

const branching = `function pick(n, fallback = "never") {
  if (n < 0) return "negative"
  else if (n > 99) { return "large" }
  const sign = n ? "some" : "none"
  for (const step of []) step()
  ;[n].forEach((each) => each || "zero")
  return sign
}
`;
const missedInBranching = ['"never"', 'return "negative"', 'return "large"', '"none"', "step()\n  ;", '"zero"'];

describe("markers show which JavaScript ran", () => {
  test("in an ES module", async () => {
    const { missed } = await measure({ "a.mjs": `${branching}pick(1, 2)\n` }, [[node, "a.mjs"]]);
    expect(missed).toEqual(missedInBranching);
  });

  test("in a strict CommonJS script that a subprocess runs with an empty environment, and that exits", async () => {
    const strict = "if ((function () { return this })()) throw new Error()\n";
    const files = {
      "a.cjs": `#!/usr/bin/env node\n"use strict"\n${strict}${branching}pick(1, 2)\nprocess.exit(0)`,
      "t.cjs": 'require("child_process").execFileSync(process.execPath, ["a.cjs"], { env: {} });',
    };
    expect((await measure(files, [[node, "t.cjs"]])).missed).toEqual(["throw new Error()", ...missedInBranching]);
  });

  test("in a sandbox that has no require", async () => {
    const sandbox =
      'require("vm").runInNewContext(require("fs").readFileSync("a.js", "utf8"), { process: { ...process } });';
    const { missed } = await measure({ "a.js": `${branching}pick(1, 2)\n`, "t.cjs": sandbox }, [[node, "t.cjs"]]);
    expect(missed).toEqual(missedInBranching);
  });

  const typed = `class Base { constructor(readonly size: number) {} }
export class Box extends Base {
  readonly kind = "box";
  items = new Array<string>();
  constructor(private label?: string) {
    super(1);
  }
  name(): string {
    return this.label?.padEnd(this.size) ?? "plain";
  }
}
export function size(box: Box): number;
export function size(box: Box) {
  switch (box.size) {
    case 1:
      return 1;
    default:
      return 2;
  }
}
`;
  const use = "const box = new Box(); box.name(); size(box);";

  test("in TypeScript that is compiled first", async () => {
    const files = {
      "a.mts": `${typed}${use}`,
      "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "outDir": "out", "types": [] } }',
    };
    const { missed } = await measure(files, [
      [node, tool("typescript/bin/tsc")],
      [node, "out/a.mjs"],
    ]);
    expect(missed).toEqual(["this.size", "return 2;"]);
  });

  test("in a vitest worker that fakes the file system", async () => {
    const spec = `import { Box, size } from "./a.ts"; vi.mock("node:fs"); test("runs", () => { ${use} });`;
    const { missed } = await measure({ "a.ts": typed, "a.test.ts": spec }, [
      [node, tool("vitest/vitest.mjs"), "run", "--globals", "--pool=threads"],
    ]);
    expect(missed).toEqual(["this.size", "return 2;"]);
  });
});

test("markers show which Python ran, and leave its docstrings and names as they were", async () => {
  const code = `"""Doc."""
from __future__ import annotations

class Picker:
    def pick(self, n):
        """Picks."""
        if n < 0: return "negative"
        elif n > 99:
            return "large"
        rows = [row + 1 for row in [] if row]; sign = "some" if n else "none"
        return n or (lambda: "zero")

assert __doc__ == "Doc." and Picker.pick.__doc__ == "Picks."
assert "slopfix" not in str(list(globals()))
Picker().pick(1)
`.replaceAll("\n", "\r\n");
  const { missed } = await measure({ "a.py": code }, [["python3", "a.py"]]);
  expect(missed).toEqual([
    'return "negative"',
    'return "large"',
    "row + 1",
    "row",
    '"none"',
    '(lambda: "zero")',
    '"zero"',
  ]);
});

describe("an edit is tested", () => {
  const code =
    'function f(n) {\n  if (n < 0) {\n    return "low";\n  }\n  check(n);\n  return "rest";\n}\nfunction check(n) {\n  throw n;\n}\ntry {\n  f(1);\n} catch {}\n';
  const measured = (commands = [[node, "a.mjs"]], failedBefore = 0) =>
    measure({ "a.mjs": code }, commands, failedBefore);

  test("only if what it changes, deletes and adds ran", async () => {
    const { tests } = await measured();
    expect(tests("check(n);", "check(+n);")).toBe(true);
    expect(tests('"low"', "n")).toBe(false);
    expect(tests('"rest"', "n")).toBe(false);
    expect(tests('  if (n < 0) {\n    return "low";\n  }\n', "")).toBe(false);
    expect(tests("check(n);", "check(n || 1);")).toBe(false);
    expect(tests("  check(n);", "  if (n) check(n);")).toBe(false);
    expect(tests('  return "rest"', '  n++;\n  return "rest"')).toBe(false);
  });

  test.each([
    ["the tests run no code", [[node, "-e", ""]], 0],
    [
      "the run with markers fails",
      [
        [node, "a.mjs"],
        [node, "-e", "process.exit(1)"],
      ],
      0,
    ],
    ["a test that fails anyway may be the one that ran it", [[node, "a.mjs"]], 1],
  ])("never if %s", async (_, commands, failedBefore) => {
    const { tests, isLoaded } = await measured(commands, failedBefore);
    expect([isLoaded, tests("check(n);", "check(+n);")]).toEqual([false, false]);
  });
});
