import { describe, expect, test } from "vitest";
import { verdictOn } from "./harness.ts";

const clamp =
  "function clamp(n) {\n  const low = Math.max(n, 0);\n  return low > 9 ? 9 : Math.round(low * 2) / 2;\n}\n";
const user = (name: string) => `${clamp}\nexport function ${name}(n) {\n  return [clamp(n)];\n}\n`;
const app = {
  "src/index.js": 'export { a } from "./a.js";\nexport { b } from "./b.js";\n',
  "src/a.js": user("a"),
  "src/b.js": user("b"),
};
const importClamp = (from: string) => [clamp, `import { clamp } from "${from}";\n`];
const toShared = (shared: string) =>
  verdictOn("duplication", app, {
    "src/a.js": importClamp("./clamp.js"),
    "src/b.js": importClamp("./clamp.js"),
    "src/clamp.js": shared,
  });
const inFile = (pass: Parameters<typeof verdictOn>[0], path: string, code: string, ...edit: string[]) =>
  verdictOn(pass, { [path]: code }, { [path]: edit });

describe("merging copies across files", () => {
  test("may export one copy and import it", async () => {
    const edits = { "src/a.js": ["function clamp", "export function clamp"], "src/b.js": importClamp("./a.js") };
    expect(await verdictOn("duplication", app, edits)).toBe("rewrite");
  });

  test("may move them to a new module", async () => {
    expect(await toShared(`export ${clamp}`)).toBe("rewrite");
  });

  test("may do so in CommonJS", async () => {
    const body = `${clamp.slice(0, -2)}  // end\n}\n`
      .replace("  // end\n", "")
      .replace("return", "if (low === n && low % 2 === 0) return low;\n  return");
    const cjs = (name: string) =>
      `${body}\nfunction ${name}(n) {\n  return [clamp(n)];\n}\n\nmodule.exports = { ${name} };\n`;
    const load = [body, 'const { clamp } = require("./clamp.cjs");\n'];
    const edits = { "a.cjs": load, "b.cjs": load, "clamp.cjs": `"use strict";\n${body}module.exports = { clamp };\n` };
    expect(await verdictOn("duplication", { "a.cjs": cjs("a"), "b.cjs": cjs("b") }, edits)).toBe("rewrite");
  });

  test("may do so in Python", async () => {
    const copy = "def _clamp(n):\n    low = max(n, 0)\n    return 9 if low > 9 else round(low * 2) / 2\n";
    const module = (name: string) => `${copy}\n\ndef ${name}(n):\n    return [_clamp(n)]\n`;
    const load = [copy, "from ._limits import clamp\n", "[_clamp", "[clamp"];
    const files = { "pkg/__init__.py": "", "pkg/a.py": module("a"), "pkg/b.py": module("b") };
    const edits = { "pkg/a.py": load, "pkg/b.py": load, "pkg/_limits.py": copy.replace("_clamp", "clamp") };
    expect(await verdictOn("duplication", files, edits)).toBe("rewrite");
  });

  test("may not change the code on the way", async () => {
    expect(await toShared(`export ${clamp.replace("> 9", ">= 9")}`)).toMatch(/changes what/);
    expect(await toShared(`export ${clamp.replace("max", "min")}`)).toMatch(/changes what/);
  });

  test("may not bring anything along in the new module", async () => {
    expect(await toShared(`export ${clamp}Math.seed = 1;\n`)).toMatch(/top level of src\/clamp.js/);
    expect(await toShared(`export ${clamp}export const z = 1;\n`)).toMatch(/which nothing uses/);
  });

  test("must import what exists", async () => {
    expect(await verdictOn("duplication", app, { "src/b.js": importClamp("./a.js") })).toMatch(/does not export/);
    expect(await verdictOn("duplication", app, { "src/b.js": importClamp("./none.js") })).toMatch(/does not resolve/);
  });

  test("may make no import cycle", async () => {
    const files = { ...app, "src/a.js": `import "./b.js";\nexport ${user("a")}` };
    expect(await verdictOn("duplication", files, { "src/b.js": importClamp("./a.js") })).toMatch(/cycle/);
  });

  test("may not reach into another package", async () => {
    const files = { ...app, "lib/package.json": '{ "name": "lib" }', "lib/c.js": `export ${clamp}` };
    expect(await verdictOn("duplication", files, { "src/b.js": importClamp("../lib/c.js") })).toMatch(
      /another package/,
    );
  });

  test("may not merge copies whose same names mean other things", async () => {
    const module = (name: string, top: number) => `export const TOP = ${top};\n${user(name).replaceAll("9", "TOP")}`;
    const edits = {
      "src/a.js": ["function clamp", "export function clamp"],
      "src/b.js": [clamp.replaceAll("9", "TOP"), 'import { clamp } from "./a.js";\n'],
    };
    expect(
      await verdictOn("duplication", { ...app, "src/a.js": module("a", 9), "src/b.js": module("b", 7) }, edits),
    ).toMatch(/changes what/);
  });

  test("may not share what each copy kept for itself", async () => {
    const counter = "const seen = new Set();\nfunction note(key) {\n  seen.add(key);\n  return seen.size + 1;\n}\n";
    const module = (name: string) => `${counter}export const ${name} = (key) => note(key);\n`;
    const edits = {
      "src/a.js": ["function note", "export function note"],
      "src/b.js": [counter, 'import { note } from "./a.js";\n'],
    };
    expect(await verdictOn("duplication", { ...app, "src/a.js": module("a"), "src/b.js": module("b") }, edits)).toMatch(
      /changes what/,
    );
  });
});

