import { counted, type LineReader, type TestResult, totalsOf } from "./test-result.ts";

/** What one test binary has printed. */
interface Binary {
  /** What follows each test's name: its verdict, or with `--nocapture` whatever the test prints first. */
  verdicts: Map<string, string>;
  /** The names under the latest `failures:`. The last such list is complete, also with `-q`. */
  failures?: Set<string>;
  isListing?: boolean;
  /** Once the verdicts are out, the tests' captured output follows, which may look like more of them. */
  isReplaying?: boolean;
  totals?: Record<TestResult["status"], number>;
}

const testLine = /^test (.+?)(?: - (?:should panic|compile fail|compile))? \.\.\.(?: (.*))?$/;
const summary = /^test result: \w+\. (\d+) passed; (\d+) failed; (\d+) ignored;/;
const unnamed = "a test that cargo names only without -q";

/** `cargo test`. With `-q` it names only failures, and the other tests are counted. */
export class CargoReader implements LineReader<TestResult> {
  private readonly binaries: Binary[] = [];

  read(line: string): void {
    if (/^running \d+ tests?$/.test(line)) this.binaries.push({ verdicts: new Map() });

    // A test may itself start a test binary, whose output then lies within its own.
    const binary = this.binaries.findLast(({ totals }) => !totals);
    if (binary) readLine(binary, line);
  }

  finish(): TestResult[] | undefined {
    const isCountable = this.binaries.some(({ totals, verdicts }) => totals || verdicts.size > 0);
    return isCountable ? this.binaries.flatMap(resultsOf) : undefined;
  }
}

function readLine(binary: Binary, line: string): void {
  if (binary.isListing && line.startsWith("    ")) binary.failures?.add(line.trim());
  else binary.isListing = line === "failures:";
  if (line === "failures:") binary.failures = new Set();

  binary.isReplaying ||= /^---- .+ stdout ----$/.test(line);
  const [, name, verdict = ""] = testLine.exec(line) ?? [];
  if (name !== undefined && !binary.isReplaying) binary.verdicts.set(name, verdict);

  const [, passed, failed, skipped] = summary.exec(line) ?? [];
  if (passed !== undefined)
    binary.totals = { passed: Number(passed), failed: Number(failed), skipped: Number(skipped) };
}

function resultsOf(binary: Binary): TestResult[] {
  const { verdicts, failures = [], totals } = binary;
  // Threads finish in any order, and doc tests of one item are told apart by theirs.
  const names = [...new Set([...verdicts.keys(), ...failures])].sort(
    new Intl.Collator("en", { numeric: true }).compare,
  );
  // A doc test is named after its line, which any edit above it moves.
  const named = names.map((name) => ({ name: name.replace(/ \(line \d+\)/, ""), status: statusOf(name, binary) }));
  if (!totals) return [...named, { name: "a test binary ends before its summary", status: "failed" }];

  const seen = totalsOf(named);
  const statuses = ["passed", "failed", "skipped"] as const;
  return named.concat(statuses.flatMap((status) => counted(unnamed, status, totals[status] - seen[status])));
}

function statusOf(name: string, { verdicts, failures, totals }: Binary): TestResult["status"] {
  const verdict = verdicts.get(name) ?? "";
  if (failures?.has(name)) return "failed";
  if (/^ignored(,|$)/.test(verdict)) return "skipped";
  return totals || /^ok\b/.test(verdict) ? "passed" : "failed";
}
