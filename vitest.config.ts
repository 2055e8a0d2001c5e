import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/fixtures/**"],
    setupFiles: ["test/support/clean-environment.ts"],
    // Loading the parsers once per worker, not once per test file, halves the suite's time.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
