import { unreachableCode } from "../../../../src/passes/dead-code/javascript/unreachable-code.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unreachableCode, {
  ignores: {
    "code that a linter is told to accept": inFunction("return;\n// eslint-disable-next-line no-unreachable\na();"),
    "a hoisted function": inFunction("return help();\nfunction help() {}"),
    "a var that shadows": inFunction("c = 1;\nreturn a;\nvar c;"),
    "a nested var": inFunction("c = 1;\nreturn a;\nif (b) {\n  var c;\n}"),
    "a constant that a closure names": inFunction("return () => c;\nconst c = 1;"),
    "the yield of an empty generator": "export function* none() {\n  return;\n  yield 1;\n}\n",
    "code after a switch": inFunction("switch (a) {\n  default:\n    return 1;\n}\nb();"),
    "code after a labelled block": inFunction("out: {\n  break out;\n}\nb();"),
    "code after a try that can recover": inFunction("try {\n  return a();\n} catch {}\nb();"),
    "an exhaustiveness check": inFunction("if (a) return 1;\nelse return 2;\nassertNever(a);"),
    "an export hint": "module.exports = f();\nreturn;\nexports.name = 1;\n",
  },
  reports: {
    "a value cut off from its return": { code: inFunction("return\n  a + b"), message: "line break", for: "person" },
    "code that is switched off": inFunction("return; // disabled until the API is back\na();"),
  },
  fixes: {
    "code under a comment that only calls it dead": rewrites("return a;\n// This will never run\nb();", "return a;"),
    "a variable that is only named like a check": rewrites("return a;\nconst unreachable = b();", "return a;"),
    "code after branches that all leave": rewrites(
      "if (a) {\n  return 1;\n} else {\n  throw b;\n}\nconst c = 1;\nb(c);",
      "if (a) {\n  return 1;\n} else {\n  throw b;\n}",
    ),
    "a break after a return": rewrites(
      "switch (a) {\n  case 1:\n    return 1;\n    break;\n}",
      "switch (a) {\n  case 1:\n    return 1;\n}",
    ),
    "code around a hoisted function": rewrites(
      "return help();\na();\nfunction help() {}\nb();",
      "return help();\nfunction help() {}",
    ),
  },
});
