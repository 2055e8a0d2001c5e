import { expect, test } from "vitest";
import { unusedImport } from "../../../../../src/passes/imports/javascript/unused-import.ts";
import { clean } from "../../../../support/rule-tester.ts";

async function isStillLoaded(module: string, others: Record<string, string> = {}) {
  const index = 'import { a } from "./a.js";\nexport * from "./rest.js";\n';
  const files = { "src/index.js": index, "src/a.js": module, "src/rest.js": "export const rest = {};", ...others };
  return (await clean(files, [unusedImport]))["src/index.js"]?.includes("./a.js");
}

test.each([
  'export const a = [new RegExp("^a"), new Intl.NumberFormat("en"), Object.create(null)];',
  "const sizes = [1, 2]; export const a = sizes.map((size) => size * 2);",
  "class Store { constructor() { this.items = []; } } export const a = new Store();",
  'import { z } from "zod"; export const a = z.object({ name: z.string().min(1) });',
  'const { join: under } = require("node:path"); export const a = under(__dirname, "a");',
])("stops loading a module that only builds values: %s", async (module) => {
  expect(await isStillLoaded(module)).toBe(false);
});

test.each([
  "function dirname() { start(); } export const a = dirname();",
  "export const a = [1].map((id) => register(id));",
  "class Store { constructor() { connect(); } } export const a = new Store();",
  'import { z } from "zod"; export const a = z.object({}).parse(process.env);',
  'import { z } from "zod"; export const a = z.literal(start()).optional();',
  "export const a = new URL(process.env.API);",
  'import { rest } from "./rest.js"; export const a = Object.freeze(rest);',
])("goes on loading a module that may act: %s", async (module) => {
  expect(await isStillLoaded(module)).toBe(true);
});

test("goes on loading a module in its place if it reads what another one changes", async () => {
  const others = {
    "src/state.js": "export const state = { count: 0 };",
    "src/rest.js": 'import "./count.js";\nexport { a } from "./a.js";',
    "src/count.js": 'import { state } from "./state.js";\nstate.count++;',
  };
  expect(await isStillLoaded('import { state } from "./state.js";\nexport const a = state.count;', others)).toBe(true);
});
