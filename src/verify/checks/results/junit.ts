import { XMLParser } from "fast-xml-parser";
import { joinName, type TestResult } from "./test-result.ts";

interface Element {
  "@_name"?: string;
  "@_classname"?: string;
  testsuites?: Element[];
  testsuite?: Element[];
  testcase?: Element[];
  failure?: unknown;
  error?: unknown;
  skipped?: unknown;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  // Entities are decoded below: the parser limits their number, which a large report exceeds.
  processEntities: false,
  isArray: (name) => ["testsuites", "testsuite", "testcase"].includes(name),
});
const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export function readJunit(xml: string): TestResult[] | undefined {
  try {
    const document: Element = parser.parse(xml);
    if (!document.testsuites && !document.testsuite) return undefined;

    const results = resultsIn(document, []);
    const hasOnlyTotals = results.length === 0 && /\stests=["'][1-9]/.test(xml);
    return hasOnlyTotals ? undefined : results;
  } catch {
    // A runner that is killed leaves half a file.
    return undefined;
  }
}

function resultsIn(element: Element, suites: string[]): TestResult[] {
  const tests = (element.testcase ?? []).map((test) => {
    const path = new Set([...suites.filter((suite) => suite !== "pytest"), test["@_classname"]]);
    const name = joinName(...path, test["@_name"]).replace(/&(\w+);/g, (entity, key) => entities[key] ?? entity);
    return { name, status: statusOf(test) };
  });

  return tests.concat(
    (element.testsuites ?? []).flatMap((child) => resultsIn(child, suites)),
    (element.testsuite ?? []).flatMap((child) => resultsIn(child, [...suites, child["@_name"] ?? ""])),
  );
}

function statusOf(test: Element): TestResult["status"] {
  if (test.failure !== undefined || test.error !== undefined) return "failed";
  return test.skipped === undefined ? "passed" : "skipped";
}
