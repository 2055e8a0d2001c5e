import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { testOutputReader } from "../../../../src/verify/checks/results/collect.ts";
import { compareTests } from "../../../../src/verify/checks/results/compare-tests.ts";
import { DiagnosticReader } from "../../../../src/verify/checks/results/diagnostics.ts";
import { readCtrf } from "../../../../src/verify/checks/results/json-reports.ts";
import { readJunit } from "../../../../src/verify/checks/results/junit.ts";
import { OutputReader } from "../../../../src/verify/checks/results/output-reader.ts";
import { type TestResult, totalsOf } from "../../../../src/verify/checks/results/test-result.ts";
import { temporaryFolder } from "../../../support/repository.ts";

const captured = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const summary = (results?: TestResult[]) => results?.map(({ status, name }) => `${status} ${name}`);

function read<Item extends { name: string }>(reader: OutputReader<Item>, text: string) {
  for (let start = 0; start < text.length; start += 7) reader.add(text.slice(start, start + 7), "stdout");
  return reader.finish();
}
const testsIn = (text: string) => summary(read(testOutputReader(), text));
const diagnosticsIn = (text: string) =>
  read(new OutputReader(() => [new DiagnosticReader()]), text)?.map(({ name }) => name);

const cart = ["passed cart > adds", "failed cart > removes", "skipped cart > rounds", "skipped cart > taxes"];
const rest = ["failed shop > opens", "failed shop", "passed parent > adds", "passed parent"];
const python = (name: string) => `test_cart.Cart.test_${name}`;
const unnamed = "a test that unittest names only with -v";

describe("printed test results", () => {
  it.each(
    Object.entries({
      "node-tap.txt": [...cart, ...rest],
      "node-spec.txt": [...cart, "failed cart", ...rest],
      "tape.txt": [
        "passed cart > should be strictly equal",
        "failed cart > should be strictly equal",
        "skipped cart > rounds",
        "passed shop > should be strictly equal",
      ],
      "unittest-verbose.txt": [
        `passed ${python("adds")}`,
        `failed ${python("removes")}`,
        `skipped ${python("rounds")}`,
        `failed ${python("sizes")}`,
        `failed ${python("sizes")} (size=2)`,
      ],
      "unittest.txt": [
        `failed ${python("removes")}`,
        `failed ${python("sizes")}`,
        `failed ${python("sizes")} (size=2)`,
        `passed ${unnamed}`,
        `skipped ${unnamed}`,
      ],
    }),
  )("are read from %s, with either line end", (name, expected) => {
    expect(testsIn(captured(name))).toEqual(expected);
    expect(testsIn(captured(name).replaceAll("\n", "\r\n"))).toEqual(expected);
  });

  it("are read from cargo, with doc tests named without their line", () => {
    expect(testsIn(captured("cargo.txt"))?.sort()).toEqual([
      "failed removes",
      "passed adds",
      "passed src/lib.rs - cart",
      "skipped rounds",
    ]);
  });

  it("are counted from cargo test -q, across binaries, and past one that crashes", () => {
    const results = read(testOutputReader(), captured("cargo-quiet.txt"))!;

    expect(totalsOf(results)).toEqual({ passed: 103, failed: 4, skipped: 1 });
    expect(results.filter(({ status }) => status === "failed").map(({ name }) => name)).toEqual([
      "panics",
      "removes",
      "a test binary ends before its summary",
      "src/lib.rs - one",
    ]);
  });

  it("are read from cargo when a test's own output stands in the place of its verdict", () => {
    expect(testsIn(captured("cargo-nocapture.txt"))).toEqual([
      "passed adds",
      "failed panics",
      "failed removes",
      "skipped rounds",
    ]);
  });

  it("are read from go test, where a package that does not build is a failure", () => {
    const output =
      "--- PASS: TestAdd (0.00s)\n    --- SKIP: TestAdd/big (0.00s)\nPASS\nok  \tx/a\t0.1s\nFAIL\tx/b [build failed]\n";
    expect(testsIn(output)).toEqual(["passed x/a > TestAdd", "skipped x/a > TestAdd/big", "failed x/b"]);
  });

  it("are kept apart when a workspace tool interleaves them", () => {
    const lines = ["cache bypass, force executing 1", "TAP version 13", "# group", "ok 1 x", "1..1"];
    const output = lines.map((line) => `b:test: ${line}\na:test: ${line}\n`).join("");
    expect(testsIn(output)).toEqual(["passed a:test > group > x", "passed b:test > group > x"]);
  });

  it("are not seen in output that only resembles them", () => {
    expect(testsIn("ok\nok 1 thing done\n✔ built\ntest it ... ok\n")).toBeUndefined();
  });
});

