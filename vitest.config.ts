import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const slow = /(runner-matrix|interruptions|install|cases)\.test\.ts$/;

// The rule and unit tests. They start neither the built CLI nor a package manager, and so need no build.
const quick = [
  "test/layers.test.ts",
  "test/{analysis,config,languages,passes,utils}/**/*.test.ts",
  "test/agents/{budget,tasks,backends/tools}/*.test.ts",
  "test/agents/{answers/hunks,backends/select-agent}.test.ts",
  "test/verify/{guards,checks/bisect,checks/detect}/*.test.ts",
  "test/{run/pull-request/description,verify/checks/results/readers}.test.ts",
];

/** Vitest starts with the largest files. These are small but slow, and would run on alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    return sorted.sort((a, b) => Number(slow.test(b.moduleId)) - Number(slow.test(a.moduleId)));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? quick : ["test/**/*.test.ts"],
    // The cases run each project before and after its cleanup, which takes most of a minute.
    exclude: ["**/fixtures/**", ...(mode === "quick" ? ["test/passes/cases.test.ts"] : [])],
    setupFiles: ["test/support/clean-environment.ts"],
    // Loading the parsers once per worker, not once per test file, halves the suite's time.
    isolate: false,
    maxWorkers: "100%",
    sequence: { sequencer: SlowFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
