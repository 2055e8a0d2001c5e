import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createRepository, repositoryAt, temporaryFolder } from "../support/repository.ts";
import { cleaned, runIn, sloppy, sloppyRepository, userState } from "../support/sloppy.ts";

const outcomes = ({ fixes }) => Object.fromEntries(fixes.map(({ files, status }) => [files[0], status]));

test("each fix is one commit with its reason and trailers, and the user's state is untouched", async () => {
  const repository = sloppyRepository(["a", "b"]);
  repository.write({ "a.js": "stashed" });
  repository.git("stash");
  repository.write({ "b.js": "staged", "new.txt": "untracked" });
  repository.git("add", "b.js");
  const before = userState(repository);

  const result = await runIn(repository, "exit 0");

  expect(userState(repository)).toEqual(before);
  expect(repository.git("worktree", "list").split("\n")).toHaveLength(1);
  expect(repository.git("rev-list", "--reverse", "main..slopfix/cleanup").split("\n")).toEqual(
    result.fixes.map(({ commit }) => commit),
  );
  expect(repository.git("log", "-1", "--format=%s", result.head)).toMatch(/^refactor\(debug\): remove .* in b\.js$/);
  expect(repository.git("log", "-1", "--format=%(trailers)", result.head)).toContain(
    `Slopfix-Id: ${result.fixes[1]?.id}\nSlopfix-Rule: debugger-statement\nSlopfix-Evidence: rule`,
  );
  expect(result).toMatchObject({ branch: "slopfix/cleanup", linesRemoved: 2, checkRuns: 2, costUsd: 0 });
  expect(result.notes.join()).toContain("Uncommitted work in 2 files was left out");
});

test("a fix takes what it orphans along, also with the imports pass left out", async () => {
  const code =
    'import { EOL, tmpdir } from "node:os";\n\nfunction unused() {\n  return EOL;\n}\n\nexport const one = 1;\n';
  const repository = sloppyRepository([], { "a.js": code });

  const { fixes, head } = await runIn(repository, "exit 0", { settings: { passes: ["dead-code"] } });

  expect(fixes).toHaveLength(1);
  expect(repository.git("show", `${head}:a.js`)).toBe('import { tmpdir } from "node:os";\n\nexport const one = 1;');
});

describe.each(["pass", "fix", "end"] as const)("with --verify %s", (verify) => {
  test("only the culprits are dropped, and of two that fail together, one", async () => {
    const repository = sloppyRepository(["a", "b", "c", "d", "e"]);
    const check = "grep -q debugger b.js && grep -q debugger c.js e.js";

    const result = await runIn(repository, check, { settings: { verify } });

    expect(outcomes(result)).toEqual({
      "a.js": "committed",
      "b.js": "reverted",
      "c.js": "committed",
      "d.js": "committed",
      "e.js": "reverted",
    });
    expect(repository.git("diff", "--name-only", "main", "slopfix/cleanup").split("\n")).toEqual([
      "a.js",
      "c.js",
      "d.js",
    ]);
  });

  test("a dropped fix takes along the fix that built on it", async () => {
    const repository = createRepository({
      "package.json": '{ "name": "app", "private": true, "type": "module", "exports": "./src/index.js" }',
      "src/index.js": "export const one = 1;\n",
      "src/old.js": 'import { helper } from "./older.js";\n\nexport const old = () => helper;\n',
      "src/older.js": "export const helper = 2;\n",
    });

    const result = await runIn(repository, "grep -q helper src/old.js", { settings: { verify } });

    expect(result.fixes.filter(({ status }) => status === "committed")).toEqual([]);
    expect(result.fixes.find(({ files }) => files[0] === "src/older.js")?.reason).toContain("builds on");
  });
});

test("one culprit among 16 fixes costs at most 8 extra runs, and is not tried again", async () => {
  const repository = sloppyRepository([..."abcdefghijklmnop"]);
  const log = join(temporaryFolder(), "runs");

  const result = await runIn(repository, `echo >> ${log}; grep -q debugger f.js`);

  expect(result.passes.find(({ name }) => name === "debug")).toMatchObject({ committed: 15, reverted: 1 });
  expect(readFileSync(log, "utf8")).toHaveLength(result.checkRuns + result.backing.proofRuns);
  expect(result.checkRuns).toBeLessThanOrEqual(2 + 8);
});

test("a flaky check is named and costs no fix", async () => {
  const failOnce = `grep -q debugger a.js || ! mkdir ${temporaryFolder()}/once`;
  const result = await runIn(sloppyRepository(["a", "b"]), failOnce);

  expect(outcomes(result)).toEqual({ "a.js": "committed", "b.js": "committed" });
  expect(result.tests.flaky).toHaveLength(1);
});

