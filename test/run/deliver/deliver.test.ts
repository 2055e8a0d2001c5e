import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createRepository, temporaryFolder } from "../../support/repository.ts";
import { cleaned, runIn, sloppy, sloppyRepository, userState } from "../../support/sloppy.ts";

describe("a branch", () => {
  test("gets no twin of a file whose name is not UTF-8", async () => {
    const repository = sloppyRepository(["a"]);
    const entry = Buffer.from(`100644 ${repository.git("rev-parse", "HEAD:a.js")}\tcaf\xe9.js\n`, "latin1");
    execFileSync("git", ["update-index", "--index-info"], { cwd: repository.root, input: entry });
    repository.git("commit", "-qm", "Add");
    await runIn(repository, "exit 0");

    expect(repository.git("diff", "--name-only", "main", "slopfix/cleanup")).toBe("a.js");
  });

  test("of slopfix's own is replaced, also after the base was amended", async () => {
    const repository = sloppyRepository(["a"]);
    await runIn(repository, "exit 0");
    repository.write({ "b.js": sloppy("b") });
    repository.git("add", ".");
    repository.git("commit", "--amend", "-qm", "Amended");

    await runIn(repository, "exit 0");

    expect(repository.git("rev-list", "--count", "main..slopfix/cleanup")).toBe("2");
  });

  test.each([
    ["added to", ["commit", "-qam", "Mine"]],
    ["amended", ["commit", "-qa", "--amend", "--no-edit"]],
  ])("that a person %s is never overwritten", async (_, command) => {
    const repository = sloppyRepository(["a", "b"]);
    await runIn(repository, "exit 0");
    repository.git("checkout", "-q", "slopfix/cleanup");
    repository.write({ "a.js": "// mine\n" });
    repository.git(...command);
    repository.git("checkout", "-q", "main");
    const tip = repository.git("rev-parse", "slopfix/cleanup");

    await expect(runIn(repository, "exit 0")).rejects.toThrow("holds commits that slopfix did not make");
    expect(repository.git("rev-parse", "slopfix/cleanup")).toBe(tip);
  });

  test("of the user's is not taken over because a cleanup was merged into it", async () => {
    const repository = sloppyRepository(["a"]);
    await runIn(repository, "exit 0");
    repository.git("merge", "-q", "slopfix/cleanup");
    repository.git("checkout", "-qb", "feature");
    repository.commit({ "b.js": sloppy("b") });

    await expect(runIn(repository, "exit 0", { settings: { branch: "main" } })).rejects.toThrow("did not make");
  });

  test("is not made when there is nothing to clean", async () => {
    const repository = sloppyRepository([], { "a.js": cleaned("a") });
    expect(await runIn(repository, "exit 0")).toMatchObject({ branch: null, delivery: "nothing", checkRuns: 1 });
    expect(repository.git("branch", "--list", "slopfix/*")).toBe("");
  });
});

describe("signing", () => {
  function signingWith(key: string) {
    const repository = sloppyRepository(["a", "b"]);
    for (const setting of [
      ["commit.gpgSign", "true"],
      ["gpg.format", "ssh"],
      ["user.signingKey", key],
    ])
      repository.git("config", ...setting);
    return repository;
  }

  function newKey(passphrase: string) {
    const key = join(temporaryFolder(), "key");
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", passphrase, "-f", key]);
    return key;
  }

  test("is honoured on what is delivered, and the signed branch is still slopfix's own", async () => {
    const repository = signingWith(newKey(""));
    await runIn(repository, "exit 0");
    const { fixes, head } = await runIn(repository, "exit 0");

    for (const { commit } of fixes)
      expect(repository.git("cat-file", "commit", commit!)).toContain("BEGIN SSH SIGNATURE");
    expect(repository.git("rev-parse", "slopfix/cleanup")).toBe(head);
  });

  test("that needs a passphrase does not stop the run", async () => {
    const result = await runIn(signingWith(newKey("not typed")), "exit 0");
    expect(result.branch).toBe("slopfix/cleanup");
    expect(result.notes.join()).toContain("unsigned");
  });
});

