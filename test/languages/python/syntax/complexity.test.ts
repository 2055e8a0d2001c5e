import { expect, test } from "vitest";
import { python } from "../../../../src/languages/python/language.ts";
import { measureFunctions } from "../../../../src/languages/python/syntax/complexity.ts";
import { parseSource } from "../../../support/parse-source.ts";

const measure = async (code: string) => measureFunctions(await parseSource(python, "a.py", code));

test("a branch costs more the deeper it is", async () => {
  const code = "def f(rows):\n  for row in rows:\n    if row.a and row.b and row.c:\n      use(row)\n";
  expect(await measure(code)).toMatchObject([{ name: "f", lines: 4, cyclomatic: 5, cognitive: 4, nesting: 2 }]);
});

test("an elif chain stays one level deep", async () => {
  const code = "def f(n):\n  if n < 0: a()\n  elif n < 9: b()\n  elif n < 99: c()\n  else: d()\n";
  expect(await measure(code)).toMatchObject([{ cyclomatic: 4, cognitive: 4, nesting: 1 }]);
});

test("a match has a path for each case and nests once", async () => {
  const code = "def f(n):\n  match n:\n    case 1:\n      if x: a()\n    case 2: b()\n";
  expect(await measure(code)).toMatchObject([{ cyclomatic: 4, cognitive: 3, nesting: 2 }]);
});
