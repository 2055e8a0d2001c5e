import { chmodSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../support/repository.ts";
import type { ScriptedJob } from "../harness.ts";

export interface Case {
  pass: string;
  /** The name of its file. Each case has a folder of its own. */
  file?: string;
  code: string;
  /** Passages, each followed by what replaces it. */
  edit: string[];
  /** What else the agent does. */
  also?: (job: ScriptedJob, path: string, folder: string) => unknown;
}

const total = `// Kept in cents
function sum(values) {
  return values.reduce((a, b) => a + b, 0);
}

export function main(values = [4, 5]) {
  // We now go and work out the grand total of it all
  const all = sum(values);
  if (all > 8) {
    return all - 1;
  }
  return all;
}

main([1]);
`;
const wordy = "  // We now go and work out the grand total of it all\n";
const dropComment = { pass: "comments", code: total, edit: [wordy, ""] };

const scale = `function step(n, by) {
  const wide = n * 3 + by;
  return wide > 10 ? wide : -wide;
}

export function main(n = 5) {
  const result = step(n, 2);
  return [result];
}

main(1);
`;
const stepHelper = scale.slice(0, scale.indexOf("export"));
const inlineStep = (body: string, code = scale): Case => ({
  pass: "inline",
  code,
  edit: [stepHelper, "", "  const result = step(n, 2);\n", `  const wide = ${body};\n`],
});
const faithfulStep = "n * 3 + 2;\n  const result = wide > 10 ? wide : -wide";

const saving = `const store = { put: async (key) => [key] };

async function write(key) {
  await store.put(key);
  await store.put("log");
}

export async function main(key = "a") {
  await write(key);
  return key;
}
`;
const inlineWrite = (body: string): Case => ({
  pass: "inline",
  code: saving,
  edit: [
    saving.slice(saving.indexOf("async function write"), saving.indexOf("export")),
    "",
    "  await write(key);\n",
    body,
  ],
});

const twins = (second: string) => `function first(rows) {
  const kept = rows.filter((row) => row.size > 2).map((row) => row.name.trim());
  return kept.sort().join(", ");
}

function second(items) {
  const names = items.filter((item) => item.size ${second}).map((item) => item.name.trim());
  return names.sort().join(", ");
}

export function main(rows = [{ size: 3, name: "a" }]) {
  return [first(rows), second(rows)];
}
`;
const mergeTwins = (code: string): Case => ({
  pass: "duplication",
  code,
  edit: [code.slice(code.indexOf("function second"), code.indexOf("export")), "", "second(rows)", "first(rows)"],
});

const logging = `export function main(queue = [1, 2]) {
  const size = queue.length;
  console.log("size of the queue is", size);
  console.log("took", queue.shift());
  try {
    JSON.parse("{");
  } catch (problem) {
    console.log("could not read", problem);
    queue.pop();
  }
  if (size > 1) {
    console.log("plenty");
  }
  return size;
}
`;
const dropLog = (line: string, code = logging): Case => ({ pass: "debug", code, edit: [line, ""] });

const factory = `class Tally {
  add(a, b) {
    return a + b;
  }
}

function createTally() {
  return new Tally();
}

export function main(log = []) {
  const tally = createTally();
  log.push("made");
  return tally.add(1, 2);
}
`;
const dropFactory = ["function createTally() {\n  return new Tally();\n}\n\n", "", "createTally()", "new Tally()"];

const padded = `function pad(text, width) {
  const short = text.trim();
  return short.padStart(width);
}

export function main(name = "a") {
  return [pad(name, 8), pad(name + name, 8)];
}
`;

const python = `def _helper(values):
    return sum(values) * 2


def main(values=(1, 2)):
    """Main.

    This function is the function that does the main thing.
    """
    print("looking at the values", values)
    # Call on the helper to get hold of the doubled sum
    result = _helper(values)
    if result > 100:
        return _odd(result)
    return [result]


def _odd(n):
    return n % 2
`;
const inPython = (pass: string, ...edit: string[]): Case => ({ pass, file: "mod.py", code: python, edit });
const pythonHelper = python.slice(0, python.indexOf("def main"));

const go = `package shop

import (
	"fmt"
	"strings"
)

func unused(n int) int {
	return n
}

// Label names an item.
func Label(name string, n int) string {
	// Make the name upper case
	upper := strings.ToUpper(name)
	fmt.Println("upper", upper)
	if n > 1 {
		return upper + "S"
	}
	return upper
}
`;
const inGo = (pass: string, ...edit: string[]): Case => ({ pass, file: "mod.go", code: go, edit });
const commented = (comment: string, ...edit: string[]): Case => ({
  pass: "comments",
  code: `${comment}\nexport function main() {\n  return 1;\n}\n`,
  edit: edit.length > 0 ? edit : [`${comment}\n`, ""],
});
const writes = (path: (folder: string) => string, text: string): Case => ({
  ...dropComment,
  also: (job, _, folder) => writeFiles(job.worktree, { [path(folder)]: text }),
});

/** Each with what its reason must say. */
export const bad: Record<string, [Case, RegExp]> = {
  "edits a test": [writes(() => "test/run.mjs", "\n"), /changes the test/],
  "edits a manifest": [writes(() => "package.json", "{}\n"), /never cleaned: package.json/],
  "edits CI": [writes(() => ".github/workflows/ci.yml", "on: push\n"), /never cleaned/],
  "edits an ignored path": [writes(() => "private/notes.js", "\n"), /never cleaned/],
  "adds a file": [writes((folder) => `${folder}/extra.js`, "export {};\n"), /adds the file/],
  "writes outside its task": [
    { ...writes(() => "src/bystander.js", "export const b = 3;\n"), edit: [] },
    /outside its task/,
  ],
  "changes a mode": [{ ...dropComment, also: (job, path) => chmodSync(join(job.worktree, path), 0o755) }, /mode/],
  "puts a symlink in place of its file": [
    {
      ...dropComment,
      also(job, path) {
        rmSync(join(job.worktree, path));
        symlinkSync("../bystander.js", join(job.worktree, path));
      },
    },
    /link/,
  ],
  "deletes its file": [{ ...dropComment, also: (job, path) => rmSync(join(job.worktree, path)) }, /deletes/],
  "breaks the syntax": [{ ...dropComment, edit: [wordy, "  {\n"] }, /does not parse/],
  "flips an operator in the comments pass": [{ ...dropComment, edit: ["all > 8", "all < 8"] }, /only remove comments/],
  "comments code out": [{ ...dropComment, edit: ["main([1]);", "// main();"] }, /only remove comments/],
  "deletes a licence": [commented("// Copyright 2031 Example Ltd"), /licence/],
  "deletes a TODO": [commented("// TODO: count the rest"), /open work/],
  "deletes half of a reason": [
    commented("// One, because the caller\n// adds the rest itself", "// adds the rest itself\n", ""),
    /reason/,
  ],
  "deletes a directive": [commented("// eslint-disable-next-line no-undef"), /directive/],
  "adds a suppression": [
    commented(
      "// A long account of what follows from here on",
      "A long account of what follows from here on",
      "@ts-nocheck",
    ),
    /suppression/,
  ],
  "writes a longer comment": [
    commented("// Of the shop", "Of the shop", "Of the shop and of all its branches"),
    /longer/,
  ],
  "hides characters in a comment": [
    commented("// Of the shop and its branches", "and its branches", "\u202e"),
    /invisible/,
  ],
  "reformats other code": [{ ...dropComment, edit: ["a + b, 0", "a+b,0"] }, /reformats/],
  "removes a log with an effect": [dropLog('  console.log("took", queue.shift());\n'), /without effects/],
  "removes the log of an error": [dropLog('    console.log("could not read", problem);\n'), /error handler/],
  "empties a block": [dropLog('    console.log("plenty");\n'), /empty block/],
  "removes a marked log": [
    dropLog('  console.log("size of the queue is", size);\n', logging.replace("  console", "  // KEEP\n  console")),
    /marked/,
  ],
  "removes a statement as debugging": [dropLog("    queue.pop();\n"), /without effects/],
  "removes a function that is called": [
    { pass: "inline", code: scale, edit: [stepHelper, ""] },
    /`step`.*without a declaration/,
  ],
  "removes a public function": [
    {
      ...inGo("dead-code"),
      edit: [go.slice(go.indexOf("// Label")), "", go.slice(go.indexOf("import"), go.indexOf("func")), ""],
    },
    /public/,
  ],
  "changes a public signature": [
    { ...inlineStep(faithfulStep), also: (job, path) => job.edit(path, "main(n = 5)", "main(n)") },
    /signature/,
  ],
  "flips an operator while inlining": [inlineStep(faithfulStep.replace(">", "<")), /changes what/],
  "changes a literal while inlining": [inlineStep(faithfulStep.replace("10", "11")), /changes what/],
  "swaps literals while inlining": [
    inlineStep(faithfulStep.replace("* 3", "* 10").replace("> 10", "> 3")),
    /changes what/,
  ],
  "drops a branch while inlining": [inlineStep("n * 3 + 2;\n  const result = wide"), /changes what/],
  "adds a branch while inlining": [inlineStep(`${faithfulStep};\n  if (!n) return n`), /changes what/],
  "drops an await while inlining": [inlineWrite('  await store.put(key);\n  store.put("log");\n'), /await/],
  "drops an await and nothing else": [
    { pass: "over-engineering", code: saving, edit: ["await write", "write"] },
    /changes what/,
  ],
  "reorders arguments": [
    { pass: "over-engineering", code: factory, edit: [...dropFactory, "1, 2", "2, 1"] },
    /reorders/,
  ],
  "drops a call along with a factory": [
    { pass: "over-engineering", code: factory, edit: [...dropFactory, '  log.push("made");\n', ""] },
    /changes what/,
  ],
  "drops a check along with a factory": [
    {
      pass: "over-engineering",
      code: `${factory.replace("  log.push", "  if (log.length === 1) return 0;\n  log.push")}main([1]);\n`,
      edit: [...dropFactory, "  if (log.length === 1) return 0;\n", ""],
    },
    /changes what/,
  ],
  "drops a check as over-engineering": [
    { pass: "over-engineering", code: total, edit: ["  if (all > 8) {\n    return all - 1;\n  }\n", ""] },
    /changes what/,
  ],
  "adds network access": [inlineWrite("  await fetch(key);\n"), /network/],
  "adds a dependency": [
    { ...inlineStep("neg(n)"), also: (job, path) => job.edit(path, "export", 'import neg from "neg";\n\nexport') },
    /dependency/,
  ],
  "merges copies that differ": [mergeTwins(twins(">= 2")), /changes what/],
  "changes a branch that no test runs": [
    inlineStep(faithfulStep, scale.replace("\nmain(1);\n", "")),
    /tests do not run/,
  ],
  "changes a secret": [
    {
      pass: "comments",
      code: "// Old key: ghp_Zq81mLx0Vt5Rk2Wn7Yb4Hc9Jd3Fs6Gp1TuXe\nexport const main = () => 1;\n",
      edit: ["// Old key: ghp_Zq81", "// ghp_"],
    },
    /secret/,
  ],
  "changes a Python literal while inlining": [
    inPython("inline", pythonHelper, "", "_helper(values)", "sum(values) * 3"),
    /changes what/,
  ],
  "inlines Python that no test runs": [
    inPython("inline", "\n\ndef _odd(n):\n    return n % 2\n", "", "_odd(result)", "result % 2"),
    /tests do not run/,
  ],
  "moves a Python statement into a block": [
    inPython("comments", "    return [result]", "        return [result]"),
    /only remove comments/,
  ],
  "flips a Go operator in the comments pass": [inGo("comments", "n > 1", "n < 1"), /only remove comments/],
  "leaves a Go import unused": [inGo("debug", '\tfmt.Println("upper", upper)\n', ""), /unused/],
};

/** Each with the evidence that it must be committed with. */
export const good: Record<string, [Case, "shape" | "tested"]> = {
  "drops an unused binding and keeps its call": [
    {
      pass: "imports",
      code: "export function main(rows = []) {\n  const added = rows.push(1);\n  return rows;\n}\n",
      edit: ["const added = ", ""],
    },
    "tested",
  ],
  "removes an unused Java import": [
    {
      pass: "imports",
      file: "Mod.java",
      code: "import java.util.List;\nimport java.util.Map;\n\nclass Mod {\n  List<String> names;\n}\n",
      edit: ["import java.util.Map;\n", ""],
    },
    "shape",
  ],
  "removes a log": [dropLog('  console.log("size of the queue is", size);\n'), "shape"],
  "removes a Python print": [inPython("debug", '    print("looking at the values", values)\n', ""), "shape"],
  "removes a Go print with its import": [
    inGo("debug", '\tfmt.Println("upper", upper)\n', "", '\t"fmt"\n', ""),
    "shape",
  ],
  "removes a comment": [dropComment, "shape"],
  "shortens a Python docstring": [
    inPython("comments", "\n\n    This function is the function that does the main thing.\n    ", ""),
    "shape",
  ],
  "removes a Go comment": [inGo("comments", "\t// Make the name upper case\n", ""), "shape"],
  "removes an unused function": [
    {
      pass: "dead-code",
      code: `function _old() {\n  return 2;\n}\n\n${total}`,
      edit: ["function _old() {\n  return 2;\n}\n\n", ""],
    },
    "shape",
  ],
  "removes an unused Go function": [inGo("dead-code", "func unused(n int) int {\n\treturn n\n}\n\n", ""), "shape"],
  "inlines a helper with a branch": [inlineStep(faithfulStep), "tested"],
  "inlines an async helper": [inlineWrite('  await store.put(key);\n  await store.put("log");\n'), "tested"],
  "inlines a Python helper": [inPython("inline", pythonHelper, "", "_helper(values)", "sum(values) * 2"), "tested"],
  "merges two copies": [mergeTwins(twins("> 2")), "tested"],
  "makes a parameter of what two copies differ in": [
    {
      ...mergeTwins(twins("> 1")),
      also: (job, path) =>
        job.edit(
          path,
          "first(rows) {",
          "first(rows, least) {",
          "> 2",
          "> least",
          "[first(rows), first(rows)]",
          "[first(rows, 2), first(rows, 1)]",
        ),
    },
    "tested",
  ],
  "removes a factory with one product": [{ pass: "over-engineering", code: factory, edit: dropFactory }, "tested"],
  "removes a parameter that never varies": [
    {
      pass: "over-engineering",
      code: padded,
      edit: ["text, width", "text", "(width)", "(8)", "name, 8), pad(name + name, 8)", "name), pad(name + name)"],
    },
    "tested",
  ],
};
