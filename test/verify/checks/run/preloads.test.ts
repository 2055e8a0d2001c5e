import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { readReporterResults } from "../../../../src/verify/checks/results/collect.ts";
import { preloadPath, withPreloads } from "../../../../src/verify/checks/run/preloads.ts";
import { temporaryFolder } from "../../../support/repository.ts";

describe("the reporter for jest", () => {
  it("records tests, and a file that fails to load, from what jest passes to a reporter", async () => {
    const folder = temporaryFolder();
    const calls = fileURLToPath(new URL("../results/fixtures/jest-reporter-calls.json", import.meta.url));
    const replay =
      "for (const call of require(process.argv[2])) new (require(process.argv[1]))().onTestResult({}, call)";
    execFileSync(process.execPath, ["-e", replay, preloadPath("jest-reporter.cjs"), calls], {
      env: { SLOPFIX_RUNNER_RESULTS: folder },
    });

    expect((await readReporterResults(folder))?.map(({ status, name }) => `${status} ${name}`).sort()).toEqual([
      "failed /project/a.test.js > d > b",
      "failed /project/b.test.js",
      "passed /project/a.test.js > d > a",
      "skipped /project/a.test.js > d > p",
    ]);
  });

  it("turns off watching and bailing, and keeps the other arguments in place", () => {
    const launcher = "node_modules/jest/bin/jest.js";
    const folder = temporaryFolder({ [launcher]: "console.log(JSON.stringify(process.argv.slice(2)))" });
    const args = [join(folder, launcher), "--watchAll", "--bail", "2", "-w", "1", "--", "--watch"];
    const seen = JSON.parse(execFileSync(process.execPath, args, { env: withPreloads({}, folder), encoding: "utf8" }));

    expect(seen.slice(0, 3)).toEqual(["-w", "1", "--bail=0"]);
    expect(seen.slice(-4)).toEqual([
      "--reporters=default",
      `--reporters=${preloadPath("jest-reporter.cjs")}`,
      "--",
      "--watch",
    ]);
  });
});
