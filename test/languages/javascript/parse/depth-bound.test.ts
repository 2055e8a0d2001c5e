import { expect, test } from "vitest";
import { depthBound } from "../../../../src/languages/javascript/parse/depth-bound.ts";

const levels = 300;
const nested = (open: string, close = "", core = "a") => open.repeat(levels) + core + close.repeat(levels);

test.each([
  ["a sum", nested("a + ")],
  ["a chain of members", nested("", "?.a")],
  ["a chain of calls", nested("", "()")],
  ["a chain of tagged templates", nested("", "``")],
  ["prefixes", nested("!")],
  ["keywords", nested("new ")],
  ["ternaries", nested("a ? b : ")],
  ["arrows", nested("(a, b) => ")],
  ["labels", nested("a: ")],
  ["else if", nested("if (a) b; else ")],
  ["else if with commas", nested("if (a) b, c; else ")],
  ["else if with loops", nested("if (a) do b; while (c); else ")],
  ["type arguments", `let a: ${nested("A<B, ", ">")}`],
  ["comparisons that are first tried as type arguments", `[${nested("a < b, ")}]`],
  ["elements", nested("<a>", "</a>")],
  ["elements in attributes", nested("<a b={", "} />")],
  ["templates", nested("`${", "}`")],
  ["chains that begin in brackets", `${"(".repeat(10)}a${`${"+a".repeat(levels / 10)})`.repeat(10)}`],
  ["brackets that never close", nested("(")],
  ["brackets beside closers in strings", nested('[\n"]\\"]", ', ", '[']")],
  ["brackets beside closers in comments", nested("[ /* ] */ // ]\n", "/* [ */]")],
  ["brackets beside closers in templates", nested("[`]`, ", ", `[`]")],
  ["brackets beside closers in regular expressions", nested("(/[)/]/, ", ", /[(]/)")],
  ["brackets beside closers in text", nested("(<a>)</a>, ", ", <a>(</a>)")],
  ["a sum between two divisions", `a / ${nested("a + ")} / a`],
  ["a sum between divisions of what looks like a keyword", `a.in / ${nested("a + ")} / a`],
  ["a sum between divisions of a call", `a() / ${nested("a + ")} / a`],
  ["a sum between quotes in regular expressions", `if (a) /"/.test(${nested("a + ")}) && /"/`],
  ["a sum between apostrophes in text", `<a>'{${nested("a + ")}}'</a>`],
  ["a sum in what looks like an element", `const f = <T,>(b) => ${nested("a + ")}`],
])("the bound is not too low for %s", (_, text) => {
  expect(depthBound(text, true)).toBeGreaterThanOrEqual(levels);
});

test.each([
  ["statements", nested("a = b(c) / 2;\n")],
  ["a table", `a = [${nested('{ key: "(", value: /[(]/ },\n')}]`],
  ["elements", `<a>${nested('<b c="(">it\'s {d}</b>\n')}</a>`],
  ["a template", `\`${nested("( ${a} ")}\``],
])("the bound stays low for a long run of %s", (_, text) => {
  expect(depthBound(text, true)).toBeLessThan(20);
});
