import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { CargoReader } from "./cargo.ts";
import { GoReader } from "./go.ts";
import { readCtrf, readRecords } from "./json-reports.ts";
import { NodeSpecReader } from "./node-spec.ts";
import { OutputReader } from "./output-reader.ts";
import { TapReader } from "./tap.ts";
import { merge, type TestResult, totalsOf } from "./test-result.ts";
import { UnittestReader } from "./unittest.ts";

const maxReportBytes = 256 * 2 ** 20;

export function testOutputReader(): OutputReader<TestResult> {
  return new OutputReader(() => [
    new TapReader(),
    new NodeSpecReader(),
    new UnittestReader(),
    new CargoReader(),
    new GoReader(),
  ]);
}

export async function readReporterResults(folder: string): Promise<TestResult[] | undefined> {
  const names = await readdir(folder);
  names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return readReports(names.map((name) => join(folder, name)));
}

/** The results in those of the files that are reports, and were written at `since` or later. */
export async function readReports(paths: string[], since = 0): Promise<TestResult[] | undefined> {
  const lists: (TestResult[] | undefined)[] = [];
  for (const path of paths) {
    const status = await stat(path).catch(() => undefined);
    if (!status?.isFile() || status.size > maxReportBytes || status.mtimeMs < since) continue;

    const text = await readFile(path, "utf8");
    if (path.endsWith(".jsonl")) lists.push(readRecords(text));
    else if (text.includes('"tool"') && text.trimStart().startsWith("{")) lists.push(readCtrf(text));
    else if (text.includes("<testsuite")) lists.push((await import("./junit.ts")).readJunit(text));
  }
  return merge(lists);
}

/** A command may run two runners, or one runner may both print its results and write them. */
export function combine(
  written: TestResult[] | undefined,
  printed: TestResult[] | undefined,
): TestResult[] | undefined {
  const areTheSame = written && printed && isDeepStrictEqual(totalsOf(written), totalsOf(printed));
  return areTheSame ? written : merge([written, printed]);
}
