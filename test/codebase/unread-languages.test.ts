import { describe, expect, test } from "vitest";
import { scan } from "../../src/index.ts";
import { scanReport } from "../../src/report/action-report.ts";
import { scanPage } from "../../src/report/html/scan-page.ts";
import { badge } from "../../src/report/scan/badge.ts";
import { sarif } from "../../src/report/scan/sarif.ts";
import { scanMarkdown } from "../../src/report/scan/scan-markdown.ts";
import { scoreHeadline, unreadPhrase } from "../../src/report/scan/scan-phrases.ts";
import { scanText } from "../../src/report/scan/scan-text.ts";
import { createRepository, slopfix, temporaryFolder } from "../support/repository.ts";
import { sloppy } from "../support/sloppy.ts";

const rust = { "src/main.rs": "fn main() {\n\n  run();\n}\n" };
const formats = {
  text: (result) => scanText(result, (_, text) => text, false),
  markdown: scanMarkdown,
  html: (result) => scanPage(result).replace(/<style>.*<\/style>/s, ""),
  badge,
  sarif,
  action: (result) => scanReport(result).headline,
};

test("unread code is the selected source in other programming languages, most lines first", async () => {
  const cwd = temporaryFolder({
    "app/Card.svelte": "<p>card</p>\n",
    "app/a.ex": "defmodule A do\r\n \r\nend\r\n",
    "app/b.exs": "IO.puts(1)\n",
    "app/deploy": "#!/usr/bin/env bash\nmake\n",
    "app/plots.ipynb": " ".repeat(3_000_000),
    "app/empty.go": "\n",
    "app/binary.rs": Buffer.from([1, 0, 2]),
    "app/a.js": sloppy("a"),
    "app/tests/a.rs": "fn test() {}\n",
    "app/vendor/a.php": "<?php\n",
    ...Object.fromEntries(["md", "json", "yml", "css", "html"].map((ending) => [`app/notes.${ending}`, "{}\n"])),
    "elsewhere/a.rb": "puts 1\n",
  });

  const { unread } = await scan({ cwd, paths: ["app"] });

  expect(unreadPhrase(unread)).toBe(
    "Not read, for lack of rules: Elixir (3 lines in 2 files), Shell (2 lines in 1 file), " +
      "Svelte (1 line in 1 file), Jupyter notebooks (1 large file)",
  );
});

describe.each(Object.entries(formats))("the %s report", (_, render) => {
  test("names unread code beside the score of the rest", async () => {
    const result = await scan({ cwd: temporaryFolder({ ...rust, "a.js": sloppy("a") }) });

    expect(render(result)).toContain("Rust (3 lines in 1 file)");
    expect(render(result)).toContain(String(result.score));
    expect(render(result)).not.toMatch(/no grade/i);
  });

  test.each([
    ["another language", rust],
    ["another language and an empty module", { ...rust, "__init__.py": "\n" }],
    ["files that do not parse", { "broken.js": "(" }],
    ["no file", {}],
  ])("gives no grade to %s", async (_, files) => {
    const report = render(await scan({ cwd: temporaryFolder(files) }));

    expect(report).toMatch(/no grade/i);
    expect(report).not.toMatch(/Score 100|100 A|grade-A|0\.0%/);
  });
});

test("without a grade, the JSON and the Action's outputs keep their keys and types", async () => {
  const result = await scan({ cwd: temporaryFolder(rust) });

  expect(result).toMatchObject({ schemaVersion: 1, score: 100, grade: "A", isGraded: false, wasGraded: null });
  expect(result.unread).toEqual([{ language: "Rust", files: 1, lines: 3 }]);
  expect(scanReport(result).outputs).toEqual({ score: 100, graded: "false", findings: 0 });
});

test("a scan without a grade is neither recorded nor compared with", async () => {
  const repository = createRepository(rust);
  const options = { cwd: repository.root, since: "main", settings: { scan: { history: "history.json" } } };

  expect((await scan(options)).history).toEqual([]);
  expect(JSON.parse(repository.read("history.json"))).toEqual({ version: 1, scans: [] });

  repository.write({ "a.js": sloppy("a") });
  const graded = await scan(options);
  expect(graded).toMatchObject({ isGraded: true, wasGraded: false, history: [{ score: graded.score }] });
  expect(scoreHeadline(graded)).toBe(`Score ${graded.score} (${graded.grade})`);

  repository.write({ "a.js": "(" });
  expect((await scan(options)).history).toEqual(graded.history);
});

test.each([
  ["--fail-below", "90"],
  ["--fail-on", "error"],
])("%s passes with a warning when no code was read, and in silence when some was", async (gate, value) => {
  const gated = (files) => slopfix(["scan", gate, value], { cwd: temporaryFolder(files) });

  expect(await gated(rust)).toMatchObject({
    exitCode: 0,
    stderr: `slopfix: ${gate} had no source code to judge, since none was read.\n`,
  });
  expect(await gated({ ...rust, "a.js": "globalThis.ready = true;\n" })).toMatchObject({ exitCode: 0, stderr: "" });
});
