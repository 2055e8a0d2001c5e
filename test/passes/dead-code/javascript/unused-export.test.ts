import { expect, test } from "vitest";
import { unusedDeclaration } from "../../../../src/passes/dead-code/javascript/unused-declaration.ts";
import { unusedExport } from "../../../../src/passes/dead-code/javascript/unused-export.ts";
import { unusedFile } from "../../../../src/passes/dead-code/javascript/unused-file.ts";
import { unusedImport } from "../../../../src/passes/imports/javascript/unused-import.ts";
import { clean, testRule } from "../../../support/rule-tester.ts";

const manifest = { "package.json": '{"name":"app","exports":"./src/index.js"}' };
const kept = "export const kept = 1;\n";
const both = `${kept}export const spare = 2;\n`;
const takesKept = 'export { kept } from "./time.js";\n';
const module = (code: string, files: Record<string, string> = {}) => ({
  code,
  files: { ...manifest, "src/index.js": takesKept, ...files },
});
const typed = (code: string, files: Record<string, string> = {}) => ({ ...module(code, files), path: "src/time.ts" });
const importedBy = (index: string) => module(both, { "src/index.js": `${index}\n` });
const required = (code: string, index = 'const { kept } = require("./time");\nkept();\n') =>
  module(code, { "src/index.js": index });

