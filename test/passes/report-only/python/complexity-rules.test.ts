import { complexFunction, deepNesting } from "../../../../src/passes/report-only/python/complexity-rules.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(complexFunction, {
  ignores: {
    "a simple function": "def f(a):\n    return a or 1\n",
  },
});

testRule(deepNesting, {
  ignores: {
    "a long elif chain": `def f(a):\n    if a: b()\n${"    elif a: b()\n".repeat(8)}`,
  },
});