test("a missing git identity does not stop the run", async () => {
  const repository = sloppyRepository(["a"]);
  repository.git("config", "--remove-section", "user");
  repository.git("config", "user.useConfigOnly", "true");

  const { head } = await runIn(repository, "exit 0");

  expect(repository.git("log", "-1", "--format=%an", head)).toBe("slopfix");
});

describe("--apply", () => {
  test("leaves files that are assumed unchanged or outside a sparse checkout", async () => {
    const repository = sloppyRepository(["a", "b"], { "out/c.js": sloppy("c") });
    repository.git("sparse-checkout", "set", "in");
    repository.git("update-index", "--assume-unchanged", "b.js");
    repository.write({ "b.js": sloppy("mine") });
    const flags = repository.git("ls-files", "-v");

    expect(await runIn(repository, "exit 0", { mode: "apply" })).toMatchObject({ filesTouched: ["a.js"] });
    expect(repository.read("b.js")).toBe(sloppy("mine"));
    expect(repository.git("ls-files", "-v")).toBe(flags);
    expect(repository.git("status", "--porcelain")).toBe("");
  });

  test("keeps staged and unstaged work apart", async () => {
    const repository = sloppyRepository(["a"]);
    repository.write({ "a.js": `${sloppy("a")}export const staged = 1;\n` });
    repository.git("add", "a.js");
    repository.write({
      "a.js": `${sloppy("a")}export const staged = 1;\nexport const unstaged = 2;\n`,
      "new.js": sloppy("b"),
    });
    const { index, refs } = userState(repository);

    expect((await runIn(repository, "exit 0", { mode: "apply" })).delivery).toBe("edits");

    expect(userState(repository)).toMatchObject({ index, refs });
    expect(repository.read("a.js")).toBe(`${cleaned("a")}export const staged = 1;\nexport const unstaged = 2;\n`);
    expect(repository.read("new.js")).toBe(cleaned("b"));
  });

  test("refuses, changing nothing, if a file changed under it", async () => {
    const repository = sloppyRepository(["a", "b"]);
    const edit = `echo '// typed meanwhile' > ${join(repository.root, "b.js")}`;

    await expect(runIn(repository, edit, { mode: "apply" })).rejects.toThrow(
      /b\.js changed while .*\nThe cleanup is saved as .*cleanup\.patch/,
    );

    expect([repository.read("a.js"), repository.read("b.js")]).toEqual([sloppy("a"), "// typed meanwhile\n"]);
    expect(repository.git("rev-list", "--count", "HEAD")).toBe("1");
  });

  test("puts the files back if the index is locked", async () => {
    const repository = sloppyRepository(["a"]);
    const before = userState(repository);

    await expect(
      runIn(repository, `touch ${join(repository.root, ".git/index.lock")}`, { mode: "apply" }),
    ).rejects.toThrow("index.lock");

    expect(userState(repository)).toEqual(before);
  });

  test("does not delete a new file that nothing imports yet", async () => {
    const repository = createRepository({
      "package.json": '{ "name": "app", "private": true, "type": "module", "exports": "./index.js" }',
      "index.js": "export const one = 1;\n",
    });
    repository.write({ "draft.js": "export const two = 2;\n" });

    await runIn(repository, "exit 0", { mode: "apply" });

    expect(existsSync(join(repository.root, "draft.js")) && repository.read("draft.js")).toBe(
      "export const two = 2;\n",
    );
  });

  test("keeps each file's own line ends under core.autocrlf", async () => {
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    const repository = sloppyRepository([]);
    repository.git("config", "core.autocrlf", "true");
    repository.commit({ "a.js": crlf(sloppy("a")), "b.js": sloppy("b") });

    await runIn(repository, "exit 0", { mode: "apply" });

    expect([repository.read("a.js"), repository.read("b.js")]).toEqual([crlf(cleaned("a")), cleaned("b")]);
    expect(repository.git("status", "--porcelain")).toBe("");
  });
});
