import { expect, test } from "vitest";
import { javascript } from "../../../../src/languages/javascript/language.ts";
import { measureFunctions } from "../../../../src/languages/javascript/syntax/complexity.ts";
import { parseSource } from "../../../support/parse-source.ts";

const measure = async (code: string) => measureFunctions(await parseSource(javascript, "a.ts", code));

test("a branch costs more the deeper it is", async () => {
  const code = "function f(rows) {\n  for (const row of rows) {\n    if (row.a && row.b && row.c) use(row);\n  }\n}";
  expect(await measure(code)).toMatchObject([{ name: "f", lines: 5, cyclomatic: 5, cognitive: 4, nesting: 2 }]);
});

test("an else-if chain stays one level deep", async () => {
  const code = "const f = (n) => { if (n < 0) a(); else if (n < 9) b(); else if (n < 99) c(); else d(); };";
  expect(await measure(code)).toMatchObject([{ name: "f", cyclomatic: 4, cognitive: 4, nesting: 1 }]);
});

test("a switch has a path for each case and is read once", async () => {
  const code = "class A { m(n) { switch (n) { case 1: return 1; case 2: return 2; default: return 0; } } }";
  expect(await measure(code)).toMatchObject([{ name: "m", cyclomatic: 3, cognitive: 1 }]);
});

test("a nested function is measured on its own", async () => {
  expect(await measure("function f(a) { if (a) a.map((b) => (b ? 1 : 2)); }")).toMatchObject([
    { name: "f", cyclomatic: 2, cognitive: 1 },
    { name: "(anonymous)", cyclomatic: 2, cognitive: 1, nesting: 0 },
  ]);
});