describe("a rewrite", () => {
  const helper = (body: string, call: string) =>
    `function h(a, b) {\n  return ${body};\n}\nexport function f(x, y) {\n  return ${call};\n}\n`;
  const inline = (body: string, call: string, result: string) =>
    inFile(
      "inline",
      "src/index.js",
      helper(body, call),
      `function h(a, b) {\n  return ${body};\n}\n`,
      "",
      call,
      result,
    );

  test("may put arguments in place of parameters", async () => {
    expect(await inline("a * b + a", "h(x, 3)", "x * 3 + x")).toBe("rewrite");
    expect(await inline("a + b", "h(x, y) * 2", "(x + y) * 2")).toBe("rewrite");
    expect(await inline("`${a}: ${b.name}`", "h(x, y)", "`${x}: ${y.name}`")).toBe("rewrite");
    expect(await inline("a - b", "h(y, x)", "y - x")).toBe("rewrite");
  });

  test("may not swap operands, or lose the parentheses that a call stood for", async () => {
    expect(await inline("a - b", "h(x, y)", "y - x")).toMatch(/changes what `f`/);
    expect(await inline("a + b", "h(x, y) * 2", "x + y * 2")).toMatch(/changes what `f`/);
    expect(await inline("a + b", "h(x, y)", "x + x")).toMatch(/changes what `f`/);
  });

  test("may not return another value, or make its calls in another order", async () => {
    expect(await inline("a", "h(x, y)", "y")).toMatch(/changes what `f`/);
    expect(await inline("[b.open(), a]", "h(x.shift(), y)", "[y.open(), x.shift()]")).toMatch(/changes what/);
  });

  test("may not evaluate an argument twice", async () => {
    expect(await inline("a + a + b", "h(x.next(), y)", "x.next() + x.next() + y")).toMatch(/next/);
  });

  test("may not drop a negation or an optional access, or read another member", async () => {
    expect(await inline("!a.ok", "h(x)", "x.ok")).toMatch(/changes what/);
    expect(await inline("a?.ok", "h(x)", "x.ok")).toMatch(/changes what/);
    expect(await inline("a.first", "h(x)", "x.last")).toMatch(/changes what/);
  });

  test("may not make anew at each use what was made once", async () => {
    const code = "const seen = new Set();\nexport function f(x) {\n  return seen.add(x).size;\n}\n";
    expect(
      await inFile("inline", "src/index.js", code, "const seen = new Set();\n", "", "seen.add", "new Set().add"),
    ).toMatch(/Set/);
  });

  test("may drop the await of a wrapper that goes, and no other", async () => {
    const wrapper = "async function load(db) {\n  return await db.get();\n}\n";
    const code = `${wrapper}export async function f(db) {\n  const row = await load(db);\n  return [row];\n}\n`;
    expect(await inFile("inline", "src/index.js", code, wrapper, "", "load(db)", "db.get()")).toBe("rewrite");
    expect(await inFile("inline", "src/index.js", code, wrapper, "", "await load(db)", "db.get()")).toMatch(/await/);
  });

  test("may not add any", async () => {
    const code = "function h(a: string) {\n  return a.trim();\n}\nexport const f = (x: string) => h(x);\n";
    expect(
      await inFile(
        "inline",
        "src/index.ts",
        code,
        code.slice(0, code.indexOf("export")),
        "",
        "h(x)",
        "(x as any).trim()",
      ),
    ).toMatch(/silences/);
  });

  test("may not take a helper that a test uses", async () => {
    const files = {
      "a.py": "def _h(a):\n    return a + 1\n\n\ndef f(x):\n    return _h(x)\n",
      "tests/test_a.py": 'patch("a._h")\n',
    };
    const edit = ["def _h(a):\n    return a + 1\n\n\n", "", "_h(x)", "x + 1"];
    expect(await verdictOn("inline", files, { "a.py": edit })).toMatch(/test_a.py uses/);
  });

  test("may remove a table with one strategy", async () => {
    const table = "const formats = { json: (row) => JSON.stringify(row, null, 2) };\n";
    const code = `${table}export function f(row) {\n  return formats["json"](row);\n}\n`;
    expect(
      await inFile(
        "over-engineering",
        "src/index.js",
        code,
        table,
        "",
        'formats["json"](row)',
        "JSON.stringify(row, null, 2)",
      ),
    ).toBe("rewrite");
    expect(
      await inFile(
        "over-engineering",
        "src/index.js",
        code,
        table,
        "",
        'formats["json"](row)',
        "JSON.stringify(row, null, 4)",
      ),
    ).toMatch(/changes what/);
  });
});

