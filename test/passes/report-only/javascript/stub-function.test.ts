import { stubFunction } from "../../../../src/passes/report-only/javascript/stub-function.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stubFunction, {
  ignores: {
    "a method for subclasses": 'class Shape { area() { throw new Error("Not implemented"); } }',
    "a ticketed stub": 'function f() { throw new Error("TODO: SHOP-12"); }',
    "a function that exists to throw": 'function fail() { throw new Error("Bad input"); }',
    "what `vague-todo` reports": "function f() {\n  // TODO: implement\n  return null;\n}",
    "a constant with a reason": "function isReady() {\n  // Nothing to wait for.\n  return true;\n}",
  },
  reports: {
    "a constant under a TODO": "function verify() {\n  // TODO: implement the signature check\n  return true;\n}",
    "a method that promises more": 'class A { pay() { throw new Error("Not yet implemented"); } }',
    "an error made without new": 'function f() { throw Error("unimplemented"); }',
    "a constant marked as a stub": "function f() {\n  return true; // stub\n}",
    "a method that an interface promises": {
      path: "src/a.ts",
      code: 'class A implements B { f() { throw new Error("Method not implemented."); } }',
    },
  },
});
