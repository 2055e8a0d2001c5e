import { nearDuplicate } from "../../../../src/passes/duplication/javascript/near-duplicate.ts";
import { testRule } from "../../../support/rule-tester.ts";

const loader = (name: string, table = "users") => `export async function ${name}(db, id) {
  const rows = await db.select("${table}").where({ id, deleted: false }).limit(1);
  if (rows.length === 0) {
    throw new NotFound("${table}", id);
  }
  return { ...rows[0], loadedAt: Date.now(), source: db.name };
}
`;
const sameShape = `export async function render(page, key) {
  const parts = await page.find("header").filter({ key, hidden: true }).take(3);
  if (parts.size === 2) {
    throw new Overflow("layout", key);
  }
  return { ...parts[4], seed: Math.random(), theme: page.colour };
}
`;
const steps = `  const totals = new Map();
  for (const line of order.lines) {
    if (line.quantity <= 0 || line.cancelled) continue;
    const price = line.unitPrice * line.quantity - (line.discount ?? 0);
    totals.set(line.currency, (totals.get(line.currency) ?? 0) + price);
  }
  if (totals.size > 1) {
    throw new Error("mixed currencies");
  }
  const [currency, amount] = totals.entries().next().value;
  const tax = Math.round(amount * order.taxRate);
  const gross = amount + tax + order.shipping.cost;
`;
const table = (name: string) =>
  `export function ${name}() {\n  return {\n${[..."abcdefghijklmnopqrst"].map((key) => `    ${key}: "${key}",\n`).join("")}  };\n}\n`;
const short = `function isLive(parts) {
  for (const part of parts) {
    if (part.state.open && part.readers.size > 0) return true;
  }
  return false;
}
`;
const original = { "src/a.js": loader("loadUser") };

const sumOf = (name, field) => `export function ${name}(items) {
  let total = 0;
  for (const item of items) {
    if (item.active) {
      total += item.${field} * item.quantity;
    }
  }
  return Math.round(total);
}
`;

testRule(nearDuplicate, {
  reports: {
    "a small loop that is copied with another field": {
      code: sumOf("totalWeight", "grams"),
      files: { "src/a.js": sumOf("totalPrice", "cents") },
    },
    "a copy in another file with another literal": {
      code: loader("loadOrder", "orders"),
      files: original,
      message: "`loadOrder` repeats `loadUser` at src/a.js:1",
      for: "agent",
    },
    "a typed copy of untyped code": {
      path: "src/b.ts",
      code: loader("loadOrder").replace("rows =", "rows: Row[] ="),
      files: original,
    },
    "a long run of statements once": {
      code: `function quote(order) {\n${steps}  return gross;\n}\nfunction bill(order) {\n  lock(order);\n${steps}  charge(gross, currency);\n}\n`,
      message: "These 12 lines repeat the code at src/api.js:2",
      count: 1,
    },
    "a short helper that is repeated word for word": { code: short, files: { "src/a.js": short } },
    "each further copy": { code: loader("a") + loader("b") + loader("c"), count: 2 },
  },
  ignores: {
    "code that only shares a shape": { code: sameShape, files: original },
    "a copy with another operator": { code: loader("loadOrder").replace("===", "!=="), files: original },
    "a copy that a rule can fix": `${loader("loadUser")}${loader("readUser").replace("export ", "")}readUser(db, 1);\n`,
    "a short helper under another name": { code: short.replace("isLive", "isOpen"), files: { "src/a.js": short } },
    "a short helper with another literal": { code: short.replace("0", "1"), files: { "src/a.js": short } },
    "tables of values": table("english") + table("french"),
    accessors: "class A {\n  get a() { return this.state.a; }\n  get b() { return this.state.b; }\n}\n",
    "a copy of a test's helper": { code: loader("load"), files: { "src/a.test.js": loader("load") } },
    "a copy of an example": { code: loader("load"), files: { "examples/a.js": loader("load") } },
    "a copy in another package": {
      code: loader("load"),
      files: { "lib/package.json": "{}", "lib/a.js": loader("load") },
    },
  },
});
