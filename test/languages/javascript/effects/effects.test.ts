import { expect, test } from "vitest";
import { isEffectFree } from "../../../../src/languages/javascript/effects/effects.ts";
import type { JsFile } from "../../../../src/languages/javascript/file.ts";
import { parseJavaScript } from "../../../../src/languages/javascript/parse/parse.ts";
import { createSourceFile } from "../../../../src/languages/source/source-file.ts";

function levelsAccepting(expression: string) {
  const text = `async function* f(a, b) { const probe = ${expression}; const late = 1; }`;
  const file = parseJavaScript(createSourceFile("a.ts", { text, hasBom: false })) as JsFile;
  const { init } = file.nodes("VariableDeclarator")[0]!;
  return (["strict", "lenient"] as const).filter((level) => isEffectFree(file, init!, level));
}

test.each([
  "[a, { b }]",
  "`${a}`",
  "typeof missing",
  "new Set([a])",
  "Math.max(a, 1)",
  "() => a()",
  "class { x = a() }",
])("%s has no effect", (expression) => expect(levelsAccepting(expression)).toEqual(["strict", "lenient"]));

test.each(["a.b", "missing", "JSON.stringify(a, null, 2)", "a.map((x) => x.id).join()", "b in a", "{ ...a }"])(
  "%s may go only with a log call",
  (expression) => expect(levelsAccepting(expression)).toEqual(["lenient"]),
);

test.each([
  "a++",
  "await a",
  "yield a",
  "delete a.b",
  "a.pop()",
  "[...a]",
  "new Set(a)",
  "new RegExp(a)",
  "new Array(a)",
  "JSON.parse(a)",
  "JSON.stringify(a, b)",
  "a.map(b)",
  "a.map((x) => x.n++)",
  "Object.freeze(a)",
  "{ [a()]: 1 }",
  "class { static x = a() }",
  "class { @a m() {} }",
  "late",
  "class { static x = late }",
])("%s may have an effect", (expression) => expect(levelsAccepting(expression)).toEqual([]));
