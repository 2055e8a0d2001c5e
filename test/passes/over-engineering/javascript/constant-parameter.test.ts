import { constantParameter } from "../../../../src/passes/over-engineering/javascript/constant-parameter.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(constantParameter, {
  ignores: {
    "a switch that varies": "const f = (on) => on;\nexport const a = [f(true), f(false)];\n",
    "a function that is passed around": "const f = (on) => on;\nexport const a = [f(true), f(true), f];\n",
    data: "const f = (size) => size;\nexport const a = [f(2), f(2)];\n",
  },
  reports: {
    "a kind that is only ever one": 'const f = (kind) => (kind === "a" ? 1 : 2);\nexport const a = f("a");\n',
    "a default that is never overridden": "const f = (on = true) => on;\nexport const a = [f(), f()];\n",
  },
});
