import { expect, test } from "vitest";
import { createRepository } from "../support/repository.ts";
import { till } from "../support/till.ts";

const scripts = { start: "node src/index.js" };

test("code that no rule reads is named, and earns no top grade", async () => {
  const modules = [1, 2, 3].map((n) => [`lib/m${n}.ex`, `defmodule M${n} do\n  def f(x), do: x + 1\nend\n`]);

  const { stdout, stderr } = await createRepository(Object.fromEntries(modules)).slopfix(["scan"]);

  expect(stdout + stderr).not.toMatch(/Score 100/i);
  expect(stdout + stderr).toMatch(/elixir|\.ex\b/i);
});

test("a dependency that nothing names is a finding", async () => {
  const { stdout } = await till(scripts, {}, { dependencies: { "left-pad": "1.3.0" } }).slopfix(["scan", "--all"]);

  expect(stdout).toContain("left-pad");
});

test("a file with an expression of 100,000 terms is skipped by name, and the rest is scanned", async () => {
  const table = `export const text =\n${Array(100_000).fill('  "a"').join(" +\n")};\n`;

  const { exitCode, stdout, stderr } = await till(scripts, { "src/table.js": table }).slopfix(["scan", "--all"]);

  expect(exitCode, stderr).toBe(0);
  expect(stdout + stderr).toContain("table.js");
  expect(stdout).toContain("unused-import");
});
