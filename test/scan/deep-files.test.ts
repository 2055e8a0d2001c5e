import { expect, test } from "vitest";
import { createRepository, slopfix, temporaryFolder } from "../support/repository.ts";
import { offline, sloppy } from "../support/sloppy.ts";
import { verdictOn } from "../verify/guards/harness.ts";

const many = (text: string) => text.repeat(60_000);
const tooDeep = "it nests deeper than 400 levels";

async function scanOf(cwd: string) {
  const { stdout, stderr, exitCode } = await slopfix(["scan", "--format", "json"], { cwd });
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  return JSON.parse(stdout);
}

const withDebugger = ({ findings }) =>
  findings.filter(({ rule }) => rule === "debugger-statement").map(({ file }) => file);

const deep = {
  "sum.js": `x = ${many("a +\n")}a;`,
  "calls.js": `x${many("\n.a()")};`,
  "ladder.js": `${many("if (a) b();\nelse ")}c();`,
  "arrows.js": `x = ${many("a =>\n")}a;`,
  "new.js": `${many("new\n")}A;`,
  "strings.js": `x = ${many('["]",\n')}${many("]\n")};`,
  "elements.tsx": `x = ${many("<a>\n")}${many("</a>\n")};`,
  "types.ts": `type A = ${many("B<\n")}C${many(">\n")};`,
  "sum.py": `x = ${many("a + ")}a\n`,
};

test.each(Object.entries(deep))("%s is skipped by name on the main thread", async (file, text) => {
  const result = await scanOf(temporaryFolder({ [file]: text, "z.js": sloppy("z") }));

  expect(result.skipped).toEqual([{ file, reason: tooDeep }]);
  expect(withDebugger(result)).toEqual(["z.js"]);
});

test("threads skip the same files, also those that only the main thread's stack would hold", async () => {
  const ternaries = `x = ${"a ? b :\n".repeat(5000)}c;`;
  const files = { ...deep, "one.js": ternaries, "other.js": ternaries };

  const result = await scanOf(temporaryFolder({ ...files, "z.js": sloppy("z") }));

  expect(Object.fromEntries(result.skipped.map(({ file, reason }) => [file, reason]))).toEqual(
    Object.fromEntries(Object.keys(files).map((file) => [file, tooDeep])),
  );
  expect(withDebugger(result)).toEqual(["z.js"]);
});

test("large flat files are read, and so is one with a deep comment or string", async () => {
  const files = {
    "comment.js": `export function f(a) {\n  debugger;\n  // a = ${many("a ? b : ")}c;\n}\n${many("\n")}`,
    "statements.js": `debugger\n${"f(1)\n".repeat(5000)}`,
    "string.js": `debugger;\nf(\`${many("(\n")}\`);\n`,
    "union.ts": `debugger;\nexport type A =\n${'| "a"\n'.repeat(5000)};\n`,
  };

  const result = await scanOf(temporaryFolder(files));

  expect(result.skipped).toEqual([]);
  expect(withDebugger(result)).toEqual(Object.keys(files));
});

test("Python that overruns tree-sitter's stack does not harm the files after it", async () => {
  const result = await scanOf(
    temporaryFolder({ "a.py": many("[a,*b,"), "z.py": "def f():\n    breakpoint()\n    return 1\n" }),
  );

  expect(result.skipped.map(({ file }) => file)).toEqual(["a.py"]);
  expect(withDebugger(result)).toEqual(["z.py"]);
});

test("a config that is too deep counts as broken, and costs no source file", async () => {
  const result = await scanOf(
    temporaryFolder({
      "package.json": '{ "name": "app" }',
      "tsconfig.json": `{ "files": ${many("[")}${many("]")} }`,
      "z.js": `import "node:os";\n${sloppy("z")}`,
    }),
  );

  expect(result.skipped).toEqual([]);
  expect(withDebugger(result)).toEqual(["z.js"]);
});

test("a run names the deep file, cleans the rest, and keeps what only that file uses", async () => {
  const repository = createRepository({
    "package.json": '{ "name": "app", "private": true, "type": "module", "exports": "./index.js" }',
    "index.js": `export { text } from "./table.js";\n${sloppy("start")}`,
    "table.js": `import { word } from "./word.js";\nexport const text = ${many("word +\n")}word;\n`,
    "word.js": 'export const word = "a";\n',
  });

  const { stdout, exitCode } = await repository.slopfix(["run", "--json", ...offline()]);
  const { skipped, head } = JSON.parse(stdout);

  expect(exitCode).toBe(0);
  expect(skipped).toEqual([{ file: "table.js", reason: tooDeep }]);
  expect(repository.git("diff", "--name-only", "main", head)).toBe("index.js");
});

test("the guards refuse an edit that is too deep to parse", async () => {
  const verdict = await verdictOn("inline", { "src/index.js": sloppy("a") }, { "src/index.js": deep["ladder.js"] });

  expect(verdict).toContain(tooDeep);
});
