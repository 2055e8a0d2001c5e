import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkSuiteFor, fingerprint, json, shell } from "../../../support/check-suite.ts";
import { createRepository, repositoryAt, temporaryFolder } from "../../../support/repository.ts";
import { userState } from "../../../support/sloppy.ts";

const testing = (test: string) => ({ checks: { test } });

describe("the clone", () => {
  it("starts every check afresh, keeps what setup and copy made, and leaves the user's packages alone", async () => {
    const repository = createRepository({
      ".gitignore": "node_modules\n.env*\nout\nmade\n",
      "a b/[x]/tracked": "old",
      "a b/[x]/node_modules/dep/index.js": "",
      "node_modules/dep/index.js": "",
      "node_modules/.cache/stale/entry": "",
      ".env": "one",
      ".env.test": "",
      generated: "committed",
    });
    const asserts = [
      "test ! -e out -a ! -e node_modules/.cache/stale -a ! -e node_modules/.cache/new -a ! -e node_modules/.prisma",
      "test -e .env.test -a -e node_modules/from-setup -a -e 'a b/[x]/node_modules/dep/index.js'",
      'test "$(cat .env made/file generated a*/*/tracked)" = onetwothreeold',
    ];
    const writes = "tee -a out .env made/file generated a*/*/tracked node_modules/dep/index.js node_modules/.prisma";
    const installed = fingerprint(join(repository.root, "node_modules"));
    const suite = await checkSuiteFor(repository, {
      ...testing(`${asserts.join(" && ")} && mkdir node_modules/.cache/new && echo x | ${writes}`),
      setup: "mkdir made node_modules/from-setup && printf two > made/file && printf three > generated",
      copy: [".env*", "absent"],
    });

    expect((await suite.check(suite.base)).regressions).toEqual([]);
    expect(await suite.regressionsAfter({ generated: "cleaned" })).toHaveLength(1);
    expect(suite.baseline.notes).toEqual(["copy: nothing matches absent."]);
    expect(fingerprint(join(repository.root, "node_modules"))).toBe(installed);
    expect(repository.git("status", "--porcelain")).toBe("");
  });

  it("shares no refs, stash, settings or hooks with the checkout, but starts with its refs and settings", async () => {
    const repository = createRepository({ file: "old" });
    repository.git("tag", "v1");
    repository.git("config", "core.worktree", repository.root);
    repository.write({ file: "edited", untracked: "" });
    const state = () => [
      userState(repository),
      repository.read(".git/config"),
      readdirSync(join(repository.root, ".git/hooks")),
    ];
    const before = state();

    const reads = 'test "$(git describe --tags) $(git config user.name)" = "v1 Test"';
    const writes = "echo x > file && git stash && git branch -f other && git config a.b c";
    await checkSuiteFor(
      repository,
      testing(`${reads} && ${writes} && touch "$(git rev-parse --git-path hooks)/pre-push"`),
    );
    expect(state()).toEqual(before);
  });

  it("has the files that a sparse checkout leaves out", async () => {
    const repository = createRepository({ "in/file": "", "out/file": "old" });
    repository.git("sparse-checkout", "set", "in");

    const suite = await checkSuiteFor(repository, testing("grep old out/file"));
    expect((await suite.check(suite.base)).regressions).toEqual([]);
  });

  it.each(["app/lib", "lib"])("runs the checked code of a file: package that was copied from %s", async (folder) => {
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "app/package.json": json({ dependencies: { lib: `file:../${folder}` } }),
      "app/node_modules/dep/index.js": "",
      "app/node_modules/lib/index.js": "",
      [`${folder}/package.json`]: "{}",
      [`${folder}/index.js`]: 'require("dep");',
    });
    const suite = await checkSuiteFor(repository, testing(`node -e 'require("lib")'`), "app");

    expect(await suite.regressionsAfter({})).toEqual([]);
    expect(await suite.regressionsAfter({ [`${folder}/index.js`]: "throw 1;" })).toHaveLength(1);
  });

  it("refuses to copy from outside the repository", async () => {
    await expect(checkSuiteFor(createRepository({}), { copy: ["../secret"] })).rejects.toThrow(
      "outside the repository",
    );
  });

  it("has nested submodules at their pinned commits, with their origins gone", async () => {
    const inner = createRepository({ deep: "deep" });
    const outer = createRepository({ file: "pinned" });
    const repository = createRepository({});
    const submodule = ["-c", "protocol.file.allow=always", "submodule"];
    outer.git(...submodule, "add", inner.root, "inner");
    outer.commit({});
    repository.git(...submodule, "add", outer.root, "lib");
    repository.git(...submodule, "update", "--init", "--recursive");
    repository.commit({ "lib/node_modules/dep": "dep" });
    repository.write({ "lib/file": "edited" });
    shell(repository.root, `rm -rf ${inner.root} ${outer.root}`);

    const contents = 'test "$(cat lib/file lib/inner/deep lib/node_modules/dep)" = pinneddeepdep';
    const suite = await checkSuiteFor(
      repository,
      testing(`${contents} && test ! -e lib/new && echo x | tee lib/file lib/new`),
    );
    expect((await suite.check(suite.base)).regressions).toEqual([]);
  });

  it("has the content of LFS pointers from the local store or the checkout, and says which it lacks", async () => {
    const id = (content: string) => createHash("sha256").update(content).digest("hex");
    const pointer = (content: string) =>
      `version https://git-lfs.github.com/spec/v1\noid sha256:${id(content)}\nsize ${content.length}\n`;
    const repository = createRepository({
      ".gitattributes": "*.bin filter=lfs\n",
      "a.bin": pointer("stored"),
      "b.bin": pointer("smudged"),
      "c.bin": pointer("absent"),
    });
    const stored = id("stored");
    repository.write({ [`.git/lfs/objects/${stored.slice(0, 2)}/${stored.slice(2, 4)}/${stored}`]: "stored" });
    repository.write({ "b.bin": "smudged" });
    repository.git("update-index", "--assume-unchanged", "b.bin");
    const suite = await checkSuiteFor(repository, testing('test "$(cat a.bin b.bin)" = storedsmudged'));

    expect(await suite.regressionsAfter({ other: "" })).toEqual([]);
    expect(suite.baseline.notes).toEqual([expect.stringContaining("pointer of c.bin.")]);
  });

  it("is made from a linked worktree of a shallow clone, with the packages of the checkout around it", async () => {
    const origin = createRepository({ "package.json": '{"dependencies":{"dep":"1"}}' });
    origin.commit({ "index.js": 'require("dep");' });
    const clone = repositoryAt(join(temporaryFolder(), "-é clone"));
    origin.git("clone", "-q", "--depth", "1", `file://${origin.root}`, clone.root);
    clone.write({ "node_modules/dep/index.js": "" });
    clone.git("worktree", "add", "-q", "trees/feature");

    const suite = await checkSuiteFor(repositoryAt(join(clone.root, "trees/feature")), testing("node index.js"));
    expect((await suite.check(suite.base)).regressions).toEqual([]);
  });
});
