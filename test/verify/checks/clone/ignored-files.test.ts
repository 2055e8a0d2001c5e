import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkSuiteFor, json, tapScript } from "../../../support/check-suite.ts";
import { createRepository, type Files } from "../../../support/repository.ts";

/** Which of the ignored files a check finds. */
async function broughtIn(tracked: Files, ignoreRules: string, ignored: string[] | Files) {
  const files = Array.isArray(ignored) ? Object.fromEntries(ignored.map((path) => [path, ""])) : ignored;
  const repository = createRepository({ ".gitignore": ignoreRules, ...tracked, ...files });
  const { baseline } = await checkSuiteFor(repository, { checks: { test: "find . -type f -not -path './.git/*'" } });

  const found = readFileSync(baseline.log, "utf8").split("\n");
  return Object.keys(files).filter((path) => found.includes(`./${path}`));
}

describe("a git-ignored file is brought in", () => {
  it("with its folder and its own imports if tracked code imports it, by any way", async () => {
    const tracked = {
      "package.json": "{}",
      "tsconfig.json": json({ extends: ["./.kit/tsconfig.json"], compilerOptions: { paths: { "#db": ["gen/db"] } } }),
      "src/a.ts": 'import "#db";\nimport keys from "./keys.local.js";\nconst { a } = require("../local.json");\n',
      "src/App.vue": '<script>import { api } from "@/api.local";</script>',
      ".eslintrc.yml": "extends:\n  - ./.eslintrc.local.yml\n",
    };
    const wanted = {
      ".kit/tsconfig.json": "{}",
      ".kit/types/page.d.ts": "",
      "gen/db/index.js": 'require("../runtime/library");',
      "gen/db/schema.prisma": "",
      "gen/runtime/library.js": "",
      "src/keys.local.ts": "",
      "src/api.local.js": "",
      "local.json": "{}",
      ".eslintrc.local.yml": "",
    };
    const others = { "gen/other/index.js": "", "src/notes.local.js": "", ".env": "", "gen/db/.env": "" };

    expect(await broughtIn(tracked, "gen\n.kit\n*local*\n.env\n", { ...wanted, ...others })).toEqual(
      Object.keys(wanted),
    );
  });

  it("if Python imports it", async () => {
    const tracked = {
      "app/main.py": "from . import (\n    secrets,  # local\n)\nimport build\nfrom proto.shop_pb2 import Order\n",
    };
    const wanted = { "app/secrets.py": "from app.keys import KEY\n", "app/keys.py": "", "src/proto/shop_pb2.py": "" };
    const ignored = { ...wanted, "build/lib/app/main.py": "" };

    expect(await broughtIn(tracked, "secrets.py\nkeys.py\n*_pb2.py\nbuild\n", ignored)).toEqual(Object.keys(wanted));
  });

  it("but not if it is built from tracked code, since it would be stale", async () => {
    const tracked = { "package.json": "{}", "src/a.ts": "", "bin.js": 'require("./dist/a.js");' };
    expect(await broughtIn(tracked, "dist\n", ["dist/a.js"])).toEqual([]);
  });

  it("nor if it is a bundle under any name; the advice is then to build it", async () => {
    const code = 'function accept(id) { return "accepted order " + id; }\n';
    const repository = createRepository({
      ".gitignore": "shop.js\n",
      "src/accept.js": code,
      "shop.js": `(() => { ${code} })();`,
      "test.js": `const loads = () => { try { return require("./shop.js"); } catch {} };\n${tapScript('[["a", require("./src/accept.js")], ["b", loads()]]')}`,
    });
    const { baseline } = await checkSuiteFor(repository, { checks: { test: "node test.js" } });

    expect(baseline.notes).toEqual([expect.stringMatching(/file\. The code imports shop\.js, .* Set checks\.build/)]);
  });

  const list = "# for worktrees\n.env*\n!.env.production\ndata/*.db\n:odd [1]\nloose.txt\n";
  it.each([
    ["as it is", list],
    ["with a BOM and CRLF", `\uFEFF${list.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\uFEFF${list}`, "utf16le")],
  ])("if .worktreeinclude lists it, saved %s", async (_how, content) => {
    const rules = ".env*\ndata\n:odd*\n";
    const ignored = [".env", "api/.env.test", "data/a.db", ":odd 1", ".env.production", "data/big.csv"];
    expect(await broughtIn({ ".worktreeinclude": content }, rules, ignored)).toEqual(ignored.slice(0, 4));
  });
});

it("an ignored link to tracked code leads to the code that is checked", async () => {
  const repository = createRepository({
    ".gitignore": "app/shared\n",
    "shared/price.js": "exports.price = 1;\n",
    "app/check.js": 'require("assert").equal(require("./shared/price.js").price, 1);\n',
  });
  symlinkSync("../shared", join(repository.root, "app/shared"));
  const suite = await checkSuiteFor(repository, { checks: { test: "node app/check.js" } });

  expect(await suite.regressionsAfter({ "shared/price.js": "exports.price = 2;\n" })).toHaveLength(1);
});

it("an untracked file that git does not ignore stays behind, although .worktreeinclude lists it", async () => {
  const repository = createRepository({ ".worktreeinclude": "draft.txt\n" });
  repository.write({ "draft.txt": "" });
  await expect(checkSuiteFor(repository, { checks: { test: "test ! -e draft.txt" } })).resolves.toBeDefined();
});

describe("ignored files that stay behind", () => {
  const project = (pairs: string) =>
    createRepository({
      ".gitignore": ".env\n*.db\n*.log\ndist\n.DS_Store\n",
      "test.js": tapScript(pairs),
      ...Object.fromEntries(
        ["a.db", "api/.env", "api/main.txt", "debug.log", "dist/a.js", ".DS_Store"].map((path) => [path, ""]),
      ),
    });
  const node = { checks: { test: "node test.js" } };
  const advice = /without api\/\.env, a\.db\. List what they need under copy/;

  it.each([
    ["fail", '[["a", true], ["b", false]]'],
    ["skip", '[["a", true], ["b # SKIP", true]]'],
  ])("are named when tests %s", async (_how, pairs) => {
    expect((await checkSuiteFor(project(pairs), node)).baseline.notes).toEqual([expect.stringMatching(advice)]);
  });

  it("are named when no test passes", async () => {
    await expect(checkSuiteFor(project('[["a", false]]'), node)).rejects.toThrow(advice);
  });

  it("are not named when all tests pass, or once they are copied", async () => {
    expect((await checkSuiteFor(project('[["a", true]]'), node)).baseline.notes).toEqual([]);

    const settings = { ...node, copy: ["a.db", "api/.env"] };
    expect((await checkSuiteFor(project('[["a", true], ["b", false]]'), settings)).baseline.notes).toEqual([]);
  });
});
