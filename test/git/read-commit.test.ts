import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCommit } from "../../src/git/read-commit.ts";
import { createRepository, temporaryFolder } from "../support/repository.ts";

test("the files that a partial clone lacks are fetched together", async () => {
  const origin = createRepository({ a: "1", b: "2", "c/d": "3" });
  const clone = temporaryFolder();
  origin.git("config", "uploadpack.allowFilter", "true");
  origin.git("clone", "-q", "--filter=blob:none", "--no-checkout", `file://${origin.root}`, clone);
  const packs = () => readdirSync(join(clone, ".git/objects/pack")).filter((name) => name.endsWith(".pack")).length;
  const before = packs();

  expect((await readCommit(clone, "HEAD")).map(({ content }) => content.text)).toEqual(["1", "2", "3"]);
  expect(packs()).toBe(before + 1);
});
