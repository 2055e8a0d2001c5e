import { expect, test } from "vitest";
import { formatting } from "../../../../src/languages/javascript/formatting/formatting.ts";
import { uselessRename } from "../../../../src/passes/over-engineering/javascript/useless-rename.ts";
import { analyze } from "../../../support/rule-tester.ts";

test.each<[string, Record<string, string>, object]>([
  ["no formatter", {}, { isEnforced: false, width: 80 }],
  ["a dependency alone", { "package.json": '{"devDependencies":{"prettier":"3"}}' }, { isEnforced: true, width: 80 }],
  ["YAML", { ".prettierrc": "printWidth: 100\ntabWidth: 4" }, { isEnforced: true, width: 100, tabWidth: 4 }],
  ["a script", { "prettier.config.js": "export default { printWidth: 90 };" }, { width: 90 }],
  ["an override", { ".prettierrc": '{"overrides":[{"files":"*.js","options":{"printWidth":70}}]}' }, { width: 70 }],
  ["the nearest file", { ".prettierrc": "printWidth: 100", "src/.prettierrc.toml": "printWidth = 60" }, { width: 60 }],
  ["Biome", { "biome.jsonc": '{"formatter":{"lineWidth":120}} // wide' }, { isEnforced: true, width: 120 }],
  ["Biome as a linter only", { "biome.json": '{"formatter":{"enabled":false}}' }, { isEnforced: false }],
  [".editorconfig", { ".editorconfig": "[*.js]\nmax_line_length = 110\n[*.py]\nmax_line_length = 79" }, { width: 110 }],
  ["a shared package", { "package.json": '{"prettier":"@acme/prettier"}' }, { width: 80, maxWidth: 140 }],
  ["a broken file", { ".prettierrc": "{[" }, { isEnforced: true, maxWidth: 140 }],
])("reads the layout from %s", async (_, files, expected) => {
  const analyzer = await analyze({ ...files, "src/a.js": "" }, [uselessRename]);
  expect(analyzer.query(formatting).layoutOf("src/a.js")).toMatchObject(expected);
});
