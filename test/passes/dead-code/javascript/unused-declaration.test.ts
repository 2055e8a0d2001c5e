import { unusedDeclaration } from "../../../../src/passes/dead-code/javascript/unused-declaration.ts";
import { typed } from "../../../support/javascript-cases.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedDeclaration, {
  ignores: {
    "a function of a classic script": "function onSave() {}\n",
    "a function that a sloppy block hoists":
      "exports.f = function () {\n  if (a) {\n    function g() {}\n    b();\n  }\n  return g;\n};\n",
    "a decorated class": typed("@register\nclass Plugin {}\nexport const a = 1;\n"),
    "a class with a static effect": "class Plugin {\n  static id = register(this);\n}\nexport const a = 1;\n",
    "a class with a computed base": "class Plugin extends register() {}\nexport const a = 1;\n",
    "a function merged with a namespace": typed("function f() {}\nnamespace f {\n  start();\n}\nexport const a = 1;\n"),
    "an interface merged with an exported class": typed("interface Box {\n  size: 1;\n}\nexport class Box {}\n"),
    "a global augmentation": typed("declare global {\n  interface Window {}\n}\nexport const a = 1;\n"),
    "a type-level assertion": typed("type Same = Expect<Equal<A, B>>;\nexport const a = 1;\n"),
    "a linked function": "function old() {}\n/** Like {@link old}. */\nexport const a = 1;\n",
    "a function that is exported later": "function f() {}\nexport { f };\n",
    "a function used by a kept one": "function f() {}\n// KEEP\nfunction g() {\n  f();\n}\nexport const a = 1;\n",
    "a function that a TODO plans for": "function warmCache() {}\n\n// TODO: call warmCache\nexport const a = 1;\n",
  },
  reports: {
    "a name with an underscore": "function _spare() {}\nexport const a = 1;\n",
    "a function with a TODO inside": "function f() {\n  // TODO: finish\n}\nexport const a = 1;\n",
  },
  fixes: {
    "a function together with its bundler annotation": marked(
      "/*#__NO_SIDE_EFFECTS__*/«\nfunction old() {}«\nexport function live() {}\n",
    ),
    "a first declaration together with its doc": marked(
      "/**«\n * Rounds to cents.«\n */«\nconst old = () => 1;«\nexport const live = 1;\n",
    ),
    "a first declaration, and leaves the header": marked(
      "/** Helpers for money. */\nfunction old() {}«\nexport const live = 1;\n",
    ),
    "a documented function that opens the file": {
      code: "/** Rounds. */\nfunction f() {}\n\nexport {};\n",
      output: "export {};\n",
    },
    "functions that only call each other": {
      code: "function odd(n) {\n  return even(n);\n}\n\nexport const a = 1;\n\nconst even = (n) => odd(n);\n",
      output: "export const a = 1;\n",
    },
    overloads: {
      ...typed("function f(a: 1): 1;\nfunction f(a: 2): 2;\nfunction f(a) {\n  return a;\n}\n\nexport const a = 1;\n"),
      output: "export const a = 1;\n",
    },
    "a recursive type and an enum": {
      ...typed("enum Kind {\n  A,\n}\ntype Tree = { kind: Kind; next: Tree };\nexport const a = 1;\n"),
      output: "export const a = 1;\n",
    },
    "a class that names itself": {
      code: "class Link {\n  next() {\n    return new Link();\n  }\n}\nexport const a = 1;\n",
      output: "export const a = 1;\n",
    },
    "a function with its doc block, under a banner": {
      code: "export const a = 1;\n\n// --- Helpers ---\n/** Pads. */\nfunction pad() {}\n\nexport function trim() {}\n",
      output: "export const a = 1;\n\n// --- Helpers ---\n\nexport function trim() {}\n",
    },
    "a function in CommonJS": { code: "function f() {}\nmodule.exports = 1;\n", output: "module.exports = 1;\n" },
  },
});
