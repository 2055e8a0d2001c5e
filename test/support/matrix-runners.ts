import type { Files } from "./repository.ts";

/** What one package of the matrix is to hold. */
export interface Member {
  name: string;
  hasKnownFailure: boolean;
  /** Whether a test expects the DEBUG log of its `orders` module. */
  hasGuard: boolean;
  bails: boolean;
}

export interface MemberSource {
  manifest: { scripts: { test: string }; [key: string]: unknown };
  files: Files;
  /** Each file with a fix in it, and the text that the fix removes. The first is the one that a guard expects. */
  slop: [string, string][];
}

type Case = [title: string, body: string];

// Jest and vitest start with the largest file, and the known failure must come first.
const padding = "\n".repeat(500);

function javascript(
  member: Member,
  script: string,
  { isCommonJs = false, prelude = "", config = {} } = {},
): MemberSource {
  const module = (name: string, statement: string) =>
    isCommonJs
      ? `function ${name}(id) {\n  ${statement}\n  return id;\n}\n\nmodule.exports = { ${name} };\n`
      : `export function ${name}(id) {\n  ${statement}\n  return id;\n}\n`;
  const load = isCommonJs
    ? 'const { accept } = require("../src/orders.js");'
    : 'import { accept } from "../src/orders.js";';
  const suite = (...cases: (Case | false)[]) =>
    [prelude, load, ...cases.flatMap((test) => (test ? `it("${test[0]}", () => { ${test[1]} });` : []))].join("\n");

  const countLogs =
    "const log = console.log; let calls = 0; console.log = () => calls++; accept(7); console.log = log;";
  const first = suite(
    ["accepts", "accept(1);"],
    member.hasKnownFailure && ["is known to fail", 'throw new Error("known");'],
  );
  const second = suite(
    ["accepts again", "accept(2);"],
    member.hasGuard && ["logs", `${countLogs} if (!calls) throw new Error("no log");`],
  );

  return {
    manifest: { type: isCommonJs ? "commonjs" : "module", exports: { "./*": "./src/*.js" }, scripts: { test: script } },
    files: {
      "src/orders.js": module("accept", 'console.log("DEBUG: order", id);'),
      "src/prices.js": module("price", 'console.log("DEBUG: price", id);'),
      "src/stock.js": module("reserve", "const unused = 1;"),
      "test/a.test.js": first + padding,
      "test/b.test.js": second,
      ...(member.bails ? config : {}),
    },
    slop: [
      ["src/orders.js", "DEBUG"],
      ["src/prices.js", "DEBUG"],
      ["src/stock.js", "unused"],
    ],
  };
}

function python({ name, hasKnownFailure, hasGuard }: Member, script: string, config: Files = {}): MemberSource {
  const suite = (...cases: (Case | false)[]) =>
    [
      `import contextlib, io, unittest\nfrom ${name}.orders import accept\n\nclass Orders(unittest.TestCase):`,
      ...cases.flatMap((test) => (test ? `    def test_${test[0]}(self):\n        ${test[1]}` : [])),
    ].join("\n");
  const guard =
    'with contextlib.redirect_stdout(io.StringIO()) as out: accept(7)\n        self.assertIn("7", out.getvalue())';

  return {
    manifest: { scripts: { test: script } },
    files: {
      [`${name}/__init__.py`]: `from .orders import accept\nfrom .prices import price\nfrom .stock import reserve\n`,
      [`${name}/orders.py`]: 'def accept(order):\n    print("DEBUG: order", order)\n    return order\n',
      [`${name}/prices.py`]: 'def price(order):\n    print("DEBUG: price", order)\n    return order\n',
      [`${name}/stock.py`]: "import os\n\n\ndef reserve(order):\n    return order\n",
      [`test_${name}_a.py`]: suite(["accepts", "accept(1)"], hasKnownFailure && ["known", "self.fail()"]),
      [`test_${name}_b.py`]: suite(["accepts_again", "accept(2)"], hasGuard && ["logs", guard]),
      ...config,
    },
    slop: [
      [`${name}/orders.py`, "DEBUG"],
      [`${name}/prices.py`, "DEBUG"],
      [`${name}/stock.py`, "import os"],
    ],
  };
}

export const runners = {
  "exit code": (member) =>
    javascript(member, "node test/a.test.js && node test/b.test.js", { prelude: "const it = (_, test) => test();" }),
  "node:test": (member) => javascript(member, "node --test", { prelude: 'import { it } from "node:test";' }),
  jest: (member) =>
    javascript(member, "jest --runInBand", { isCommonJs: true, config: { "jest.config.json": '{ "bail": 1 }' } }),
  vitest: (member) =>
    javascript(member, "vitest run --no-file-parallelism", {
      prelude: 'import { it } from "vitest";',
      config: { "vitest.config.js": "export default { test: { bail: 1 } };\n" },
    }),
  mocha: (member) => javascript(member, "mocha", { config: { ".mocharc.json": '{ "bail": true }' } }),
  pytest: (member) =>
    python(member, "python3 -m pytest", member.bails ? { "pytest.ini": "[pytest]\naddopts = -x\n" } : {}),
  unittest: (member) => python(member, `python3 -m unittest${member.bails ? " --failfast" : ""}`),
} satisfies Record<string, (member: Member) => MemberSource>;
