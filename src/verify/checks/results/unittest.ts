import { counted, type LineReader, type TestResult } from "./test-result.ts";

const started = /^(\p{IDC}+) \((\p{IDC}+(?:\.\p{IDC}+)+)\)(?: \.\.\.|$)/u;
const failure = /^(?:FAIL|ERROR|UNEXPECTED SUCCESS): (\p{IDC}+) \(([\p{IDC}.]+)\)(.*)$/u;
// A docstring stands before the verdict, and may hold anything.
const skip = /(^|\.\.\. )(skipped (['"]).*\3|expected failure)$/;
const unnamed = "a test that unittest names only with -v";
const fixture = /\.(setUp|tearDown)(Class|Module)$/;

/** Python's unittest, and Django's runner. Without `-v` it names only failures, and the other tests are counted. */
export class UnittestReader implements LineReader<TestResult> {
  private results: TestResult[] | undefined;
  private readonly named = new Map<string, TestResult["status"]>();
  private subtestFailures: TestResult[] = [];
  private failuresNamed = 0;
  private current: string | undefined;
  private ran: number | undefined;

  read(line: string): void {
    const [, method, owner = ""] = started.exec(line) ?? [];
    if (method !== undefined) {
      this.current = nameOf(method, owner);
      this.named.set(this.current, "passed");
    }
    const isSkip = skip.test(line) && !line.startsWith(" ");
    if (isSkip && this.current) this.named.set(this.current, "skipped");

    this.readFailure(line);
    const ran = /^Ran (\d+) tests? in -?[\d.]+s$/.exec(line)?.[1];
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
    this.failuresNamed++;
    if (subtest) this.subtestFailures.push({ name: nameOf(method, owner) + subtest, status: "failed" });
  }

  private endRun(ran: number, verdict: string): void {
    const named = [...this.named].map(([name, status]) => ({ name, status }));
    const left = Math.max(0, ran - named.filter(({ name }) => !fixture.test(name)).length);
    const skipped = Math.min(left, countIn(verdict, ["skipped", "expected failures"]));
    // Doctest files and generated tests have names of any form.
    const failed = Math.max(0, countIn(verdict, ["failures", "errors", "unexpected successes"]) - this.failuresNamed);
    const others = [
      ...counted(unnamed, "passed", left - skipped - failed),
      ...counted(unnamed, "skipped", skipped),
      ...counted(unnamed, "failed", failed),
    ];

    this.results = (this.results ?? []).concat(named, this.subtestFailures, others);
    this.named.clear();
    [this.subtestFailures, this.failuresNamed, this.current, this.ran] = [[], 0, undefined, undefined];
  }
}

function countIn(verdict: string, kinds: string[]): number {
  const counts = [...verdict.matchAll(/(\w[\w ]*)=(\d+)/g)].filter(([, kind = ""]) => kinds.includes(kind));
  return counts.reduce((sum, [, , count]) => sum + Number(count), 0);
}

// Before Python 3.11 the brackets hold only the class.
function nameOf(method: string, owner: string): string {
  return owner.endsWith(`.${method}`) ? owner : `${owner}.${method}`;
}
