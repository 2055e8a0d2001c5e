import { importCycle } from "../../../../src/passes/report-only/javascript/import-cycle.ts";
import { testRule } from "../../../support/rule-tester.ts";

const back = 'import { a } from "./a.js";\nexport class B {}\nexport interface Shape {}\nexport const b = () => a;\n';
const a = (code: string, files = {}) => ({
  path: "src/a.ts",
  code: `${code}\nexport const a = 1;\n`,
  files: { "src/b.ts": back, ...files },
});
const typeUse = 'import { B } from "./b.js";\nexport type A = B;';

testRule(importCycle, {
  ignores: {
    "a class that is only used as a type": a(typeUse),
    "a type that is passed on unmarked": a('export { Shape } from "./b.js";'),
    "an import on demand": a('export const load = () => import("./b.js");'),
    "a require inside a function": a('export const load = () => require("./b.js");'),
    "the second file of a cycle": {
      path: "src/b.ts",
      code: back,
      files: { "src/a.ts": 'import "./b.js";\nexport const a = 1;\n' },
    },
  },
  reports: {
    "a type import that verbatimModuleSyntax keeps": a(typeUse, {
      "tsconfig.json": '{"compilerOptions":{"verbatimModuleSyntax":true}}',
    }),
    "a tangle once, by its shortest cycle": {
      ...a('import "./c.js";\nimport "./b.js";', { "src/c.ts": 'import "./b.js";' }),
      count: 1,
      message: "through src/b.ts; 3 files",
    },
  },
});
