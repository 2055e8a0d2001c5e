import { uselessCoercion } from "../../../../src/passes/over-engineering/javascript/useless-coercion.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessCoercion, {
  ignores: {
    "a kept value": inFunction("return !!a && b;"),
    "a shadowed Boolean": inFunction("const Boolean = b;\nif (Boolean(a)) b();"),
    "a looser operator in a ternary": inFunction("return !!(a ? b : 0) ? 1 : 2;"),
  },
  fixes: {
    "a parenthesised operand": rewrites("if (!!(a && b)) a();", "if (a && b) a();"),
    "a call of Boolean": rewrites("return Boolean(a) ? 1 : 2;", "return a ? 1 : 2;"),
  },
});
