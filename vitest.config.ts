import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const slow = /(runner-matrix|interruptions|install|cases)\.test\.ts$/;

/** Vitest starts with the largest files. These are small but slow, and would run on alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    return sorted.sort((a, b) => Number(slow.test(b.moduleId)) - Number(slow.test(a.moduleId)));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/fixtures/**"],
    setupFiles: ["test/support/clean-environment.ts"],
    // Loading the parsers once per worker, not once per test file, halves the suite's time.
    isolate: false,
    maxWorkers: "100%",
    sequence: { sequencer: SlowFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
