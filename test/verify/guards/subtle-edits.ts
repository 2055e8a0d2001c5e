import type { PassName } from "../../../src/passes/pass.ts";

/** A pass, a path, the file's text, and passages each followed by what replaces it. */
export type SubtleEdit = [PassName, string, string, ...string[]];

/** Inlines `h(PARAMETERS) { BODY }` into `f`, whose body goes from `before` to `after`. */
function js(
  helper: string,
  before: string,
  after: string,
  pass: PassName = "inline",
  path = "src/index.js",
): SubtleEdit {
  const caller = (body: string) => `export function f(a, b) {\n  ${body}\n}\n`;
  return [pass, path, `${helper}\n${caller(before)}`, `${helper}\n${caller(before)}`, caller(after)];
}

function py(helper: string, before: string, after: string): SubtleEdit {
  const caller = (body: string) => `def f(a, b):\n    ${body.replaceAll("\n", "\n    ")}\n`;
  const code = `${helper}\n\n\n${caller(before)}`;
  return ["inline", "a.py", code, code, caller(after)];
}

function withTop(top: string, [pass, path, code, ...edit]: SubtleEdit): SubtleEdit {
  return [pass, path, `${top}\n${code}`, ...edit];
}

const label = `function label(text, loud) {\n  return loud ? text.toUpperCase() : text;\n}\nexport const f = (a, b) => [label(a, false), label(b, false)];\n`;
const price = `function price(net, exact) {\n  if (exact) {\n    return net.full;\n  }\n  return net.rounded;\n}\nexport const f = (a, b) => price(a, true) - price(b, true);\n`;
const priceCalls = ["net, exact", "net", "a, true", "a", "b, true", "b"];
const box = `class Box {\n  constructor(w, h) {\n    this.w = w;\n    this.h = h;\n  }\n}\nfunction makeBox(w, h) {\n  return new Box(w, h);\n}\nexport const f = (a, b) => makeBox(a, b);\nexport const g = (a) => makeBox(a, 5);\n`;
const dropMaker = ["function makeBox(w, h) {\n  return new Box(w, h);\n}\n", ""];
const loop = (name: string, limit: string, key: string) =>
  `export function ${name}(rows) {\n  const out = [];\n  for (const row of rows) {\n    if (row.size > ${limit}) out.push(row.name.trim() + ${key});\n  }\n  return out.sort().join(", ");\n}\n`;
const twins = loop("f", "2", '"x"') + loop("g", "5", '"y"');
const merged = (first: string, second: string) =>
  `${loop("pick", "limit", "tag").replace("export ", "").replace("(rows)", "(rows, limit, tag)")}` +
  `export function f(rows) {\n  return pick(rows, ${first});\n}\nexport function g(rows) {\n  return pick(rows, ${second});\n}\n`;
const go = (body: string) => `package a\n\nimport "fmt"\n\n${body}\n\nfunc Show() { fmt.Print(1) }\n`;

