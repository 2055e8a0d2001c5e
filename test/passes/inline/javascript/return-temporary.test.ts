import { returnTemporary } from "../../../../src/passes/inline/javascript/return-temporary.ts";
import { inFunction, prettierAt, rewrites, typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(returnTemporary, {
  ignores: {
    "a word that tells one result from another": inFunction(
      "if (a) return b;\nconst fallback = a + b;\nreturn fallback;",
    ),
    "a word for the result of a callback": inFunction("a(() => {\n  const tax = a * b;\n  return tax;\n});"),
    "a let that widens its literals": typed(
      'export function f(a: boolean) {\n  let result = a ? "x" : "y";\n  return result;\n}\n',
    ),
    "a telling name": inFunction("const isOverdue = a > b;\nreturn isOverdue;"),
    "a function named by its variable": inFunction("const result = () => a;\nreturn result;"),
    "a value that names itself": inFunction("const result = a(() => result);\nreturn result;"),
    "a var that finally reads": inFunction(
      "try {\n  var result = a();\n  return result;\n} finally {\n  b(result);\n}",
    ),
    "a disposable": inFunction("using result = a();\nreturn result;"),
    "a JSDoc type": inFunction("/** @type {Row} */\nconst result = a();\nreturn result;"),
    "a comment between": inFunction("const result = a();\n// Never null\nreturn result;"),
    "the only source of a type": typed("export function f() {\n  const result: Row = parse();\n  return result;\n}\n"),
    "a literal with an extra property": typed(
      "export function f(): { a: 1 } {\n  const result = { a: 1, b: 2 };\n  return result;\n}\n",
    ),
  },
  reports: {
    "a call that the formatter would join": {
      code: inFunction("const result = await a(\n  first,\n  second,\n);\nreturn result;"),
      files: prettierAt(34),
    },
  },
  fixes: {
    "one word for the only result": rewrites("const total = a + b;\nreturn total;", "return a + b;"),
    "a participle of the call": rewrites(
      "const parsedData = JSON.parse(a);\nreturn parsedData;",
      "return JSON.parse(a);",
    ),
    "an awaited value": rewrites("const result = await a();\nreturn result;", "return await a();"),
    "a name that the call repeats": rewrites("const user = a.getUser()\nreturn user", "return a.getUser()"),
    "a parenthesised sequence": rewrites("const value = (a(), b);\nreturn value;", "return (a(), b);"),
    "an object": rewrites("const result = {\n  a,\n};\n\nreturn result;", "return {\n  a,\n};"),
    "an operation of several lines": rewrites(
      "const result =\n  a &&\n  b;\nreturn result;",
      "return (\n  a &&\n  b\n);",
    ),
    "a repeated annotation": {
      ...typed("export async function f(): Promise<Row> {\n  const result: Row = { a: 1 };\n  return result;\n}\n"),
      output: "export async function f(): Promise<Row> {\n  return { a: 1 };\n}\n",
    },
    "a literal that its type accepts": {
      ...typed("export function f(): { a: 1 } {\n  const result = { a: 1 };\n  return result;\n}\n"),
      output: "export function f(): { a: 1 } {\n  return { a: 1 };\n}\n",
    },
  },
});
