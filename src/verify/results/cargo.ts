import { joinName, type LineReader, type TestResult } from "./test-result.ts";

const statuses = { ok: "passed", FAILED: "failed", ignored: "skipped" } as const;

export class CargoReader implements LineReader<TestResult> {
  private results: TestResult[] | undefined;

  read(line: string): void {
    if (/^running \d+ tests?$/.test(line)) this.results ??= [];

    const [, name, word] = /^test (.+) \.\.\. (ok|FAILED|ignored)\b/.exec(line) ?? [];
    if (word !== "ok" && word !== "FAILED" && word !== "ignored") return;
    // A doc test is named after its line, which any edit above it moves.
    this.results?.push({ name: joinName(name?.replace(/ \(line \d+\)/, "")), status: statuses[word] });
  }

  finish(): TestResult[] | undefined {
    return this.results;
  }
}
