import { expect, test } from "vitest";
import type { PassName } from "../../../src/passes/pass.ts";
import { verdictOn } from "./harness.ts";

// Guards that refuse what a careful person would do make agents useless. Each case is a pass, a path, before and after.
const rewrites: Record<string, [PassName, string, string, string]> = {
  "a documented arrow function inlined": [
    "inline",
    "src/index.js",
    "/**\n * Doubles.\n * @param {number} n\n * @returns {number}\n */\nconst helper = (n) => n * 2;\n\nexport const f = (list) => list.map((x) => helper(x) + 1);\n",
    "export const f = (list) => list.map((x) => x * 2 + 1);\n",
  ],
  "a private method inlined": [
    "inline",
    "src/index.ts",
    "export class A {\n  items: string[] = [];\n  size(): number {\n    return this.getItems().length;\n  }\n  private getItems(): string[] {\n    return this.items;\n  }\n}\n",
    "export class A {\n  items: string[] = [];\n  size(): number {\n    return this.items.length;\n  }\n}\n",
  ],
  "a temporary inlined in CommonJS": [
    "inline",
    "a.cjs",
    "exports.f = function (a) {\n  const result = go(a, 1);\n  return result;\n};\n",
    "exports.f = function (a) {\n  return go(a, 1);\n};\n",
  ],
  "a helper with early returns inlined at the end of its caller": [
    "inline",
    "src/index.js",
    'function h(n) {\n  if (n < 0) return "low";\n  return "high";\n}\nexport function f(x) {\n  const m = x.size - 1;\n  return h(m);\n}\n',
    'export function f(x) {\n  const m = x.size - 1;\n  if (m < 0) return "low";\n  return "high";\n}\n',
  ],
  "a helper that is passed as a callback inlined": [
    "inline",
    "src/index.js",
    "function h(row) {\n  return row.id;\n}\nexport const f = (rows) => rows.map(h);\n",
    "export const f = (rows) => rows.map((row) => row.id);\n",
  ],
  "a local helper inlined": [
    "inline",
    "src/index.js",
    "export function f(a) {\n  const h = (n) => n.size + 1;\n  return [h(a)];\n}\n",
    "export function f(a) {\n  return [a.size + 1];\n}\n",
  ],
  "a Python method inlined": [
    "inline",
    "a.py",
    "class A:\n    def total(self, n):\n        return self._go(n) - 1\n\n    def _go(self, count):\n        return self.price * count\n",
    "class A:\n    def total(self, n):\n        return self.price * n - 1\n",
  ],
  "a public copy made to call the other": [
    "duplication",
    "src/index.js",
    "export function a(rows) {\n  let sum = 0;\n  for (const row of rows) sum += row.n * 2;\n  return sum;\n}\nexport function b(items) {\n  let all = 0;\n  for (const item of items) all += item.n * 2;\n  return all;\n}\n",
    "export function a(rows) {\n  let sum = 0;\n  for (const row of rows) sum += row.n * 2;\n  return sum;\n}\nexport function b(items) {\n  return a(items);\n}\n",
  ],
  "copies that read different members merged": [
    "duplication",
    "src/index.js",
    "export function a(rows) {\n  const kept = rows.filter((row) => row.ok && row.price > 0);\n  return kept.reduce((sum, row) => sum + row.price, 0);\n}\nexport function b(rows) {\n  const kept = rows.filter((row) => row.ok && row.tax > 0);\n  return kept.reduce((sum, row) => sum + row.tax, 0);\n}\n",
    'function sumOf(rows, key) {\n  const kept = rows.filter((row) => row.ok && row[key] > 0);\n  return kept.reduce((sum, row) => sum + row[key], 0);\n}\nexport function a(rows) {\n  return sumOf(rows, "price");\n}\nexport function b(rows) {\n  return sumOf(rows, "tax");\n}\n',
  ],
  "Python checks that differ in a message merged": [
    "duplication",
    "a.py",
    'def a(x):\n    if not isinstance(x, str) or len(x.strip()) == 0 or x.startswith("_"):\n        raise ValueError("bad name")\n    return x.upper()\n\n\ndef b(y):\n    if not isinstance(y, str) or len(y.strip()) == 0 or y.startswith("_"):\n        raise ValueError("bad title")\n    return y.title()\n',
    'def _check(v, why):\n    if not isinstance(v, str) or len(v.strip()) == 0 or v.startswith("_"):\n        raise ValueError(why)\n\n\ndef a(x):\n    _check(x, "bad name")\n    return x.upper()\n\n\ndef b(y):\n    _check(y, "bad title")\n    return y.title()\n',
  ],
  "an interface, its one class and their factory made a function": [
    "over-engineering",
    "src/index.ts",
    "interface Pricer {\n  price(n: number): number;\n}\nclass FlatPricer implements Pricer {\n  price(n: number): number {\n    return n * 5;\n  }\n}\nclass Pricers {\n  static create(): Pricer {\n    return new FlatPricer();\n  }\n}\nexport function f(n: number): number {\n  const pricer = Pricers.create();\n  return pricer.price(n);\n}\n",
    "export function f(n: number): number {\n  return n * 5;\n}\n",
  ],
  "a Python strategy with one case removed": [
    "over-engineering",
    "a.py",
    'from abc import ABC, abstractmethod\n\n\nclass _Base(ABC):\n    @abstractmethod\n    def run(self, n):\n        """Runs."""\n\n\nclass _Only(_Base):\n    def run(self, n):\n        return n + 1\n\n\ndef _make(kind):\n    return {"only": _Only}[kind]()\n\n\ndef f(n):\n    return _make("only").run(n)\n',
    "def f(n):\n    return n + 1\n",
  ],
  "a flag that is always set removed, with its doc line": [
    "over-engineering",
    "src/index.js",
    "/**\n * @param {string} s\n * @param {boolean} trim\n */\nfunction tidy(s, trim) {\n  if (trim) s = s.trim();\n  return s.toLowerCase();\n}\nexport const f = (a, b) => tidy(a, true) + tidy(b, true);\n",
    "/**\n * @param {string} s\n */\nfunction tidy(s) {\n  s = s.trim();\n  return s.toLowerCase();\n}\nexport const f = (a, b) => tidy(a) + tidy(b);\n",
  ],
  "a branch that only returns its condition removed": [
    "over-engineering",
    "src/index.js",
    "export function f(n) {\n  if (n > 1) {\n    return true;\n  }\n  return false;\n}\n",
    "export function f(n) {\n  return n > 1;\n}\n",
  ],
  "a catch that only rethrows removed": [
    "over-engineering",
    "src/index.js",
    "export async function f(db) {\n  try {\n    return await db.get();\n  } catch (error) {\n    throw error;\n  }\n}\n",
    "export async function f(db) {\n  return await db.get();\n}\n",
  ],
};

test.each(Object.entries(rewrites))("the guards accept %s", async (_, [pass, path, before, after]) => {
  expect(await verdictOn(pass, { [path]: before }, { [path]: after })).toBe("rewrite");
});

test("a branch that returns the opposite of its condition is not that condition", async () => {
  const before = "export function f(n) {\n  if (n > 1) {\n    return false;\n  }\n  return true;\n}\n";
  const edits = { "src/index.js": "export function f(n) {\n  return n > 1;\n}\n" };
  expect(await verdictOn("over-engineering", { "src/index.js": before }, edits)).toMatch(/changes what `f`/);
});

test("the work of a strategy may not change as its layers go", async () => {
  const [pass, path, before, after] = rewrites["an interface, its one class and their factory made a function"]!;
  expect(await verdictOn(pass, { [path]: before }, { [path]: after.replace("*", "+") })).toMatch(/changes what/);
});
