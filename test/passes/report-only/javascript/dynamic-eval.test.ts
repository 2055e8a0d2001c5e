import { dynamicEval } from "../../../../src/passes/report-only/javascript/dynamic-eval.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(dynamicEval, {
  ignores: {
    "literal code": 'const load = eval("require");',
    "a method of that name": "redis.eval(script);",
    "generated code": 'const f = new Function("a", body);',
  },
  reports: {
    "code with a value in it": "window.eval(`run(${input})`);",
    "a function that is made and called at once": 'new Function("return " + formula)();',
    "a script run in this context": "vm.runInThisContext(code);",
  },
});
