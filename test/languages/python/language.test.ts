import { expect, test } from "vitest";
import { isEffectFree } from "../../../src/languages/python/effects/effects.ts";
import { type PyFile, python } from "../../../src/languages/python/language.ts";
import { unboundNames } from "../../../src/languages/python/scopes/scopes.ts";
import { createSourceFile } from "../../../src/languages/source/source-file.ts";
import { fieldOf } from "../../../src/languages/tree-sitter/parse.ts";

const parser = await python.loadParser();
const parse = (text: string) => parser(createSourceFile("a.py", { text, hasBom: false }));

test.each([
  ["an empty block", "def f():\nx = 1\n"],
  ["an empty block", "if x:\n    # nothing\n"],
  ["uneven indentation", "if a:\n    b\n      c\n"],
  ["uneven indentation", "  a\nb\n"],
  ["a try without except", "try:\n    a\nb\n"],
  ["a stray comma", "from a import b,\n"],
  ["a Python 2 statement", "print 'a'\n"],
])("refuses %s, as CPython does: %j", (reason, text) => {
  expect(parse(text)).toEqual({ unparsed: expect.stringContaining(reason) });
});

test.each([
  ["def f(a, *b, c=d, **e): return a, b, c, e, len", ["d"]],
  ["class A:\n    b = 1\n    def f(self): return b", ["b"]],
  ["[(c := a) for a in b]\nc, a", ["b", "a"]],
  ["def f():\n    global a\n    a = 1\na", []],
  ["match a:\n    case B(c, d=e) | [*f] | {'k': g, **h} as i: c, d, e, f, g, h, i", ["a", "B", "d"]],
  ["with a as (b, c.d): b", ["a", "c"]],
  ["class A[T: B](list[T]):\n    def f[U](self, a: U) -> T: ...\ntype C[V] = list[V]\nC, V", ["B", "V"]],
  ["import a.b, c.d as e\nfrom f import g as h\na, b, c, e, g, h", ["b", "c", "g"]],
])("finds the names that %j reads and never binds", (text, names) => {
  expect(unboundNames(parse(`${text}\n`) as PyFile)).toEqual(names);
});

test.each([
  ["[1, 'a', {'k': a}]", true, true],
  ["a is None", true, true],
  ["a.b[0] + len(a)", false, true],
  ["f'{a!r:>10}'", false, true],
  ["maybe", false, true],
  ["missing", false, false],
  ["a.pop()", false, false],
  ["list(a)", false, false],
  ["1 in a", false, false],
  ["[b for b in a]", false, false],
])("judges %s: strictly %s, leniently %s", (value, strict, lenient) => {
  const file = parse(`def f(a):\n    if a:\n        maybe = 1\n    x = ${value}\n`) as PyFile;
  const node = fieldOf(file.nodes("assignment").at(-1)!, "right");

  expect([isEffectFree(file, node), isEffectFree(file, node, "lenient")]).toEqual([strict, lenient]);
});
