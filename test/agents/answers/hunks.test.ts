import fc from "fast-check";
import { expect, test } from "vitest";
import { applyHunks, hunksBetween } from "../../../src/agents/answers/hunks.ts";
import { rebase } from "../../../src/agents/answers/rebase.ts";
import { createSourceFile } from "../../../src/languages/source/source-file.ts";

const filesWith = (text: string) => new Map([["a.js", createSourceFile("a.js", { text, hasBom: false })]]);
const lines = fc.array(fc.constantFrom("", "}", "/**", " */", "a();", "b();"), { maxLength: 12 });

test("hunks turn the old text into the new, in the old one's line ends", () => {
  const roundTrips = fc.property(lines, lines, fc.constantFrom("\n", "\r\n"), (olds, news, end) => {
    const textOf = (each: string[], lineEnd: string) => ["top", ...each, ""].join(lineEnd);
    const before = textOf(olds, end);
    const [change] = applyHunks(filesWith(before), hunksBetween("a.js", before, textOf(news, "\n")));
    expect(change?.after?.text ?? before).toBe(textOf(news, end));
  });
  fc.assert(roundTrips, { seed: 7, numRuns: 500 });
});

test("a hunk follows its lines past other edits, and is given up when they change", () => {
  const block = (name: string) => `/**\n * ${name}\n */\nfunction ${name}() {\n}\n\n`;
  const base = block("a") + block("b") + block("c");
  const hunks = hunksBetween("a.js", base, block("a") + block("c"));
  const redoOn = (text: string) => {
    const moved = rebase(hunks, filesWith(base), filesWith(text));
    return moved && applyHunks(filesWith(text), moved)[0]?.after?.text;
  };

  expect(redoOn(block("b") + block("c"))).toBe(block("c"));
  expect(redoOn(block("z") + base)).toBe(block("z") + block("a") + block("c"));
  expect(redoOn(base.replace("b()", "b(n)"))).toBeUndefined();
});
