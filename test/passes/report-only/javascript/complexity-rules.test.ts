import { complexFunction, deepNesting } from "../../../../src/passes/report-only/javascript/complexity-rules.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(complexFunction, {
  ignores: {
    "a list of checks": `function f(a) { ${"if (a && b) c();".repeat(20)} }`,
    "a long flat switch": `function f(a) { switch (a) { ${"case 1: return 1;".repeat(40)} } }`,
  },
  reports: {
    "many conditions in a row": {
      code: `function f(a) { while (a) { ${"if (a && b) c();".repeat(13)} } }`,
      message: "28 paths",
    },
  },
});

testRule(deepNesting, {
  ignores: {
    "four levels": "function f() { if (a) if (b) if (c) if (d) e(); }",
    "a function that is reported as complex": `function f() { ${"if (a) ".repeat(8)} b(); }`,
  },
});