describe("titles that look like a reader's own syntax", () => {
  function printedBy(program: string, args: string[], files: Record<string, string>) {
    const env = { PATH: process.env.PATH, PYTHONUTF8: "1" };
    const { stdout, stderr } = spawnSync(program, args, { cwd: temporaryFolder(files), env, encoding: "utf8" });
    return testsIn(stdout + stderr);
  }

  it("do not change a verdict under node:test's spec reporter", () => {
    const titles = ["ticket # 12", "a # SKIP", "takes (12ms) # todo", "failing tests:", "✖ x (1.5ms)"];
    const source = `import test from "node:test";
      process.stdout.write("no newline");
      for (const title of ${JSON.stringify(titles)}) {
        test(title, () => {});
        test(title, () => { throw new Error("known"); });
      }
      test("later # 1", { skip: "slow # 2" }, () => {});`;

    expect(printedBy(process.execPath, ["--test", "--test-reporter=spec"], { "a.test.mjs": source })).toEqual([
      ...titles.flatMap((title) => [`passed ${title}`, `failed ${title}`]),
      "skipped later # 1",
    ]);
  });

  it("are told from the marks of newer Node versions, and from a cancelled test, which has no duration", () => {
    const output = "⚠ a (0.2ms) # TODO\n✔ b (0.2ms) # EXPECTED FAILURE\n✖ c # 3\nℹ tests 3\n";
    expect(testsIn(output)).toEqual(["skipped a", "passed b", "failed c # 3"]);
  });

  it.each(["a # SKIP b", "a # todo b", "a #skipper", "a # time=now", "# TODO"])(
    "leave %j protected in TAP that does not escape them",
    (title) => {
      const resultsOf = (verdict: string) => read(testOutputReader(), `TAP version 13\n${verdict} 1 ${title}\n1..1\n`)!;
      expect(compareTests(resultsOf("ok"), resultsOf("not ok"), new Set())).toHaveLength(1);
    },
  );

  it("do not change a verdict under unittest, nor do names outside ASCII or of another form", () => {
    const source = `import unittest
class Größe(unittest.TestCase):
    def test_a(self):
        """skipped 'rows' are kept ... skipped 'twice'"""
    def test_ä(self):
        self.fail()
    def test_b(self):
        self.fail()
    def __str__(self):
        return "row 7" if self._testMethodName == "test_b" else super().__str__()
`;
    expect(printedBy("python3", ["-m", "unittest", "-v"], { "test_x.py": source })).toEqual([
      "passed test_x.Größe.test_a",
      "failed test_x.Größe.test_ä",
      `failed ${unnamed}`,
    ]);
  });
});

describe("output that is recognised but names no test", () => {
  it.each(["running 5 tests\n.....\n", "1..5\n# pass 5\n"])("leaves %j to the exit code", (output) => {
    expect(testsIn(output)).toBeUndefined();
  });

  it("is counted from node:test's summary", () => {
    const results = read(testOutputReader(), "ℹ tests 3\nℹ suites 0\nℹ pass 2\nℹ fail 1\n");
    expect(totalsOf(results!)).toEqual({ passed: 2, failed: 1, skipped: 0 });
  });

  it("leaves a JUnit file of mere totals to the exit code", () => {
    expect(readJunit('<testsuite tests="4" failures="0"/>')).toBeUndefined();
    expect(readJunit('<testsuite tests="0"/>')).toEqual([]);
  });
});

describe("written test results", () => {
  it("are read from pytest's JUnit XML", () => {
    expect(summary(readJunit(captured("pytest.xml")))).toEqual([
      "passed test_plain > test_sign[<]",
      "failed test_plain > test_sign[&]",
      "skipped test_plain > test_rounds",
      "failed test_plain > test_errs",
    ]);
  });

  it("are read from node:test's JUnit XML", () => {
    const statuses = readJunit(captured("node-junit.xml"))?.map(({ status }) => status);
    expect(statuses).toEqual(["passed", "failed", "skipped", "skipped", "failed", "passed"]);
  });

  it("are read from CTRF, and from no other JSON", () => {
    const tests = [
      { name: "a", status: "passed", suite: ["x", "y"] },
      { name: "b", status: "pending", suite: "x" },
    ];
    expect(summary(readCtrf(JSON.stringify({ results: { tool: { name: "t" }, tests } })))).toEqual([
      "passed x > y > a",
      "skipped x > b",
    ]);
    expect([readCtrf('{"results":[]}'), readCtrf("{")]).toEqual([undefined, undefined]);
  });
});

describe("diagnostics", () => {
  const mismatch = "Type 'string' is not assignable to type 'number'.";

  it.each(
    Object.entries({
      "tsc.txt": [`cart.ts: error TS2322: ${mismatch}`, `cart.ts: error TS2322: ${mismatch}`],
      "tsc-pretty.txt": [
        `cart.ts: error TS2322: ${mismatch}`,
        `cart.ts: error TS2322: ${mismatch}`,
        expect.stringContaining("expected type"),
      ],
      "eslint.txt": [
        "/project/lint.js: warning 'unused' is assigned a value but never used no-unused-vars",
        "/project/lint.js: error 'missing' is not defined no-undef",
      ],
      "biome.txt": [
        "b.js: lint/correctness/noUnusedVariables FIXABLE",
        "b.js: lint/suspicious/noDebugger FIXABLE",
        "b.js: not formatted",
      ],
      "prettier.txt": ["b.js: not formatted"],
      "ruff.txt": ["lint.py: F401 [*] `os` imported but unused"],
      "mypy.txt": [expect.stringMatching(/^lint\.py: error: Incompatible types .* \[assignment\]$/)],
    }),
  )("are read from %s without their places", (name, expected) => {
    expect(diagnosticsIn(captured(name))).toEqual(expected);
  });

  it("do not change with the numbers that they quote", () => {
    expect(diagnosticsIn("a.py:9: error: already defined on line 4")).toEqual(
      diagnosticsIn("a.py:7: error: already defined on line 2"),
    );
  });

  it("are not seen in a crash, a clock or an address", () => {
    const output =
      "/p/build.js:3\n    at run (/p/build.js:3:9) x\n12:30:45 built\nhttp://example.com:80 is up\nListening on example.com:80 now\n";
    expect(diagnosticsIn(output)).toEqual([]);
  });
});
