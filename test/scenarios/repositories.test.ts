import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { repositoryAt, temporaryFolder } from "../support/repository.ts";
import { apply, expectOnlyImportRemoved, expectsLog, nodeTest, till } from "../support/till.ts";

test("a run in a copy of a repository spares the run that is going on in the original", async () => {
  const outside = temporaryFolder({ hold: "" });
  const [started, hold, copy] = [join(outside, "started"), join(outside, "hold"), join(outside, "copy")];
  const waits = nodeTest(
    'import fs from "node:fs";',
    `test("waits", async () => {
      accept(1);
      fs.writeFileSync("${started}", "");
      while (fs.existsSync("${hold}")) await new Promise((resolve) => setTimeout(resolve, 100));
    });`,
  );
  const original = till({ test: "node --test" }, { "test/a.test.js": waits });

  const first = original.slopfix(apply);
  await vi.waitUntil(() => existsSync(started), { timeout: 120_000 });
  execFileSync("cp", ["-a", original.root, copy]);
  execFileSync("find", [join(copy, ".git"), "-type", "f", "-exec", "touch", "-t", "200001010000", "{}", "+"]);
  const second = await repositoryAt(copy).slopfix(["run", "--dry-run", "--verify", "none", "--agent", "none"]);
  rmSync(hold);
  const { exitCode, stderr } = await first;

  expect(second.exitCode, second.stderr).toBe(0);
  expect(exitCode, stderr).toBe(0);
  expect(original.read("src/index.js")).not.toContain("node:os");
});

test("an unlocked git-crypt repository is cleaned", async () => {
  const repository = till(
    { test: "node --test" },
    { "test/a.test.js": nodeTest(`test("logs", () => ${expectsLog});`) },
  );
  repository.git("crypt", "init");
  repository.commit({ ".gitattributes": "deploy.env filter=git-crypt\n", "deploy.env": "REGION=north\n" });

  await expectOnlyImportRemoved(repository);
});
