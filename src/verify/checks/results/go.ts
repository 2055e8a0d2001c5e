import { joinName, type LineReader, type TestResult } from "./test-result.ts";

const statuses = { PASS: "passed", FAIL: "failed", SKIP: "skipped" } as const;

/** `go test`, which names each package after its tests. Without `-v`, a package that passes is one result. */
export class GoReader implements LineReader<TestResult> {
  private results: TestResult[] | undefined;
  private pending: TestResult[] = [];

  read(line: string): void {
    const [, word, test = ""] = /^ *--- (PASS|FAIL|SKIP): (\S+) \(/.exec(line) ?? [];
    if (word === "PASS" || word === "FAIL" || word === "SKIP")
      this.pending.push({ name: test, status: statuses[word] });

    const [, verdict, module] = /^(ok {2}|FAIL)\t(\S+)/.exec(line) ?? [];
    if (module === undefined) return;

    const tests = this.pending.map(({ name, status }) => ({ name: joinName(module, name), status }));
    const whole: TestResult = { name: module, status: verdict === "FAIL" ? "failed" : "passed" };
    const isExplained = tests.some(({ status }) => status === whole.status);
    this.results = (this.results ?? []).concat(tests, isExplained ? [] : [whole]);
    this.pending = [];
  }

  finish(): TestResult[] | undefined {
    return this.results;
  }
}