describe("a comment edit", () => {
  test("may not end a JavaScript statement by taking a line break", async () => {
    const code = "export function f() {\n  return /* one\n  */ 1;\n}\n";
    expect(await inFile("comments", "src/index.js", code, "/* one\n  */ ", "")).toMatch(/only remove comments/);
  });

  test("may not remove a docstring that a framework reads, or a doctest", async () => {
    const command = '@app.command()\ndef run():\n    """Run it."""\n    go()\n';
    expect(await inFile("comments", "a.py", command, '    """Run it."""\n', "")).toMatch(/read by the program/);

    const doctest = 'def _one():\n    """\n    >>> _one()\n    1\n    """\n    return 1\n';
    expect(await inFile("comments", "a.py", doctest, doctest.slice(12, doctest.indexOf("    return")), "")).toMatch(
      /comment/,
    );
  });

  test("may not leave a directive on other code", async () => {
    const code =
      'export function f(a) {\n  // eslint-disable-next-line no-console\n  console.log("a");\n  return a;\n}\n';
    expect(await inFile("debug", "src/index.js", code, '  console.log("a");\n', "")).toMatch(/other code/);
  });
});

describe("removing a declaration", () => {
  test("has no shape if its value does something or it registers itself", async () => {
    const timer = "const timer = setInterval(f, 5);\nexport function f() {}\n";
    expect(await inFile("dead-code", "src/index.js", timer, "const timer = setInterval(f, 5);\n", "")).toBe("rewrite");

    const hook = "@app.route\ndef _home():\n    return 1\nx = 1\n";
    expect(await inFile("dead-code", "a.py", hook, hook.slice(0, -6), "")).toBe("rewrite");
    expect(await inFile("over-engineering", "a.py", hook, hook.slice(0, -6), "")).toMatch(/cannot be seen/);
  });

  test("takes a variable along with the only log that read it", async () => {
    const code = "export function f(a) {\n  const twice = [a, a];\n  console.log(twice);\n  return a;\n}\n";
    expect(await inFile("debug", "src/index.js", code, "  const twice = [a, a];\n  console.log(twice);\n", "")).toBe(
      "shape: logs",
    );
  });
});
