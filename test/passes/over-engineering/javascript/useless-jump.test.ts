import { uselessJump } from "../../../../src/passes/over-engineering/javascript/useless-jump.ts";
import { inFunction, rewrites, typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessJump, {
  ignores: {
    "a return in finally": inFunction("try {\n  a();\n} finally {\n  b();\n  return;\n}"),
    "a function that returns a value elsewhere": inFunction("if (a) return b;\nreturn;"),
    "the only statement": inFunction("return;"),
    "a labelled continue": inFunction("out: for (;;) for (;;) {\n  a();\n  continue out;\n}"),
    "a declared value": typed("export function f(): 1 | undefined {\n  g();\n  return;\n}\n"),
  },
  fixes: {
    "a continue": rewrites("for (const x of a) {\n  b(x);\n  continue;\n}", "for (const x of a) {\n  b(x);\n}"),
  },
});
