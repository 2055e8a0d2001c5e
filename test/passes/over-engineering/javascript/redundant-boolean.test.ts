import { redundantBoolean } from "../../../../src/passes/over-engineering/javascript/redundant-boolean.ts";
import { inFunction, prettierAt, rewrites, typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantBoolean, {
  ignores: {
    "a conversion": inFunction("return a.length ? true : false;"),
    "a half-boolean": inFunction("return a > 0 && b ? true : false;"),
    "an optional call": inFunction("return a?.includes(b) ? true : false;"),
    "an unknown has": inFunction("return a.has(b) ? true : false;"),
    "a negated conversion": inFunction("return !a ? false : true;"),
    "the last of several guards": inFunction("if (!a) return false;\nif (a > b) return true;\nreturn false;"),
    "a commented branch": inFunction("if (a > b) {\n  return true; // Wins\n}\nreturn false;"),
  },
  reports: {
    "an in that would end the head of a for": inFunction('for (let has = ("k" in a) ? true : false; has; ) b();'),
    "a value that the formatter would break elsewhere": {
      code: inFunction("const isWithin =\n  measured > allowed\n    ? false\n    : true;"),
      files: prettierAt(30),
    },
  },
  fixes: {
    "a call that is declared boolean": {
      ...typed("const big = (n: number): boolean => n > 3;\nexport const x = big(4) ? true : false;\n"),
      output: "const big = (n: number): boolean => n > 3;\nexport const x = big(4);\n",
    },
    "an ordering": rewrites("return a > b ? false : true;", "return !(a > b);"),
    "an equality": rewrites("return a === b ? false : true;", "return a !== b;"),
    "an arrow body": rewrites("return (x) => (x > a ? true : false);", "return (x) => x > a;"),
    "a return with no space": rewrites("return(a > b ? true : false);", "return a > b;"),
    "an if and a return": rewrites("if (a.isShut) return false\nreturn true", "return !a.isShut"),
    "an if with an else": rewrites(
      "if (a.includes(b)) {\n  return true;\n} else {\n  return false;\n}",
      "return a.includes(b);",
    ),
  },
});
