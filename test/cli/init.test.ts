import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { loadConfig } from "../../src/config/load-config.ts";
import { scan } from "../../src/index.ts";
import { slopfix, temporaryFolder } from "../support/repository.ts";

test("init writes files that are valid with every example switched on, and never overwrites", async () => {
  const cwd = temporaryFolder({ ".slopignore": "mine\n" });
  await slopfix(["init"], { cwd });
  const examples = readFileSync(join(cwd, ".slopfix.yml"), "utf8").replace(/^# (?=\s*[-\w]+(:| paths))/gm, "");
  const project = temporaryFolder({ ".slopfix.yml": examples });
  const validate = new Ajv({ validateFormats: false }).compile(JSON.parse(generatedFiles["schema.json"]!));

  expect(readFileSync(join(cwd, ".slopignore"), "utf8")).toBe("mine\n");
  expect((await loadConfig(project, project, { profile: "quick" })).settings.passes).toEqual(["imports", "debug"]);
  await expect(scan({ cwd: project })).resolves.toMatchObject({ score: 100 });
  expect([validate(parse(examples)), validate({ pases: [] })]).toEqual([true, false]);
});