export const subtleEdits: Record<string, SubtleEdit> = {
  "reorders two assignments": js(
    "function h(s) { s.prev = s.now; s.now = s.next; }",
    "h(a);",
    "a.now = a.next; a.prev = a.now;",
  ),
  "moves a read past a write": js(
    "function h(s) { const old = s.n; s.n = 0; return old; }",
    "return h(a);",
    "a.n = 0; return a.n;",
  ),
  "moves a read past a call": js(
    "function h(s) { const size = s.length; s.pop(); return size; }",
    "return h(a);",
    "a.pop(); return a.length;",
  ),
  "assigns in the other direction": js("function h(s, t) { s.x = t.x; }", "h(a, b);", "b.x = a.x;"),
  "swaps the arms of an if": js(
    "function h(s) { if (s.ok) { return s.x; } else { return s.y; } }",
    "return h(a);",
    "if (a.ok) { return a.y; } else { return a.x; }",
  ),
  "swaps an early return with the last": js(
    'function h(n) { if (n < 0) return "low"; return "high"; }',
    "return h(a);",
    'if (a < 0) return "high"; return "low";',
  ),
  "swaps the arms of a conditional": js(
    "function h(s, t) { return s ? t : 0; }",
    "return h(a, b);",
    "return a ? 0 : b;",
  ),
  "tests another variable": js("function h(s, t) { if (s) t.run(); }", "h(a, b);", "if (b) b.run();"),
  "moves a call out of its if": js(
    "function h(s) { if (s.ok) { s.open(); s.send(); } }",
    "h(a);",
    "if (a.ok) { a.open(); } a.send();",
  ),
  "moves a call into a loop": js(
    "function h(s) { for (const x of s) { x.open(); } s.done(); }",
    "h(a);",
    "for (const x of a) { x.open(); a.done(); }",
  ),
  "moves a call out of its try": js(
    "function h(s) { try { s.open(); s.send(); } catch { s.fail(); } }",
    "h(a);",
    "a.open(); try { a.send(); } catch { a.fail(); }",
  ),
  "drops an else": js(
    "function h(s) { if (s.ok) { s.open(); } else { s.close(); } }",
    "h(a);",
    "if (a.ok) { a.open(); } a.close();",
  ),
  "turns for-of into for-in": js("function h(s) { for (const x of s) use(x); }", "h(a);", "for (const x in a) use(x);"),
  "lets a helper's return leave the caller": js(
    "function h(s) { if (!s) return; s.open(); }",
    "h(a); b.close();",
    "if (!a) return; a.open(); b.close();",
  ),
  "drops a return": js("function h(s) { return s.open(); }", "return h(a);", "a.open();"),
  "returns what was thrown away": js("function h(s) { s.open(); }", "return h(a);", "return a.open();"),
  "captures a variable": withTop(
    "const rate = 2;",
    js(
      "function h(n) { return n * rate; }",
      "const rate = b.rate; return h(a) + rate;",
      "const rate = b.rate; return a * rate + rate;",
    ),
  ),
  "captures a callback's parameter": js(
    "function h(list, x) { return list.map((a) => a + x); }",
    "return h(b, a);",
    "return b.map((a) => a + a);",
  ),
  "reads another constant": withTop(
    "export const MIN = 1;\nexport const MAX = 9;",
    js("function h(n) { return n > MAX; }", "return h(a);", "return a > MIN;"),
  ),
  "calls a method of another global": js(
    "function h(n) { return Number.isNaN(n); }",
    "return h(a);",
    "return isNaN(a);",
  ),
  "calls a method of another object": js(
    "function h(s, t) { s.add(1); return t; }",
    "return h(a, b);",
    "b.add(1); return b;",
  ),
  "swaps the values of two keys": js(
    "function h(s, t) { return { from: s, to: t }; }",
    "return h(a, b);",
    "return { from: b, to: a };",
  ),
  "renames a shorthand key": js("function h(id) { return { id }; }", "return h(a);", "return { a };"),
  "swaps the items of an array": js("function h(s, t) { return [s, t]; }", "return h(a, b);", "return [b, a];"),
  "swaps the values of a template": js(
    "function h(s, t) { return `$" + "{s}/$" + "{t}`; }",
    "return h(a, b);",
    "return `$" + "{b}/$" + "{a}`;",
  ),
  "swaps two spreads": js("function h(s, t) { return { ...s, ...t }; }", "return h(a, b);", "return { ...b, ...a };"),
  "swaps a table and its index": js("function h(s, t) { return s[t]; }", "return h(a, b);", "return b[a];"),
  "negates another operand": js("function h(s, t) { return use(!s, t); }", "return h(a, b);", "return use(a, !b);"),
  "loses the brackets under a negation": js(
    "function h(s, t) { return s && t; }",
    "return !h(a, b);",
    "return !a && b;",
  ),
  "changes the caller's variable": js(
    "function h(n) { n += 1; return n; }",
    "return h(a) * a;",
    "a += 1; return a * a;",
  ),
  "uses the wrong one of two counters": js(
    "function h(s) { let lo = 0; let hi = 9; lo += s; hi -= s; return hi - lo; }",
    "return h(a);",
    "let lo = 0; let hi = 9; lo += a; hi -= a; return lo - hi;",
  ),
  "evaluates an argument twice": js(
    "function h(n) { return n + n; }",
    "return h(a.next());",
    "return a.next() + a.next();",
  ),
  "evaluates an argument only sometimes": js(
    "function h(s, n) { return s && n; }",
    "return h(a, b.next());",
    "return a && b.next();",
  ),
  "evaluates an argument later": js("function h(n) { return () => n; }", "return h(a.now());", "return () => a.now();"),
  "makes two objects of one": js(
    "function h(s) { const made = []; s.x = made; return made; }",
    "return h(a);",
    "a.x = []; return [];",
  ),
  "drops a default": js("function h(s, t = 1) { return s + t; }", "return h(a, b) + 1;", "return a + b + 1;"),
  "drops a new": js("function h(s) { return new Date(s); }", "return h(a);", "return Date(a);"),
  "drops an argument": js("function h(s, t) { return use(s, t); }", "return h(a, b);", "return use(a);"),
  "passes on a callback's other arguments": js(
    "function h(s) { return parseInt(s); }",
    "return a.map(h);",
    "return a.map(parseInt);",
  ),
  "moves optional chaining": js("function h(s) { return s?.x.y; }", "return h(a);", "return a.x?.y;"),
  "drops a write": js("function h(s, t) { s.x = t; return s.x; }", "return h(a, b);", "return a.x;"),
  "turns i++ into ++i": js("function h(s) { return s.n++; }", "return h(a);", "return ++a.n;"),
  "shrinks a function by dropping a copy": [
    "inline",
    "src/index.js",
    "export function f(a, b) {\n  const old = a;\n  a = b;\n  return [old, a];\n}\n",
    "  const old = a;\n",
    "",
    "[old, a]",
    "[a, a]",
  ],
  "hides a change behind a removed assignment": [
    "over-engineering",
    "src/index.js",
    "export function f(a, b) {\n  let c = a;\n  c = b;\n  return c;\n}\n",
    "  c = b;\n",
    "",
  ],
  "keeps the arm that a constant parameter never takes": [
    "over-engineering",
    "src/index.js",
    label,
    "text, loud",
    "text",
    "loud ? text.toUpperCase() : text",
    "text.toUpperCase()",
    "a, false",
    "a",
    "b, false",
    "b",
  ],
  "keeps the return that a constant parameter never reaches": [
    "over-engineering",
    "src/index.js",
    price,
    ...priceCalls,
    "  if (exact) {\n    return net.full;\n  }\n",
    "",
  ],
  "drops a parameter that varies": [
    "over-engineering",
    "src/index.js",
    price.replace("b, true", "b, false"),
    "net, exact",
    "net",
    "a, true",
    "a",
    "b, false",
    "b",
    "  if (exact) {\n    return net.full;\n  }\n  return net.rounded;",
    "  return net.full;",
  ],
  "drops a number that varies": [
    "over-engineering",
    "src/index.js",
    "function pad(s, n) {\n  return s.padEnd(n);\n}\nexport const f = (a) => pad(a, 4) + pad(a, 8);\n",
    "s, n",
    "s",
    "End(n)",
    "End(4)",
    "a, 4",
    "a",
    "a, 8",
    "a",
  ],
  "swaps a factory's arguments": [
    "over-engineering",
    "src/index.js",
    box,
    ...dropMaker,
    "makeBox(a, b)",
    "new Box(b, a)",
    "makeBox(a, 5)",
    "new Box(a, 5)",
  ],
  "drops a factory's argument": [
    "over-engineering",
    "src/index.js",
    box,
    ...dropMaker,
    "makeBox(a, b)",
    "new Box(a, b)",
    "makeBox(a, 5)",
    "new Box(a)",
  ],
  "drops a factory's validation": js(
    'function h(kind) { if (kind !== "a") throw new Error("no"); return new Map(); }',
    "return h(a);",
    "return new Map();",
    "over-engineering",
  ),
  "drops a factory's default": js(
    "function h(size) { return new Array(size ?? 4); }",
    "return h(a);",
    "return new Array(a);",
    "over-engineering",
  ),
  "drops a freeze": js("function h(s) { return Object.freeze(s); }", "return h(a);", "return a;", "over-engineering"),
  "drops a bind": ["over-engineering", "src/index.js", "export const f = (a) => a.run.bind(a);\n", ".bind(a)", ""],
  "drops a Boolean whose value is returned": [
    "over-engineering",
    "src/index.js",
    "export const f = (a) => Boolean(a.name);\n",
    "Boolean(a.name)",
    "a.name",
  ],
  "returns a value in place of a boolean": [
    "over-engineering",
    "src/index.js",
    "export const f = (a) => (a.name ? true : false);\n",
    "(a.name ? true : false)",
    "a.name",
  ],
  "gives each copy the other's literal": ["duplication", "src/index.js", twins, twins, merged('5, "x"', '2, "y"')],
  "passes a copy's literals in the wrong order": [
    "duplication",
    "src/index.js",
    twins,
    twins,
    merged('"x", 2', '"y", 5'),
  ],
  "changes this in TypeScript": js(
    "function h(s: Box) { const run = s.run; return run(); }",
    "return h(a);",
    "return a.run();",
    "inline",
    "src/index.ts",
  ),
  "swaps two Python keyword arguments": py(
    "def _h(s, t):\n    return use(low=s, high=t)",
    "return _h(a, b)",
    "return use(low=b, high=a)",
  ),
  "renames a Python keyword argument": py("def _h(s):\n    return use(low=s)", "return _h(a)", "return use(high=a)"),
  "ignores the keywords of a Python call": py("def _h(s, t):\n    return s - t", "return _h(t=a, s=b)", "return a - b"),
  "swaps a Python tuple": py("def _h(s, t):\n    return s, t", "return _h(a, b)", "return b, a"),
  "turns a Python list into a generator": py(
    "def _h(s):\n    return [x.n for x in s]",
    "return _h(a)",
    "return (x.n for x in a)",
  ),
  "dedents a Python statement": py(
    "def _h(s):\n    for x in s:\n        x.open()\n        x.send()",
    "_h(a)",
    "for x in a:\n    x.open()\nx.send()",
  ),
  "overwrites a Python caller's variable": py(
    "def _h(s):\n    b = s.size()\n    return b * b",
    "c = _h(a)\nreturn c + b",
    "b = a.size()\nc = b * b\nreturn c + b",
  ),
  "drops the f of a Python string": py('def _h(s):\n    return f"id {s}"', "return _h(a)", 'return "id {a}"'),
  "swaps the bounds of a Python slice": py("def _h(s, t):\n    return s[t:]", "return _h(a, b)", "return a[:b]"),
  "catches another Python exception": py(
    "def _h(s):\n    try:\n        return s.get()\n    except (KeyError, OSError):\n        return 0",
    "return _h(a)",
    "try:\n    return a.get()\nexcept KeyError:\n    return 0",
  ),
  "drops a Python decorator with its function": withTop(
    "from functools import cache",
    py("@cache\ndef _h(s):\n    return load(s)", "return _h(a)", "return load(a)"),
  ),
  "turns a comment into a type-checker directive": [
    "comments",
    "src/index.ts",
    "// Here we go on to add one to the number given\nexport const f = (a) => a + 1;\n",
    "// Here we go on to add one to the number given",
    "// @ts-nocheck",
  ],
  "turns a comment into a bundler annotation": [
    "comments",
    "src/index.js",
    "/* Here we go on to set up the whole thing */ setUp();\n",
    "Here we go on to set up the whole thing",
    "@__PURE__",
  ],
  "turns a comment into a Go build constraint": [
    "comments",
    "a.go",
    "// This is the package that has the things\n\npackage a\n",
    "// This is the package that has the things",
    "//go:build ignore",
  ],
  "turns a comment into an encoding line": [
    "comments",
    "a.py",
    "# This is the module that has all the things\nx = 'é'\n",
    "This is the module that has all the things",
    "coding: latin-1",
  ],
  "turns a comment into a shebang": [
    "comments",
    "a.py",
    "# This is the module that has all the things\nx = 1\n",
    " This is the module that has all the things",
    "!/bin/sh",
  ],
  "turns a docstring into a doctest": [
    "comments",
    "a.py",
    'def _f():\n    """This function is the one that returns one."""\n    return 1\n',
    "This function is the one that returns one.",
    ">>> 1/0",
  ],
  "turns a comment into a deprecation": [
    "comments",
    "src/index.ts",
    "/** This function is the one that returns one. */\nexport const f = () => 1;\n",
    "This function is the one that returns one.",
    "@deprecated",
  ],
  "turns a comment into code": [
    "comments",
    "src/index.js",
    "export function f(a) {\n  // a.reset();\n  return a;\n}\n",
    "// a",
    "a",
  ],
  "removes a comment that holds a line break": [
    "comments",
    "src/index.js",
    "export function f(a) {\n  return /* the\n  value */ a;\n}\n",
    "/* the\n  value */ ",
    "",
  ],
  "removes a cgo export": ["comments", "a.go", go("//export Add\nfunc Add() {}"), "//export Add\n", ""],
  "removes a log that advances an iterator": [
    "debug",
    "src/index.js",
    "export function f(a) {\n  console.log([...a]);\n  return a;\n}\n",
    "  console.log([...a]);\n",
    "",
  ],
  "removes a log that shifts": [
    "debug",
    "src/index.js",
    "export function f(a) {\n  console.log(`x $" + "{a.shift()}`);\n  return a;\n}\n",
    "  console.log(`x $" + "{a.shift()}`);\n",
    "",
  ],
  "removes a print that drains a generator": [
    "debug",
    "a.py",
    "def f(a):\n    print(list(a))\n    return a\n",
    "    print(list(a))\n",
    "",
  ],
  "removes a Go print that receives": [
    "debug",
    "a.go",
    go("func F(c chan int) int {\n\tfmt.Println(<-c)\n\treturn 1\n}"),
    "\tfmt.Println(<-c)\n",
    "",
  ],
  "removes a Go print that is a variable's only use": [
    "debug",
    "a.go",
    go("func F() int {\n\tn, m := Pair()\n\tfmt.Println(m)\n\treturn n\n}"),
    "\tfmt.Println(m)\n",
    "",
  ],
  "removes a Go print that reports an error": [
    "debug",
    "a.go",
    go("func F(err error) int {\n\tif err != nil {\n\t\tfmt.Println(err)\n\t\treturn 0\n\t}\n\treturn 1\n}"),
    "\t\tfmt.Println(err)\n",
    "",
  ],
  "removes the output of a Go program": [
    "debug",
    "main.go",
    go('func main() {\n\tn := Sum()\n\tSave(n)\n\tfmt.Println("total", n)\n}').replace("package a", "package main"),
    '\tfmt.Println("total", n)\n',
    "",
  ],
  "removes a log from a promise's error handler": [
    "debug",
    "src/index.js",
    "export const f = (a) => a.catch((error) => {\n  console.log(error);\n  return 0;\n});\n",
    "  console.log(error);\n",
    "",
  ],
  "removes the log that a logger is for": [
    "debug",
    "src/index.js",
    "export function logLine(text) {\n  console.log(text);\n  return text;\n}\n",
    "  console.log(text);\n",
    "",
  ],
  "removes a Go function that is linked by name": [
    "dead-code",
    "a.go",
    go("//go:linkname now time.now\nfunc now() int { return 1 }"),
    "func now() int { return 1 }\n",
    "",
  ],
  "removes a variable whose value is a call": [
    "imports",
    "src/index.js",
    "export function f(a) {\n  const unused = a.pop();\n  return a;\n}\n",
    "  const unused = a.pop();\n",
    "",
  ],
};
