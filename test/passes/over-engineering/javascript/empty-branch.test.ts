import { emptyBranch } from "../../../../src/passes/over-engineering/javascript/empty-branch.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(emptyBranch, {
  ignores: {
    "a comment": inFunction("if (a) {\n  b();\n} else {\n  // Nothing to do\n}"),
    "an else that another follows": inFunction("if (a) if (b) { a(); } else {} else b();"),
    "a lone finally": inFunction("try {\n  a();\n} finally {}"),
  },
  fixes: {
    "a finally": rewrites("try {\n  a();\n} catch {\n  b();\n} finally {\n}", "try {\n  a();\n} catch {\n  b();\n}"),
  },
});
