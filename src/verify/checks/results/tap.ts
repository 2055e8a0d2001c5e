import { joinName, type LineReader, type TestResult } from "./test-result.ts";

const point = /^( *)(not )?ok(?: +\d+)?(?: +-)?(?: +(.*))?$/;
const directive = /(?:^|\s)#\s*(?:(skip(?:ped)?|todo)\b.*|time=[\d.]+m?s(?: \{)?)$/i;
const summary = /^(tests|pass|fail|skip|todo) +\d+$|^ok$/;
const maxResults = 1_000_000;

/** TAP 12 to 14, as tape, node:test, node-tap, AVA and bats write it. */
export class TapReader implements LineReader<TestResult> {
  private readonly results: TestResult[] = [];
  private readonly suites = new Set<TestResult>();
  private subtests: { indent: number; name: string }[] = [];
  private heading = "";
  private hasSubtests = false;
  private isTap = false;
  private awaitsPlan = false;
  private plansTests = false;
  private followsPoint = false;
  private yamlIndent: string | undefined;

  read(line: string): void {
    const opensYaml = this.followsPoint && /^ +---$/.test(line);
    this.followsPoint = false;

    if (opensYaml) this.yamlIndent = line.slice(0, -"---".length);
    else if (!this.readYaml(line) && !this.readPoint(line)) this.readStructure(line);
  }

  finish(): TestResult[] | undefined {
    const isUncountable = this.plansTests && this.results.length === 0;
    if (!this.isTap || isUncountable) return undefined;

    this.endStream();
    return this.results.filter((result) => !this.suites.has(result));
  }

  private readYaml(line: string): boolean {
    const indent = this.yamlIndent;
    if (indent === undefined) return false;

    const isInside = line === "" || line.startsWith(indent);
    if (!isInside || line === `${indent}...`) this.yamlIndent = undefined;

    // A suite of node:test is no test, but its own failure, as in a hook, must be seen.
    const last = this.results.at(-1);
    if (last && line === `${indent}type: 'suite'`) this.suites.add(last);
    if (last && line.startsWith(`${indent}failureType:`) && !line.includes("subtestsFailed")) this.suites.delete(last);
    return isInside;
  }

  private readPoint(line: string): boolean {
    const [, indent, not, text = ""] = point.exec(line) ?? [];
    if (indent === undefined || this.results.length >= maxResults) return false;

    this.subtests = this.subtests.filter((subtest) => subtest.indent < indent.length);
    // node:test prints what tests log as comments, so only flat TAP is grouped by them.
    const groups = this.hasSubtests ? this.subtests.map(({ name }) => name) : [this.heading];
    const name = joinName(...groups, text.replace(directive, "")) || "unnamed test";

    this.results.push({ name, status: this.statusOf(!not, directive.exec(text)?.[1]?.toLowerCase()) });
    this.followsPoint = true;
    return true;
  }

  /**
   * tape and bats do not escape `#`, so what looks like a directive may be part of a title. Such a test must still
   * get worse when it turns from `ok` to `not ok`. The runners that write subtests do escape it.
   */
  private statusOf(isOk: boolean, word: string | undefined): TestResult["status"] {
    if (word === undefined) return isOk ? "passed" : "failed";
    if (word === "todo") return isOk && !this.hasSubtests ? "passed" : "skipped";
    return isOk ? "skipped" : "failed";
  }

  private readStructure(line: string): void {
    const [, indent = "", subtest] = /^( *)# Subtest: (.*)$/.exec(line) ?? [];
    if (subtest !== undefined) {
      this.hasSubtests = true;
      this.subtests = this.subtests.filter((open) => open.indent < indent.length);
      this.subtests.push({ indent: indent.length, name: subtest });
    } else if (/^TAP version \d+$/.test(line)) {
      this.endStream();
      [this.isTap, this.awaitsPlan, this.hasSubtests, this.heading] = [true, true, false, ""];
    } else if (/^1\.\.\d+( +#.*)?$/.test(line)) {
      [this.isTap, this.awaitsPlan] = [true, false];
      this.plansTests ||= !line.startsWith("1..0");
    } else if (line.startsWith("Bail out!")) {
      this.results.push({ name: "Bail out!", status: "failed" });
    } else if (line.startsWith("# ") && !summary.test(line.slice(2))) {
      this.heading = line.slice(2);
    }
  }

  private endStream(): void {
    if (this.awaitsPlan) this.results.push({ name: "the TAP output ends before its plan", status: "failed" });
  }
}
