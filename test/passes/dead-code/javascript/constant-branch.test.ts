import { constantBranch } from "../../../../src/passes/dead-code/javascript/constant-branch.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(constantBranch, {
  ignores: {
    "a named flag": inFunction("const FLAG = false;\nif (FLAG) a();"),
    "an endless loop": inFunction("while (true) a();"),
    "a hoisted var": inFunction("if (false) {\n  var c = 1;\n}\nreturn c;"),
    "a hint for a bundler": inFunction('if (false) require("./worker");\na();'),
    "a flag in a comment": inFunction("if (false /* DEBUG */) a();\nb();"),
    "an explained branch": inFunction("// Disabled until the rollout ends\nif (false) a();\nb();"),
  },
  reports: {
    "a condition switched off by hand": inFunction("if (false && a) b();\nb();"),
    "a block whose name would shadow": inFunction("if (true) {\n  const a = 1;\n  b(a);\n}\nreturn a;"),
    "the body of a loop": inFunction("for (const x of a) if (false) b();\nb();"),
    "a ternary that unbinds this": inFunction("(true ? a.run : b)();"),
  },
  fixes: {
    "a dead branch together with its comment": rewrites("// Old pricing\nif (false) {\n  a();\n}\nb();", "b();"),
    "a dead first link": rewrites("if (false) {\n  a();\n} else if (b) {\n  b();\n}", "if (b) {\n  b();\n}"),
    "an else that always runs": rewrites("if (0) {\n  a();\n} else {\n  b();\n  b();\n}", "b();\nb();"),
    "a dead last link": rewrites("if (a) {\n  a();\n} else if (false) {\n  b();\n}", "if (a) {\n  a();\n}"),
    "a last link that always holds": rewrites(
      "if (a) {\n  a();\n} else if (true) {\n  b();\n}",
      "if (a) {\n  a();\n} else {\n  b();\n}",
    ),
    "a loop that never runs": rewrites("while (false) a();\nb();", "b();"),
    "a ternary": rewrites("return true ? a : b;", "return a;"),
  },
});
