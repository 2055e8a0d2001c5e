/** What a careful model would write. Each case has a folder of its own, whose `main` the tests run. */
export interface EverydayEdit {
  pass: string;
  files: Record<string, string>;
  /** Passages, each followed by what replaces it, or a new file's text. */
  edits: Record<string, string[] | string>;
}

const one = (pass: string, path: string, code: string, ...edit: string[]): EverydayEdit => ({
  pass,
  files: { [path]: code },
  edits: { [path]: edit },
});

/** `layer` is deleted from the top of the file. */
const without = (pass: string, path: string, layer: string, rest: string, ...edit: string[]) =>
  one(pass, path, layer + rest, layer, "", ...edit);

const rows = '[{ size: 9, name: " a" }, { size: 8, name: "c" }, { size: 1, name: "b" }]';
const pyRows = '[{"size": 9, "name": " a"}, {"size": 1, "name": "b"}]';
const jsBody = (limit: string, glue: string, list = "rows", item = "row") => `{
  const names = [];
  for (const ${item} of ${list}) {
    if (${item}.size > ${limit} && ${item}.name.trim() !== "") {
      names.push(${item}.name.trim().toUpperCase());
    }
  }
  names.sort((a, b) => a.localeCompare(b));
  return names.length === 0 ? "none" : names.join(${glue});
}
`;
const pyBody = (limit: string, glue: string) => `
    names = []
    for row in rows:
        if row["size"] > ${limit} and row["name"].strip() != "":
            names.append(row["name"].strip().upper())
    names.sort(key=lambda name: name.lower())
    return ${glue}.join(names) if names else "none"
`;
const big = `function big(rows) ${jsBody("2", '", "')}`;
const huge = `function huge(items) ${jsBody("5", '"; "', "items", "item")}`;
const shared = `function namesOver(rows, limit, glue) ${jsBody("limit", "glue")}`;
const callsBig = 'function big(rows) {\n  return namesOver(rows, 2, ", ");\n}\n';
const callsHuge = 'function huge(items) {\n  return namesOver(items, 5, "; ");\n}\n';
const runsBoth = `function main() {\n  return [big(${rows}), big([]), huge(${rows}), huge([])];\n}\n`;
const pyBig = `def big(rows):${pyBody("2", '", "')}`;
const pyHuge = `def huge(rows):${pyBody("5", '"; "')}`;
const pyShared = `def names_over(rows, limit, glue):${pyBody("limit", "glue")}`;
const pyCallsBig = 'def big(rows):\n    return names_over(rows, 2, ", ")\n';
const pyCallsHuge = 'def huge(rows):\n    return names_over(rows, limit=5, glue="; ")\n';
const pyRunsBoth = `def main():\n    return [big(${pyRows}), big([]), huge(${pyRows}), huge([])]\n`;
const typed = (code: string) =>
  code
    .replace(
      /\((rows|items)(, limit, glue)?\) \{/g,
      (_, list, more) => `(${list}: Row[]${more ? ", limit: number, glue: string" : ""}): string {`,
    )
    .replace("names = []", "names: string[] = []");

const esm = {
  "mod.js": `import { huge } from "./other.js";\n\n${big}\nexport ${runsBoth}`,
  "other.js": `export ${huge}`,
};
const cjs = {
  "mod.cjs": `const { huge } = require("./other.cjs");\n\n${big}\n${runsBoth}\nmodule.exports = { main };\n`,
  "other.cjs": `${huge}\nmodule.exports = { huge };\n`,
};
const python = { "mod.py": `from .other import huge\n\n\n${pyBig}\n\n${pyRunsBoth}`, "other.py": pyHuge };

export const rewrites: Record<string, EverydayEdit> = {
  "a helper with other names and a temporary": without(
    "inline",
    "mod.js",
    "function processData(input) {\n  const result = input.trim().toLowerCase();\n  return result;\n}\n\n",
    'export function main(name = " A") {\n  const slug = processData(name);\n  return `/u/$' + "{slug}`;\n}\n",
    "processData(name)",
    "name.trim().toLowerCase()",
  ),
  "a helper with an options object": without(
    "inline",
    "mod.js",
    "function helper({ width, height }) {\n  return width * height;\n}\n\n",
    "export function main(a = 1, b = 2) {\n  return helper({ width: a, height: b }) + 1;\n}\n",
    "helper({ width: a, height: b })",
    "a * b",
  ),
  "a helper with an unused default": without(
    "inline",
    "mod.js",
    'function helper(list, glue = ", ") {\n  return list.join(glue);\n}\n\n',
    "export const main = (list = [1]) => helper(list);\n",
    "helper(list)",
    'list.join(", ")',
  ),
  "a negated helper": without(
    "inline",
    "mod.js",
    "function helper(a, b) {\n  return a === b;\n}\n\n",
    "export function main(x = 1, y = 2) {\n  return !helper(x, y);\n}\n",
    "!helper(x, y)",
    "x !== y",
  ),
  "a helper whose argument is a call": without(
    "inline",
    "mod.js",
    "function doWork(value) {\n  return JSON.stringify(value, null, 2);\n}\n\n",
    "export function main(map = new Map()) {\n  return doWork(Object.fromEntries(map));\n}\n",
    "doWork(Object.fromEntries(map))",
    "JSON.stringify(Object.fromEntries(map), null, 2)",
  ),
  "an async helper": without(
    "inline",
    "mod.js",
    "async function helper(source) {\n  const reply = await source.get();\n  return reply.body;\n}\n\n",
    "export async function main(db = { get: async () => ({}) }) {\n  const body = await helper(db);\n  return [body];\n}\n",
    "  const body = await helper(db);\n  return [body];",
    "  const reply = await db.get();\n  return [reply.body];",
  ),
  "a helper with a guard, inside a loop": without(
    "inline",
    "mod.js",
    "function handleItem(out, item) {\n  if (!item) return;\n  out.push(item);\n}\n\n",
    "export function main(list = [0, 1]) {\n  const kept = [];\n  for (const each of list) {\n    handleItem(kept, each);\n  }\n  return kept;\n}\n",
    "handleItem(kept, each);",
    "if (each) kept.push(each);",
  ),
  "a helper that builds an object": without(
    "inline",
    "mod.js",
    "function helper(id, label) {\n  return { id, label };\n}\n\n",
    'export const main = (users = [{ key: 1, name: "a" }]) => users.map((user) => helper(user.key, user.name));\n',
    "helper(user.key, user.name)",
    "({ id: user.key, label: user.name })",
  ),
  "a typed helper": without(
    "inline",
    "mod.ts",
    "function processValue(value: number): string {\n  const rounded: number = Math.round(value);\n  return `$" +
      "{rounded}%`;\n}\n\n",
    "export function main(share: number = 0.5): string {\n  return processValue(share * 100);\n}\n",
    "processValue(share * 100)",
    "`$" + "{Math.round(share * 100)}%`",
  ),
  "a CommonJS helper": without(
    "inline",
    "mod.cjs",
    "function helper(text) {\n  return text.split(',').length;\n}\n\n",
    "exports.main = function (line = 'a') {\n  return helper(line) - 1;\n};\n",
    "helper(line)",
    "line.split(',').length",
  ),
  "a Python helper with a temporary": without(
    "inline",
    "mod.py",
    'def _process_data(data):\n    """Process the data."""\n    result = data.strip().lower()\n    return result\n\n\n',
    'def main(name=" A"):\n    return f"/u/{_process_data(name)}"\n',
    "_process_data(name)",
    "name.strip().lower()",
  ),
  "a Python helper called by keyword": without(
    "inline",
    "mod.py",
    "def _helper(items, floor=0):\n    return [x for x in items if x > floor]\n\n\n",
    "def main(values=(1, 5)):\n    return sum(_helper(values, floor=2))\n",
    "_helper(values, floor=2)",
    "[v for v in values if v > 2]",
  ),
  "a Python helper that opens a file": without(
    "inline",
    "mod.py",
    "def _helper(path):\n    with open(path) as handle:\n        return handle.read()\n\n\n",
    "def main(name=__file__):\n    text = _helper(name)\n    return len(text)\n",
    "    text = _helper(name)\n",
    "    with open(name) as handle:\n        text = handle.read()\n",
  ),
  "two copies in one file": one(
    "duplication",
    "mod.js",
    `${big}\n${huge}\nexport ${runsBoth}`,
    big,
    `${shared}\n${callsBig}`,
    huge,
    callsHuge,
  ),
  "two private copies and their calls": one(
    "duplication",
    "mod.js",
    `${big}\n${huge}\nexport ${runsBoth}`,
    `${big}\n${huge}`,
    shared,
    `big(${rows}), big([]), huge(${rows}), huge([])`,
    `namesOver(${rows}, 2, ", "), namesOver([], 2, ", "), namesOver(${rows}, 5, "; "), namesOver([], 5, "; ")`,
  ),
  "two typed copies": one(
    "duplication",
    "mod.ts",
    typed(`type Row = { size: number; name: string };\n\n${big}\n`) + typed(`${huge}\nexport ${runsBoth}`),
    typed(big),
    `${typed(shared)}\n${typed(callsBig)}`,
    typed(huge),
    typed(callsHuge),
  ),
  "two Python copies": one(
    "duplication",
    "mod.py",
    `${pyBig}\n\n${pyHuge}\n\n${pyRunsBoth}`,
    pyBig,
    `${pyShared}\n\n${pyCallsBig}`,
    pyHuge,
    pyCallsHuge,
  ),
  "copies into an ES module that exists": {
    pass: "duplication",
    files: esm,
    edits: {
      "mod.js": ["{ huge }", "{ huge, namesOver }", big, callsBig],
      "other.js": [huge, `${shared}\nexport ${callsHuge}`],
    },
  },
  "copies into a new ES module": {
    pass: "duplication",
    files: esm,
    edits: {
      "mod.js": ["import", 'import { namesOver } from "./names.js";\nimport', big, callsBig],
      "other.js": [`export ${huge}`, `import { namesOver } from "./names.js";\n\nexport ${callsHuge}`],
      "names.js": `export ${shared}`,
    },
  },
  "copies into a CommonJS module that exists": {
    pass: "duplication",
    files: cjs,
    edits: {
      "mod.cjs": ["{ huge }", "{ huge, namesOver }", big, callsBig],
      "other.cjs": [huge, `${shared}\n${callsHuge}`, "{ huge }", "{ huge, namesOver }"],
    },
  },
  "copies into a new CommonJS module": {
    pass: "duplication",
    files: cjs,
    edits: {
      "mod.cjs": ["const", 'const { namesOver } = require("./names.cjs");\nconst', big, callsBig],
      "other.cjs": [huge, `const { namesOver } = require("./names.cjs");\n\n${callsHuge}`],
      "names.cjs": `${shared}\nmodule.exports = { namesOver };\n`,
    },
  },
  "copies into a Python module that exists": {
    pass: "duplication",
    files: python,
    edits: {
      "mod.py": ["import huge", "import huge, names_over", pyBig, pyCallsBig],
      "other.py": [pyHuge, `${pyShared}\n\n${pyCallsHuge}`],
    },
  },
  "copies into a new Python module": {
    pass: "duplication",
    files: python,
    edits: {
      "mod.py": ["from", "from .names import names_over\nfrom", pyBig, pyCallsBig],
      "other.py": [pyHuge, `from .names import names_over\n\n\n${pyCallsHuge}`],
      "names.py": pyShared,
    },
  },
  "a flag that is never set, with the arm that never runs": one(
    "over-engineering",
    "mod.js",
    'function label(text, loud) {\n  return loud ? text.toUpperCase() : text.trim();\n}\n\nexport const main = () => [label("a", false), label("b", false)];\n',
    "text, loud",
    "text",
    "loud ? text.toUpperCase() : ",
    "",
    '"a", false',
    '"a"',
    '"b", false',
    '"b"',
  ),
  "a Python flag that nobody passes": one(
    "over-engineering",
    "mod.py",
    'def _label(text, loud=False):\n    if loud:\n        text = text.upper() + "!"\n    return text.strip()\n\n\ndef main():\n    return _label("a"), _label("b")\n',
    ", loud=False",
    "",
    '    if loud:\n        text = text.upper() + "!"\n',
    "",
  ),
  "a factory class": one(
    "over-engineering",
    "mod.js",
    'class Mailer {\n  constructor(host) {\n    this.host = host;\n  }\n}\n\nclass MailerFactory {\n  static create(host) {\n    return new Mailer(host);\n  }\n}\n\nexport const main = () => MailerFactory.create("a");\n',
    "class MailerFactory {\n  static create(host) {\n    return new Mailer(host);\n  }\n}\n\n",
    "",
    "MailerFactory.create",
    "new Mailer",
  ),
  "a factory with a switch of one case": without(
    "over-engineering",
    "mod.js",
    'function createStore(kind) {\n  switch (kind) {\n    case "memory":\n      return new Map();\n    default:\n      throw new Error(`Unknown store $' +
      "{kind}`);\n  }\n}\n\n",
    'export function main() {\n  const store = createStore("memory");\n  return store.size;\n}\n',
    'createStore("memory")',
    "new Map()",
  ),
  "a Python factory": without(
    "over-engineering",
    "mod.py",
    "class _CartFactory:\n    def create(self, owner):\n        return Cart(owner)\n\n\n",
    'class Cart:\n    def __init__(self, owner):\n        self.owner = owner\n\n\ndef main():\n    factory = _CartFactory()\n    return factory.create("a")\n',
    '    factory = _CartFactory()\n    return factory.create("a")',
    '    return Cart("a")',
  ),
  "a strategy interface with one class": without(
    "over-engineering",
    "mod.ts",
    "interface PriceStrategy {\n  price(net: number): number;\n}\n\n",
    "class FlatPrice implements PriceStrategy {\n  price(net: number) {\n    return net + 4;\n  }\n}\n\nconst strategy: PriceStrategy = new FlatPrice();\nexport const main = (net = 1) => strategy.price(net);\n",
    " implements PriceStrategy",
    "",
    ": PriceStrategy",
    "",
  ),
  "a strategy, its class and its instance": without(
    "over-engineering",
    "mod.js",
    'class PriceStrategy {\n  price() {\n    throw new Error("abstract");\n  }\n}\n\nclass FlatPrice extends PriceStrategy {\n  price(net) {\n    return net + 4;\n  }\n}\n\nconst strategy = new FlatPrice();\n\n',
    "export const main = (net = 1) => strategy.price(net);\n",
    "strategy.price(net)",
    "net + 4",
  ),
  "a base class that only throws": without(
    "over-engineering",
    "mod.js",
    'class PriceStrategy {\n  price() {\n    throw new Error("abstract");\n  }\n}\n\n',
    "class FlatPrice extends PriceStrategy {\n  constructor(fee) {\n    super();\n    this.fee = fee;\n  }\n\n  price(net) {\n    return net + this.fee;\n  }\n}\n\nexport const main = (net = 1) => new FlatPrice(4).price(net);\n",
    " extends PriceStrategy",
    "",
    "    super();\n",
    "",
  ),
  "a Python abstract class with one subclass": one(
    "over-engineering",
    "mod.py",
    "from abc import ABC, abstractmethod\n\n\nclass _Pricing(ABC):\n    @abstractmethod\n    def price(self, net):\n        raise NotImplementedError\n\n\nclass _Flat(_Pricing):\n    def price(self, net):\n        return net + 4\n\n\ndef main():\n    return _Flat().price(1)\n",
    "from abc import ABC, abstractmethod\n\n\nclass _Pricing(ABC):\n    @abstractmethod\n    def price(self, net):\n        raise NotImplementedError\n\n\n",
    "",
    "(_Pricing)",
    "",
  ),
  "a comparison of a boolean with True": one(
    "over-engineering",
    "mod.py",
    "def main(ok: bool = True):\n    return 1 + (ok == True)\n",
    "(ok == True)",
    "ok",
  ),
};

export const confined: Record<string, EverydayEdit> = {
  "a wordy comment reworded": one(
    "comments",
    "mod.js",
    "// This function is responsible for taking the list of prices that is passed in\n// and then going through each one of them and computing the total in cents.\nexport const main = () => 1;\n",
    "This function is responsible for taking the list of prices that is passed in\n// and then going through each one of them and computing the total in cents.",
    "The total, in cents.",
  ),
  "a doc block cut to one line": one(
    "comments",
    "mod.js",
    "/**\n * This function gets the total, in cents.\n *\n * @param rows - The rows.\n * @returns The total.\n */\nconst total = (rows) => rows.length;\nexport const main = () => total([]);\n",
    "/**\n * This function gets the total, in cents.\n *\n * @param rows - The rows.\n * @returns The total.\n */",
    "/** In cents. */",
  ),
  "a doc block shortened around its types": one(
    "comments",
    "mod.js",
    "/**\n * This function is responsible for getting the total, in cents.\n * It takes the rows and returns the total.\n * @param {number[]} rows - The rows.\n * @returns {number} The total.\n */\nconst total = (rows) => rows.length;\nexport const main = () => total([]);\n",
    "This function is responsible for getting the total, in cents.\n * It takes the rows and returns the total.",
    "The total, in cents.",
  ),
  "a docstring cut to one line": one(
    "comments",
    "mod.py",
    'def main(rows=()):\n    """\n    This function gets the total, in cents.\n\n    Args:\n        rows: The rows.\n\n    Returns:\n        The total.\n    """\n    return len(rows)\n',
    "\n    This function gets the total, in cents.\n\n    Args:\n        rows: The rows.\n\n    Returns:\n        The total.\n    ",
    "Total in cents.",
  ),
  "a doubtful log": one(
    "debug",
    "mod.js",
    'export function main(a = [1]) {\n  console.log("Processing", a.length, JSON.stringify(a));\n  return a;\n}\n',
    '  console.log("Processing", a.length, JSON.stringify(a));\n',
    "",
  ),
  "a doubtful print": one(
    "debug",
    "mod.py",
    'def total(a):\n    print(f"Processing {len(a)} items")\n    return a\n\n\ndef main():\n    return total([])\n',
    '    print(f"Processing {len(a)} items")\n',
    "",
  ),
  "a Go print and its import": one(
    "debug",
    "mod.go",
    'package a\n\nimport "fmt"\n\nfunc Total(n int) int {\n\tfmt.Println("n is", n)\n\treturn n\n}\n',
    'import "fmt"\n\n',
    "",
    '\tfmt.Println("n is", n)\n',
    "",
  ),
  "an unused Go function": without(
    "dead-code",
    "mod.go",
    "package a\n\n// legacyTrim trims.\nfunc legacyTrim(s string) string {\n\treturn s[1:]\n}\n",
    "\nfunc Total() int { return 1 }\n",
    "\nfunc Total",
    "package a\n\nfunc Total",
  ),
  "an unused Rust function": without(
    "dead-code",
    "mod.rs",
    "/// Doubles.\nfn legacy_double(n: i32) -> i32 {\n    n.pow(1) * 2\n}\n\n",
    "pub fn total() -> i32 {\n    1\n}\n",
  ),
};
