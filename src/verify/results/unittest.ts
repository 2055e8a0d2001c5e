import type { LineReader, TestResult } from "./test-result.ts";

const started = /^(\w+) \((\w+(?:\.\w+)+)\)(?: \.\.\.|$)/;
const failure = /^(?:FAIL|ERROR|UNEXPECTED SUCCESS): (\w+) \(([\w.]+)\)(.*)$/;
const fixture = /\.(setUp|tearDown)(Class|Module)$/;

/** Python's unittest, and Django's runner. Without `-v` it names only failures, and the other tests are counted. */
export class UnittestReader implements LineReader<TestResult> {
  private results: TestResult[] | undefined;
  private readonly named = new Map<string, TestResult["status"]>();
  private subtestFailures: TestResult[] = [];
  private current: string | undefined;
  private ran: number | undefined;

  read(line: string): void {
    const [, method, owner = ""] = started.exec(line) ?? [];
    if (method !== undefined) {
      this.current = nameOf(method, owner);
      this.named.set(this.current, "passed");
    }
    const isSkip = /(^|\.\.\. )(skipped ['"]|expected failure$)/.test(line) && !line.startsWith(" ");
    if (isSkip && this.current) this.named.set(this.current, "skipped");

    this.readFailure(line);
    const ran = /^Ran (\d+) tests? in /.exec(line)?.[1];
    if (ran !== undefined) this.ran = Number(ran);
    if (this.ran !== undefined && /^(OK|FAILED|NO TESTS RAN)\b/.test(line)) this.endRun(this.ran, line);
  }

  finish(): TestResult[] | undefined {
    return this.results;
  }

  private readFailure(line: string): void {
    const [, method, owner = "", subtest] = failure.exec(line) ?? [];
    if (method === undefined) return;

    this.named.set(nameOf(method, owner), "failed");
    if (subtest) this.subtestFailures.push({ name: nameOf(method, owner) + subtest, status: "failed" });
  }

  private endRun(ran: number, verdict: string): void {
    const named = [...this.named].map(([name, status]) => ({ name, status }));
    const counts = [...verdict.matchAll(/(?:skipped|expected failures)=(\d+)/g)].map(([, count]) => Number(count));
    const unnamed = Math.max(0, ran - named.filter(({ name }) => !fixture.test(name)).length);
    const skipped = counts.reduce((sum, count) => sum + count, 0);
    const others = Array.from(
      { length: unnamed },
      (_, index): TestResult => ({
        name: "a test that unittest names only with -v",
        status: index < unnamed - skipped ? "passed" : "skipped",
      }),
    );

    this.results = (this.results ?? []).concat(named, this.subtestFailures, others);
    this.named.clear();
    [this.subtestFailures, this.current, this.ran] = [[], undefined, undefined];
  }
}

// Before Python 3.11 the brackets hold only the class.
function nameOf(method: string, owner: string): string {
  return owner.endsWith(`.${method}`) ? owner : `${owner}.${method}`;
}
