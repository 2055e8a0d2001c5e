import { z } from "zod";
import { parseJson } from "../../../utils/json.ts";
import { joinName, type TestResult } from "./test-result.ts";

const status = z.enum(["passed", "failed", "skipped"]).catch("skipped");
const record = z.object({ name: z.string(), status });
const ctrfTest = record.extend({
  suite: z.union([z.string(), z.array(z.string())]).nullish(),
  filePath: z.string().nullish(),
});
const ctrf = z.object({ results: z.object({ tool: z.object({}), tests: z.array(ctrfTest) }) });

export function readCtrf(json: string): TestResult[] | undefined {
  return ctrf.safeParse(parseJson(json)).data?.results.tests.map((test) => ({
    name: joinName(test.filePath ?? "", ...[test.suite ?? []].flat(), test.name),
    status: test.status,
  }));
}

/** What slopfix's own reporters write: one result a line. */
export function readRecords(lines: string): TestResult[] {
  return lines.split("\n").flatMap((line) => record.safeParse(parseJson(line)).data ?? []);
}
