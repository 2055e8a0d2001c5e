import { joinName, type LineReader, type TestResult } from "./test-result.ts";

const resultLine = /^( *)([✔✖﹣⚠▶]) (.*?)(?: \([\d.]+ms\))?( # .*)?$/;

/** The `spec` reporter of node:test, its default from Node 23 on. Suites look like tests there, and count as tests. */
export class NodeSpecReader implements LineReader<TestResult> {
  private results: TestResult[] | undefined;
  private pending: TestResult[] = [];
  private groups: string[] = [];
  private isInRecap = false;

  read(line: string): void {
    if (/^ℹ tests \d+$/.test(line)) {
      this.results = (this.results ?? []).concat(this.pending);
      this.pending = [];
    }
    if (line === "✖ failing tests:") this.isInRecap = true;
    else this.readResult(line);
  }

  finish(): TestResult[] | undefined {
    return this.results;
  }

  private readResult(line: string): void {
    const [, indent = "", mark, title = "", directive] = resultLine.exec(line) ?? [];
    if (mark === undefined) return;
    // The recap repeats failures, and lasts until another run's first sign of life.
    if (this.isInRecap && (mark === "✖" || mark === "⚠")) return;
    this.isInRecap = false;

    this.groups = this.groups.slice(0, indent.length / 2);
    if (mark === "▶") {
      this.groups.push(title);
      return;
    }
    const outcome = mark === "✔" ? "passed" : "failed";
    this.pending.push({ name: joinName(...this.groups, title), status: directive ? "skipped" : outcome });
  }
}
