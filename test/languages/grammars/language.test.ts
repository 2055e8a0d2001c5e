import { expect, test } from "vitest";
import { defineRule } from "../../../src/analysis/rule.ts";
import type { GrammarFile } from "../../../src/languages/grammars/language.ts";
import { supportOf } from "../../../src/languages/known-languages.ts";
import type { Language } from "../../../src/languages/language.ts";
import { textOf } from "../../../src/languages/source/span.ts";
import { subtree } from "../../../src/languages/tree-sitter/parse.ts";
import { analyze } from "../../support/rule-tester.ts";

/** The lines and ids of what a rule on the file's grammar finds: each statement that calls `trace`. */
async function tracesIn(path: string, lines: string[]) {
  const rule = defineRule({
    id: "trace",
    language: supportOf(path)!.language as Language<GrammarFile>,
    severity: "info",
    description: "",
    example: { path, before: "" },
    safety: [],
    check: (file) =>
      subtree(file.root)
        .filter((node) => node.type === "expression_statement" && textOf(file, node).startsWith("trace("))
        .map(({ start, end }) => ({ span: { start, end }, message: "A trace." })),
  });
  const analyzer = await analyze({ [path]: `${lines.join("\n")}\n` }, [rule]);
  return analyzer.findings(rule, analyzer.tree.files.get(path)!);
}

test.each([
  ["main.go", "package main", "func", "// slopfix-ignore"],
  ["main.rs", "use std::io;", "fn", "/* slopfix-ignore */"],
])("a rule can be written on the grammar of %s, and obeys ignore comments", async (path, head, fn, ignore) => {
  const ignored = [`${fn} b() {`, ignore, "if on {", "trace(1);", "}", "trace(2);", "}"];
  const findings = await tracesIn(path, [head, `${fn} a() {`, "trace(1);", "}", ...ignored]);

  expect(findings.map(({ line }) => line)).toEqual([3, 10]);
});

test("a finding keeps its id when a twin appears in a function above it", async () => {
  const fn = (name: string) => [`func ${name}() {`, "trace(1)", "}"];
  const [alone] = await tracesIn("main.go", ["package main", ...fn("b")]);
  const both = await tracesIn("main.go", ["package main", ...fn("a"), ...fn("b")]);

  expect(both.map(({ id }) => id === alone!.id)).toEqual([false, true]);
});