testRule(unusedExport, {
  ignores: {
    "what an entry passes on whole": importedBy('export * from "./time.js";'),
    "what an entry passes on as a namespace": importedBy('export * as time from "./time.js";'),
    "members of a namespace that escapes": importedBy('import * as time from "./time.js";\nregister(time);'),
    "members picked by a computed name": importedBy('import * as time from "./time.js";\ntime[name]();'),
    "a member named only in JSDoc": importedBy(
      'import * as time from "./time.js";\n/** @type {time.spare} */\ntime.kept();',
    ),
    "members that are looked for by reflection": importedBy(
      'const time = require("./time.js");\ntime.hasOwnProperty(name);',
    ),
    "members behind a synthetic default import": importedBy('import time from "./time.js";\ntime.spare();'),
    "members of a dynamic import": importedBy('import("./time.js").then(run);'),
    "what a test imports": module(both, { "test/time.test.js": 'import { spare } from "../src/time.js";' }),
    "what a test imports from the build": typed(both, {
      "test/time.test.js": 'import { spare } from "../dist/time.js";',
    }),
    "what is imported under another name through barrels": module(both, {
      "src/a.js": 'export { spare as b } from "./time.js";',
      "src/b.js": 'export * from "./a.js";',
      "src/index.js": `${takesKept}import { b } from "./b.js";`,
    }),
    "what an unused file still imports": module(both, {
      "src/old.js": 'import { spare } from "./time.js";\nexport default spare;',
    }),
    "what a template names": module(both, { "src/App.vue": "<template>{{ spare }}</template>" }),
    "what its own file uses": module(`export const spare = 2;\nexport const kept = spare;\n`),
    "what a doc link names": module(`/** See {@link spare}. */\n${both}`),
    "a type in an exported signature": typed("export interface Spare {}\nexport const kept = (a: Spare) => a;\n"),
    "an interface that another file augments": typed(`${kept}export interface Spare {}\n`, {
      "src/more.ts": 'export {};\ndeclare module "./time.js" {\n  interface Spare {}\n}',
    }),
    "a deprecated export": module(`${kept}/** @deprecated */\nexport const spare = 2;\n`),
    "a feature flag": module(`${kept}export const ENABLE_BETA = false;\n`),
    "a re-export of what is used directly": module(`${kept}export { other } from "./other.js";\n`, {
      "src/other.js": "export const other = 1;",
      "src/index.js": `${takesKept}export { other } from "./other.js";`,
    }),
    "CommonJS members that reach each other through this": required(
      "module.exports = {\n  kept() {\n    return this.spare();\n  },\n  spare() {},\n};\n",
    ),
    "CommonJS members picked from exports by name": required(
      "exports.kept = (name) => exports[name];\nexports.spare = 2;\n",
    ),
    "CommonJS members of an aliased exports": required(
      "const self = module.exports = { kept: (name) => self[name] };\nexports.spare = 2;\n",
    ),
    "CommonJS members behind a default import": required(
      "exports.kept = 1;\nexports.spare = 2;\n",
      'import time from "./time.js";\nexport default time;\n',
    ),
    "CommonJS members that an entry spreads": required(
      "exports.kept = 1;\nexports.spare = 2;\n",
      'module.exports = { ...require("./time") };\n',
    ),
    "CommonJS members beside a rest element": required(
      "exports.kept = 1;\nexports.spare = 2;\n",
      'const { kept, ...rest } = require("./time");\nrun(kept, rest);\n',
    ),
    "part of a file that is imported as text": importedBy('import text from "./time.js?raw";'),
    "what a function reads from its namespace through this": module(
      "export function kept() {\n  return this.spare;\n}\nexport const spare = 2;\n",
    ),
  },
  reports: {
    "an export open to deep imports": {
      ...module(both, { "package.json": '{"name":"lib","main":"src/index.js"}' }),
      message: "exports map",
      count: 1,
    },
    "an export with an effect": module(`${kept}export const spare = register();\n`),
    "a decorated class": typed(`${kept}@Injectable()\nexport class Spare {}\n`),
    "a name of a pattern": module("export const { kept, spare } = source;\n"),
    "an export that a hand-written declaration file repeats": module(both, {
      "src/time.d.ts": "export const kept: 1;\nexport const spare: 2;\n",
    }),
    "a re-export that loads an acting module": {
      ...module(`${kept}export * from "./other.js";\n`, { "src/other.js": "export const other = 1;\nstart();\n" }),
      message: "acts when it loads",
    },
  },
  fixes: {
    "a function with its doc comment": {
      ...module(`/** Returns a spare. */\nexport function spare(n) {\n  return spare(n);\n}\n\n${kept}`),
      output: kept,
    },
    "overloads and merged declarations": {
      ...typed(
        `${kept}export function f(a: 1): void;\nexport function f(a: number) {}\nexport interface I {}\nexport interface I {\n  a: I;\n}\n`,
      ),
      output: kept,
    },
    "exports that only an unused one uses": {
      ...module(`${kept}export const a = 1;\nexport const b = () => a;\n`),
      output: kept,
    },
    "an export of a file that the README only lists": {
      ...module(both, { "README.md": "- src/time.js" }),
      output: kept,
    },
    "one declarator of several": { ...module("export const kept = 1, spare = 2;\n"), output: kept },
    "a default that repeats a named export": { ...module(`${kept}export default kept;\n`), output: kept },
    "a default export": { ...module(`${kept}export default function spare() {}\n`), output: kept },
    "a member of a namespace that is never read": {
      ...importedBy('import * as time from "./time.js";\nexport default time.kept;'),
      output: kept,
    },
    "an export whose name another module also has": {
      ...module(both, {
        "src/other.js": "export const spare = 3;",
        "src/index.js": `${takesKept}export { spare } from "./other.js";`,
      }),
      output: kept,
    },
    "a member of exports": {
      ...required("exports.kept = () => 1;\nexports.spare = function () {};\n"),
      output: "exports.kept = () => 1;\n",
    },
    "what a dynamic import does not take": {
      ...importedBy('const { kept } = await import("./time.js");'),
      output: kept,
    },
    "what is not unpacked from a namespace": {
      ...importedBy('import * as time from "./time.js";\nconst { kept } = time;'),
      output: kept,
    },
    "an export of a file that a comment names": {
      ...importedBy('// See time.js.\nexport { kept } from "./time.js";'),
      output: kept,
    },
    "an export of an inner index": {
      ...module(both, { "src/index.js": 'export { kept } from "./time/index.js";' }),
      path: "src/time/index.js",
      output: kept,
    },
    "a CommonJS member beside one that is passed on": {
      ...required(
        "exports.kept = 1;\nexports.spare = 2;\n",
        'const { kept } = require("./time");\nexports.kept = kept;\n',
      ),
      output: "exports.kept = 1;\n",
    },
  },
});

const rules = [unusedFile, unusedExport, unusedImport, unusedDeclaration];

test.each([
  [
    'import os from "node:os";\nfunction kept() {}\nfunction spare() {\n  return os.EOL;\n}\nexport { kept, spare };\n',
    takesKept,
    "function kept() {}\nexport { kept };\n",
  ],
  [
    "function kept() {}\nfunction spare() {}\nmodule.exports = { kept, spare };\n",
    'require("./time").kept();\n',
    "function kept() {}\nmodule.exports = { kept };\n",
  ],
])("takes along what only a listed export used: %#", async (code, index, expected) => {
  const cleaned = await clean({ ...manifest, "src/index.js": index, "src/time.js": code }, rules);
  expect(cleaned["src/time.js"]).toBe(expected);
});

test.each(["*", "{ other }"])("deletes a file that a barrel only passed on with export %s", async (names) => {
  const used = { ...manifest, "src/index.js": takesKept, "src/time.js": kept };
  const files = {
    ...used,
    "src/time.js": `${kept}export ${names} from "./other.js";\n`,
    "src/other.js": "export const other = 1;\n",
  };
  expect(await clean(files, rules)).toEqual(used);
});