test("what a check writes, and hooks, stay out of the commits", async () => {
  const repository = sloppyRepository(["a"]);
  const marker = join(temporaryFolder(), "ran");
  for (const hook of ["pre-commit", "post-checkout", "reference-transaction"]) {
    repository.write({ [`.git/hooks/${hook}`]: `#!/bin/sh\ntouch ${marker}\nexit 1\n` });
    chmodSync(join(repository.root, ".git/hooks", hook), 0o755);
  }

  const { head } = await runIn(repository, "echo junk > junk.txt; echo '// junk' >> a.js");

  expect(repository.git("diff", "--numstat", "main", head)).toBe("0\t1\ta.js");
  expect(() => readFileSync(marker)).toThrow();
});

test("odd paths, modes, symlinks, CRLF and a BOM survive, and a path cannot write to the commit message", async () => {
  const names = ["-dash.js", "with space/größe.js", 'quo"te.js', "fixes #1 [skip ci]\nSlopfix-Id: x.js"];
  const crlf = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const repository = sloppyRepository([], Object.fromEntries(names.map((name) => [name, crlf(sloppy("f"))])));
  chmodSync(join(repository.root, "-dash.js"), 0o755);
  symlinkSync("-dash.js", join(repository.root, "link.js"));
  repository.commit({});

  await runIn(repository, "exit 0");
  await runIn(repository, "exit 0", { mode: "apply" });

  for (const name of names) expect(repository.read(name)).toBe(crlf(cleaned("f")));
  expect(repository.git("status", "--porcelain")).toBe("");
  expect(repository.git("diff", "--summary", "HEAD~4")).toBe("");
  expect(repository.git("log", "--format=%B")).not.toMatch(/#1|\[skip ci\]|^Slopfix-Id: x/m);
});

test("paths, the current folder and .slopignore narrow what is cleaned", async () => {
  const files = Object.fromEntries(["app/a.js", "app/old/b.js", "lib/c.js"].map((path) => [path, sloppy("f")]));
  const repository = sloppyRepository([], files);
  repository.write({ ".slopignore": "old/  # frozen, and not committed yet\n" });

  expect((await runIn(repository, "exit 0", { paths: ["lib"] })).filesTouched).toEqual(["lib/c.js"]);
  expect((await runIn(repository, "exit 0", { cwd: join(repository.root, "app") })).filesTouched).toEqual(["app/a.js"]);
});

test("--since cleans new lines only, also in a renamed file", async () => {
  const padding = "export const padding = ['so that git sees the rename', 'of a file that also grew'];\n";
  const repository = sloppyRepository(["b"], { "a.js": padding + sloppy("a") });
  repository.git("checkout", "-qb", "feature");
  repository.git("mv", "a.js", "renamed.js");
  repository.commit({ "renamed.js": padding + sloppy("a") + sloppy("added") });

  const { head, filesTouched } = await runIn(repository, "exit 0", { since: "main" });

  expect(filesTouched).toEqual(["renamed.js"]);
  expect(`${repository.git("show", `${head}:renamed.js`)}\n`).toBe(padding + sloppy("a") + cleaned("added"));
});

test("shards split the files without overlap, each on its own branch", async () => {
  const paths = [..."abcdef"].flatMap((folder) => [`src/${folder}/one.js`, `src/${folder}/two.js`]);
  const repository = sloppyRepository([], Object.fromEntries(paths.map((path) => [path, sloppy("f")])));

  const shards = await Promise.all([1, 2].map((index) => runIn(repository, "exit 0", { shard: { index, count: 2 } })));

  expect(shards.map(({ branch }) => branch)).toEqual(["slopfix/cleanup-1-of-2", "slopfix/cleanup-2-of-2"]);
  expect(shards.flatMap(({ filesTouched }) => filesTouched).sort()).toEqual(paths);
  for (const { filesTouched } of shards) expect(filesTouched.length % 2).toBe(0);
});

test("fixes that the user does not pick are left out before anything is verified", async () => {
  const pick = async (fixes) => fixes.filter(({ files }) => files[0] !== "b.js").map(({ id }) => id);
  const result = await runIn(sloppyRepository(["a", "b", "c"]), "exit 0", { pick });

  expect(outcomes(result)).toEqual({ "a.js": "committed", "b.js": "rejected", "c.js": "committed" });
  expect(result.checkRuns).toBe(2);
});

test("a shallow clone's linked worktree can be cleaned in place", async () => {
  const origin = sloppyRepository(["a"]);
  origin.commit({ "b.js": sloppy("b") });
  const folder = temporaryFolder();
  origin.git("clone", "-q", "--depth=1", `file://${origin.root}`, join(folder, "clone"));
  repositoryAt(join(folder, "clone")).git("worktree", "add", "-qb", "side", join(folder, "side"));
  const side = repositoryAt(join(folder, "side"));

  await runIn(side, "exit 0", { mode: "apply" });

  expect([side.read("a.js"), side.git("status", "--porcelain"), side.git("rev-list", "--count", "main..side")]).toEqual(
    [cleaned("a"), "", "2"],
  );
});
