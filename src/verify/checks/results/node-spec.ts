import { counted, joinName, type LineReader, type TestResult, totalsOf } from "./test-result.ts";

const resultLine = /^( *)([✔✖﹣⚠▶]) (.*)$/;
// What a test writes without a final newline stands before the next result.
const resultAfterOutput = /( *)([✔✖﹣⚠]) (.* \(\d+\.\d+ms\)(?: # .*)?)$/;
// Titles are not escaped, so a `#` starts a directive only after the last duration.
const timedTitle = /^(.*) \([\d.]+ms\)(?: \(passed on attempt \d+\))?(?: # (.*))?$/;
const unnamed = "a test that node:test counts but does not name";

/** The `spec` reporter of node:test, its default from Node 23 on. Suites look like tests there, and count as tests. */
export class NodeSpecReader implements LineReader<TestResult> {
  private readonly runs: TestResult[][] = [];
  private readonly pending: TestResult[] = [];
  private groups: string[] = [];
  private isInRecap = false;

  read(line: string): void {
    const [, total, count] = /^ℹ (tests|pass|fail) (\d+)$/.exec(line) ?? [];
    if (total === "tests") this.runs.push(this.pending.splice(0));
    else if (total) this.addUnnamed(total === "pass" ? "passed" : "failed", Number(count));
    else if (line === "✖ failing tests:") this.isInRecap = true;
    else this.readResult(line);
  }

  finish(): TestResult[] | undefined {
    return this.runs.length > 0 ? this.runs.flat() : undefined;
  }

  private addUnnamed(status: TestResult["status"], total: number): void {
    const run = this.runs.pop();
    if (run) this.runs.push(run.concat(counted(unnamed, status, total - totalsOf(run)[status])));
  }

  private readResult(line: string): void {
    const match = resultLine.exec(line) ?? (this.isInRecap ? null : resultAfterOutput.exec(line));
    const [, indent = "", mark, text = ""] = match ?? [];
    if (mark === undefined) return;
    // The recap repeats failures with their messages, and lasts until another run's first sign of life.
    if (this.isInRecap && (mark === "✖" || mark === "⚠" || indent !== "")) return;
    this.isInRecap = false;

    this.groups = this.groups.slice(0, indent.length / 2);
    if (mark === "▶") {
      this.groups.push(text);
      return;
    }
    const [, title = text, directive] = timedTitle.exec(text) ?? [];
    this.pending.push({ name: joinName(...this.groups, title), status: statusOf(mark, directive) });
  }
}

function statusOf(mark: string, directive: string | undefined): TestResult["status"] {
  const isTodo = mark === "⚠" || (directive !== undefined && directive !== "EXPECTED FAILURE");
  if (mark === "﹣" || isTodo) return "skipped";
  return mark === "✔" ? "passed" : "failed";
}
