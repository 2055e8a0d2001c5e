import { expect, test } from "vitest";
import { applyEdits, conflicts, remove, replace } from "../../../src/languages/source/edits.ts";

function removing(text: string, ...pieces: string[]) {
  const spans = pieces.map((piece) => ({ start: text.indexOf(piece), end: text.indexOf(piece) + piece.length }));
  return applyEdits(text, spans.map(remove));
}

test.each([
  ["a whole line", "a\n  X\nb\n", "a\nb\n"],
  ["a line between blank lines", "a\n\nX\n\nb\n", "a\n\nb\n"],
  ["a line before two blank lines", "a\n\nX\n\n\nb\n", "a\n\n\nb\n"],
  ["the first line of a file", "X\n\na\n", "a\n"],
  ["the last line of a file", "a\n\nX\n", "a\n"],
  ["an unterminated last line", "a\nX", "a"],
  ["the first line of a block", "f {\n  X\n\n  a\n}\n", "f {\n  a\n}\n"],
  ["the last line of a block", "f {\n  a\n\n  X\n}\n", "f {\n  a\n}\n"],
  ["the end of a line", "a;  X\r\nb\r\n", "a;\r\nb\r\n"],
  ["the start of a line", "\tX a\n", "\ta\n"],
  ["the middle of a line", "a; X b;\n", "a; b;\n"],
])("deleting %s leaves no stray white space", (_, before, after) => {
  expect(removing(before, "X")).toBe(after);
});

test("neighbouring deletions share one gap, and blank lines elsewhere stay", () => {
  expect(removing("a\n\nX\n\nY\n\nb\n\n\n\nc\n", "X", "Y")).toBe("a\n\nb\n\n\n\nc\n");
});

test("inserted text takes the file's line ends", () => {
  expect(applyEdits("a\r\nb\r\n", [replace({ start: 0, end: 1 }, "x\ny")])).toBe("x\r\ny\r\nb\r\n");
});

test("a fix conflicts with one that edits what it relies on", () => {
  const first = { edits: [remove({ start: 0, end: 2 })], reliesOn: [{ start: 4, end: 6 }] };

  expect(conflicts(first, { edits: [remove({ start: 5, end: 8 })] })).toBe(true);
  expect(conflicts(first, { edits: [remove({ start: 6, end: 8 })] })).toBe(false);
});
