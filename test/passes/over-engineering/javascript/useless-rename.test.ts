import { uselessRename } from "../../../../src/passes/over-engineering/javascript/useless-rename.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(uselessRename, {
  ignores: {
    "an object literal": inFunction("return { a: a };"),
    "a computed key": inFunction("const { [c]: c } = a;"),
    "a shorthand": 'import { a } from "a";\nconst { b = 1 } = a;\nexport { b };\n',
  },
  fixes: {
    "a property with a default": rewrites("const { c: c = 1 } = a;", "const { c = 1 } = a;"),
  },
});
