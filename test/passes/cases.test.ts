import { readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { passes } from "../../src/passes/passes.ts";
import { projectRoot, temporaryFolder, writeFiles } from "../support/repository.ts";
import { clean } from "../support/rule-tester.ts";

const folder = join(projectRoot, "test/cases");
const rules = passes.flatMap((pass) => pass.rules).filter((rule) => !rule.offByDefault);
const env = { PATH: join(projectRoot, "node_modules/.bin") + delimiter + process.env.PATH };

describe.each(readdirSync(folder))("%s", (name) => {
  const cases = JSON.parse(readFileSync(join(folder, name), "utf8"));

  test.each(cases.map((each) => [each.name, each]))("%s", async (_, { files, probe, gone = {}, keep = {} }) => {
    const cleaned = await clean(files, rules);

    for (const [path, texts] of Object.entries<string[]>(keep)) {
      for (const text of texts) expect(cleaned[path]).toContain(text);
    }
    for (const [path, texts] of Object.entries<string[]>(gone)) {
      for (const text of texts) expect(cleaned[path] ?? "").not.toContain(text);
    }
    if (!probe) return;

    const cwd = temporaryFolder(files);
    const before = await execa(probe, { shell: true, cwd, env });
    for (const path of Object.keys(files)) rmSync(join(cwd, path));
    writeFiles(cwd, cleaned);
    expect((await execa(probe, { shell: true, cwd, env })).stdout).toBe(before.stdout);
  });
});
