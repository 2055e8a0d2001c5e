import { createHash } from "node:crypto";
import type { Files } from "../setup/folder.ts";

const functionsPerModule = 3;
const stepsPerFunction = 10;

const steps: ((amount: number) => string)[] = [
  (amount) => `total += items.length * ${amount};`,
  (amount) => `total = Math.max(total, ${amount});`,
  (amount) => `if (total > ${amount}) total -= items.length;`,
  (amount) => `for (const item of items) total += item % ${amount};`,
  (amount) => `total += items.filter((item) => item < ${amount}).length;`,
  (amount) => `while (total > ${amount}) total /= 2;`,
  (amount) => `total = items.includes(${amount}) ? total : -total;`,
  (amount) => `total ^= Number(items.at(${amount}) ?? 0);`,
];

/** Public modules that import each other as a tree and are no copies of one another, each with one unused import. */
export function generatedLibrary(moduleCount: number): Files {
  const modules = Array.from({ length: moduleCount }, (_, index) => [`src/module${index}.js`, moduleText(index)]);
  return libraryOf(Object.fromEntries(modules));
}

export function libraryOf(modules: Files): Files {
  const manifest = { name: "generated", version: "1.0.0", type: "module", exports: { "./*": "./src/*.js" } };
  return { "package.json": JSON.stringify(manifest), ...modules };
}

function moduleText(index: number): string {
  const parent = Math.floor((index - 1) / 2);
  const start = index === 0 ? "0" : `score${parent}_0(items)`;
  const imports = [
    'import { EOL } from "node:os";\n',
    index === 0 ? "" : `import { score${parent}_0 } from "./module${parent}.js";\n`,
  ];

  const names = Array.from({ length: functionsPerModule }, (_, position) => `score${index}_${position}`);
  return [imports.join(""), ...names.map((name) => functionText(name, start))].join("\n");
}

function functionText(name: string, start: string): string {
  const dice = createHash("sha256").update(name).digest().subarray(0, stepsPerFunction);
  const body = [...dice].map((roll) => steps[roll % steps.length]?.(roll + 2));
  const statements = [`let total = ${start};`, ...body, "return total;"];
  return `export function ${name}(items) {\n${statements.map((statement) => `  ${statement}\n`).join("")}}\n`;
}
