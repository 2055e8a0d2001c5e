import { describe, expect, it } from "vitest";
import { json, tapScript } from "../support/check-suite.ts";
import { createRepository } from "../support/repository.ts";

describe("slopfix doctor", () => {
  it("shows what was detected and how the baseline went, and leaves no worktree", async () => {
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "node_modules/dep/index.js": "",
      "package.json": json({ scripts: { test: "node test.js", lint: "eslint --fix ." } }),
      "test.js": tapScript('[["a", true], ["b", false]]'),
    });
    const { exitCode, stdout } = await repository.slopfix(["doctor"]);

    expect(exitCode).toBe(0);
    for (const line of [/^packages +node_modules$/m, /^agent +none/m, /^test +npm test$/m, /^baseline +1 .*1 fail/m]) {
      expect(stdout).toMatch(line);
    }
    expect(stdout).toContain("The lint script is not run, since it rewrites files.");
    expect(repository.git("worktree", "list").split("\n")).toHaveLength(1);
  });

  it("exits 3 with the end of the output when there is no usable baseline", async () => {
    const result = await createRepository({}).slopfix(["doctor", "--test-command", "echo no database; exit 1"]);
    expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("\n  no database\n") });
  });

  it("exits 2 for an agent that cannot be used, and still takes the baseline", async () => {
    const repository = createRepository({ ".slopfix.yml": "agent:\n  provider: anthropic\n" });
    const { exitCode, stdout } = await repository.slopfix(["doctor"]);

    expect(exitCode).toBe(2);
    expect(stdout).toMatch(/cannot be used.*ANTHROPIC_API_KEY[\s\S]*no tests ran/);
  });
});
