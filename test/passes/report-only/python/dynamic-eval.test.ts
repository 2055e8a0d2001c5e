import { dynamicEval } from "../../../../src/passes/report-only/python/dynamic-eval.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(dynamicEval, {
  ignores: {
    "literal code": 'eval("1 + 1")\n',
    "a method of that name": "model.eval(data)\n",
    "a scope of its own": "exec(source, namespace)\n",
  },
  reports: {
    "an f-string": 'exec(f"{name} = 1")\n',
    "the module's own scope": "exec(code, globals())\n",
  },
});
