import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, temporaryFolder } from "../support/repository.ts";

const copy = `function label(rows) {
  const names = [];
  for (const row of rows) {
    if (row.size > 2 && row.name.trim() !== "") {
      names.push(row.name.trim().toUpperCase());
    }
  }
  names.sort((a, b) => a.localeCompare(b));
  return names.join(", ");
}
`;
const user = (name: string) => `${copy}\nexport function ${name}(rows) {\n  return [label(rows.slice())];\n}\n`;
const load = 'import { label } from "./label.js";\n';

const agent = `import fs from "node:fs";
const prompt = fs.readFileSync(0, "utf8");
fs.appendFileSync(new URL("calls", import.meta.url), "x");
const edit = (path, from, to) => fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace(from, to));

if (prompt.includes("(pass: duplication)")) {
  fs.writeFileSync("src/label.js", ${JSON.stringify(`export ${copy}`)});
  for (const path of ["src/a.js", "src/b.js"]) edit(path, ${JSON.stringify(copy)}, ${JSON.stringify(load)});
} else if (prompt.includes("### tools/good.go")) {
  edit("tools/good.go", "\\t// Hand it back\\n", "");
} else if (prompt.includes("### tools/bad.go")) {
  edit("tools/bad.go", "\\t// Hand it back\\n\\treturn n", "\\treturn -n");
}
`;

test("a program's good edits are committed and its bad one is not, for nothing after a dry run", async () => {
  const go = (name: string) => `package tools\n\nfunc ${name}(n int) int {\n\t// Hand it back\n\treturn n\n}\n`;
  const repository = createRepository({
    "package.json": '{ "type": "module", "exports": { "./a": "./src/a.js", "./b": "./src/b.js" } }',
    ".slopfix.yml": "rules:\n  duplicate-function: off\n  copied-helper: off\n",
    "src/a.js": user("a"),
    "src/b.js": user("b"),
    "tools/good.go": go("Good"),
    "tools/bad.go": go("Bad"),
    "test/run.js":
      'import { a } from "../src/a.js";\nimport { b } from "../src/b.js";\nconst rows = [{ size: 3, name: "x" }, { size: 4, name: "y" }];\na(rows);\nb(rows);\n',
  });
  const home = temporaryFolder({ "agent.mjs": agent });
  const run = async (...flags: string[]) => {
    const command = ["--agent-command", `node "${join(home, "agent.mjs")}"`, "--test-command", "node test/run.js"];
    const { stdout, stderr, exitCode } = await repository.slopfix([
      "run",
      "--json",
      "--passes",
      "comments,duplication",
      ...command,
      ...flags,
    ]);
    expect(exitCode, stderr).toBe(0);
    return { ...JSON.parse(stdout), calls: readFileSync(join(home, "calls"), "utf8").length };
  };

  const dry = await run("--dry-run");
  const real = await run();

  expect(real.fixes).toMatchObject([
    { status: "committed", evidence: "shape", files: ["tools/good.go"] },
    { status: "committed", evidence: "tested", files: ["src/a.js", "src/b.js", "src/label.js"] },
    { status: "rejected", files: ["tools/bad.go"] },
  ]);
  expect(real.calls).toBe(dry.calls);
  expect(real.fixes.map(({ diff }: { diff: string }) => diff)).toEqual(
    dry.fixes.map(({ diff }: { diff: string }) => diff),
  );
  expect(repository.git("show", "slopfix/cleanup:src/a.js")).toBe(user("a").replace(copy, load).trimEnd());
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(repository.git("worktree", "list").split("\n")).toHaveLength(1);
});
