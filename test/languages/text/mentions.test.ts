import { expect, test } from "vitest";
import { mentions } from "../../../src/languages/text/mentions.ts";
import { unusedFile } from "../../../src/passes/dead-code/javascript/unused-file.ts";
import { analyze } from "../../support/rule-tester.ts";

const mentionsIn = async (files: Record<string, string>) => (await analyze(files, [unusedFile])).query(mentions);

test("finds a whole word in a file other than the asker and the skipped kinds", async () => {
  const { ofWord } = await mentionsIn({
    "a.py": "größe total",
    "b.py": "größe",
    "c.yml": "run: größe, totals",
    "yarn.lock": "total",
  });

  expect(ofWord("größe", "a.py")).toBe("b.py");
  expect(ofWord("größe", "a.py", [".py"])).toBe("c.yml");
  expect(ofWord("total", "a.py")).toBeNull();
});

test.each([
  ["run.bat", "node dist\\seed.js", "src/seed.ts", true],
  ["README.md", "See src/seed.ts.", "src/seed.ts", true],
  ["README.md", "Call `seed.run()` to seed.", "src/seed.ts", false],
  ["stack.yml", "handler: seed.run", "src/seed.ts", true],
  ["a.html", 'import "./seed"', "src/seed/index.ts", true],
  ["a.html", 'import "./other/index.js"', "src/seed/index.ts", false],
])("%s with %s names %s: %s", async (name, text, path, expected) => {
  const { ofPath } = await mentionsIn({ [name]: text });
  expect(ofPath(path)).toBe(expected ? name : null);
});
