import { unusedVariable } from "../../../../src/passes/imports/javascript/unused-variable.ts";
import { inFunction, prettierAt, rewrites, typed } from "../../../support/javascript-cases.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedVariable, {
  ignores: {
    "a name beside a rest element": inFunction("const { secret, ...rest } = a;\nreturn rest;"),
    "a position in an array pattern": inFunction("const [year, month] = a;\nreturn month;"),
    "a disposable": inFunction("using lock = a;\nreturn b;"),
    "a name in reach of eval": inFunction("const rate = 2;\nreturn eval(a);"),
    "a global of a classic script": 'var rate = 2;\nif (typeof module === "object") module.exports = 1;\n',
    "a JSX factory": "const h = lib.h;\nexport const view = <p />;\n",
    "the root of a dotted tag": "const ui = {};\nexport const view = <ui.Card />;\n",
    "a name in a JSDoc type": "const sizes = [1];\n/** @type {typeof sizes} */\nexport let picked;\n",
    "a name in a type query": typed("const sizes = [1];\nexport type Sizes = typeof sizes;\n"),
    "an exhaustiveness check": typed("export function f(kind: never) {\n  const rest: never = kind;\n  throw 1;\n}\n"),
    "a name that a linter is told to accept": inFunction(
      "// eslint-disable-next-line no-unused-vars\nconst rate = 2;\nreturn a;",
    ),
    "a feature flag": "const ENABLE_SEARCH = false;\nexport const a = 1;\n",
    "a var that assigns to a catch parameter": inFunction("try {\n  a();\n} catch (e) {\n  var e = 1;\n  return e;\n}"),
    "a name that a test rewires": {
      code: "const rate = 2;\nmodule.exports = {};\n",
      files: { "a.test.js": "lib.__get__('rate');" },
    },
    "a require": 'const os = require("os");\nmodule.exports = 1;\n',
    "an ambient variable": typed("declare const version: string;\nexport {};\n"),
  },
  reports: {
    "a variable under a compliance note": inFunction(
      "// GDPR: the retention in days\nconst retention = 30;\n\nreturn a;",
    ),
    "a call": inFunction("const first = a.shift();\nreturn a;"),
    "a read that may run a getter": inFunction("const size = a.size;\nreturn b;"),
    "a destructured property in untyped code": inFunction("const { x, y } = a;\nreturn x;"),
    "a getter of another file": typed("export function f(a: Cache) {\n  const size = a.size;\n  return 1;\n}\n", {
      "src/cache.ts": "export class Cache { get size() { return load(); } }",
    }),
    "a spread that drains an iterator": inFunction("const all = [...a];\nreturn b;"),
    "a read before initialisation": inFunction("const early = late;\nconst late = 1;\nreturn late;"),
    "a global that may be missing": inFunction("const probe = window;\nreturn b;"),
    "a shadowed built-in": inFunction("const Map = a;\nconst cache = new Map();\nreturn b;"),
    "a tagged template": inFunction("const query = a`x`;\nreturn b;"),
    "a class with a static block": inFunction("const Plugin = class {\n  static {\n    a();\n  }\n};\nreturn b;"),
    "a conversion that the file defines": inFunction("const box = { toString: a };\nconst text = `${box}`;\nreturn b;"),
    "the only statement of a block": inFunction("if (a) {\n  const rate = 2;\n}"),
    "a variable under a TODO": inFunction("// TODO: apply the rate\nconst rate = 2;\n\nreturn a;"),
    "a write from a closure": inFunction("let held;\nreturn () => {\n  b();\n  held = a;\n};"),
    "a removal that would make a string a directive": inFunction('const rate = 2;\n"use strict";\nreturn a;'),
  },
  fixes: {
    "a first variable together with its doc": marked("/** In seconds. */«\nconst wait = 3;«\nexport const live = 1;\n"),
    "a first variable, and leaves the header": marked(
      "/**\n * Cart pricing.\n */\nconst wait = 3;«\nexport const live = 1;\n",
    ),
    "a copy of a declared array": marked(
      "export function f(list: number[]) {\n  const copy = [...list];«\n  return list;\n}\n",
      { path: "src/list.ts" },
    ),
    "a line between a block and a bracket": rewrites(
      "if (a) {\n  b();\n}\nconst x = 1;\n[b].map(a);",
      "if (a) {\n  b();\n}\n[b].map(a);",
    ),
    "declarators at either end": rewrites("let x = 1, y = a, z = [];\nreturn y;", "let y = a;\nreturn y;"),
    "a chain of unused variables": rewrites("const x = 1;\nconst y = x + 1;\nreturn a;", "return a;"),
    "a counter that is only written": rewrites(
      "let count = 0;\nfor (const x of a) {\n  count++;\n  b(x);\n}",
      "for (const x of a) {\n  b(x);\n}",
    ),
    "a line before a guarded one": rewrites("a()\nconst x = 1\n;[b].map(a)", "a()\n;[b].map(a)"),
    "a line whose semicolon kept two others apart": rewrites("a()\nconst x = 1;\n[b].map(a)", "a()\n;[b].map(a)"),
    "a variable with its own comments": rewrites(
      "// The tax rate\nconst rate = 2; // percent\n\nreturn a;",
      "return a;",
    ),
    "a variable under a comment on the paragraph": rewrites(
      "// Save everything\nconst rate = 2;\nsave(a);",
      "// Save everything\nsave(a);",
    ),
    "a variable under a licence": {
      code: "// Copyright 2031\n// The rate authors\nconst rate = 2;\nexport const a = 1;\n",
      output: "// Copyright 2031\n// The rate authors\nexport const a = 1;\n",
    },
    "all but the last statement of a block": rewrites(
      "if (a) {\n  const x = 1;\n  const y = 2;\n}",
      "if (a) {\n  const y = 2;\n}",
    ),
    "a typed destructured property": {
      ...typed("export function f(p: Point) {\n  const { x, y } = p;\n  return x;\n}\n"),
      output: "export function f(p: Point) {\n  const { x } = p;\n  return x;\n}\n",
    },
    "a pattern that now fits on a line": {
      ...typed("const {\n  first,\n  second,\n} = pair;\nexport { first };\n", prettierAt(26)),
      output: "const { first } = pair;\nexport { first };\n",
    },
  },
});
