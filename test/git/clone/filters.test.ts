import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import {
  createRepository,
  type Files,
  repositoryAt,
  type TestRepository,
  temporaryFolder,
} from "../../support/repository.ts";
import { cleaned, offline, sloppy, sloppyRepository } from "../../support/sloppy.ts";

const secret = "REGION=north-by-northwest";
const needsSecret = (path = "deploy.txt") => offline(`grep -q north-by ${path}`);

function encrypted(files: Files = {}) {
  const repository = sloppyRepository(["a"]);
  repository.git("crypt", "init");
  repository.commit({
    ".gitattributes": "deploy.txt filter=git-crypt diff=git-crypt\nhidden.js filter=git-crypt diff=git-crypt\n",
    "deploy.txt": `${secret}\n`,
    ...files,
  });
  return repository;
}

async function changedBy({ slopfix, git }: TestRepository, args: string[]) {
  const { exitCode, stderr } = await slopfix(["run", ...args]);
  expect(exitCode, stderr).toBe(0);
  return git("diff", "--name-only", "HEAD", "slopfix/cleanup");
}

describe("under git-crypt", () => {
  test("checks see the committed secret, also when the checkout's differs", async () => {
    const repository = encrypted();
    expect(await changedBy(repository, needsSecret())).toBe("a.js");

    repository.write({ "deploy.txt": "REGION=south\n" });
    expect(await changedBy(repository, needsSecret())).toBe("a.js");
  });

  test("checks see an uncommitted secret with --apply, which leaves it as it is", async () => {
    const repository = encrypted();
    repository.write({ "deploy.txt": "REGION=south\n" });

    await repository.slopfix(["run", "--apply", ...offline("grep -q south deploy.txt")]);

    expect([repository.read("a.js"), repository.read("deploy.txt")]).toEqual([cleaned("a"), "REGION=south\n"]);
  });

  test("checks see the secret from a linked worktree", async () => {
    const { git, root } = encrypted();
    const linked = repositoryAt(join(temporaryFolder(), "linked"));
    git("worktree", "add", "-q", "--no-checkout", linked.root);
    cpSync(join(root, ".git/git-crypt"), join(root, ".git/worktrees/linked/git-crypt"), { recursive: true });
    linked.git("reset", "-q", "--hard");

    expect(await changedBy(linked, needsSecret())).toBe("a.js");
  });

  test("checks see the secret of a submodule", async () => {
    const inner = encrypted();
    const outer = sloppyRepository(["b"]);
    outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", inner.root, "inner");
    outer.commit({});
    outer.git("-C", "inner", "crypt", "unlock", join(inner.root, ".git/git-crypt/keys/default"));

    expect(await changedBy(outer, needsSecret("inner/deploy.txt"))).toBe("b.js");
  });

  test.each(["unlocked", "locked"])("an encrypted source stays, and so does what it uses, when %s", async (state) => {
    const repository = encrypted({
      "package.json": '{ "private": true, "type": "module", "exports": "./a.js" }',
      "a.js": `import { kept } from "./b.js";\nkept();\n${sloppy("a")}`,
      "b.js": `${cleaned("kept")}${cleaned("forHidden")}`,
      "hidden.js": `import { forHidden } from "./b.js";\nforHidden();\n${sloppy("hidden")}`,
    });
    if (state === "locked") repository.git("crypt", "lock");

    expect(await changedBy(repository, offline())).toBe("a.js");
  });

  test("an agent works, and neither it nor the run's records get the secret", async () => {
    const log = '  console.log("with tax it comes to", value);\n';
    const repository = encrypted({ "a.js": `export function a(value) {\n${log}  return value;\n}\n` });
    const seen = join(temporaryFolder(), "seen");
    const look = "cat - deploy.txt; rm deploy.txt; git checkout -q deploy.txt; cat deploy.txt; git log -p";
    const agent = `(${look}) >> ${seen}; grep -v console a.js > b; mv b a.js`;

    const args = ["--passes", "debug", "--agent-command", agent, "--test-command", "grep -q north-by deploy.txt"];
    expect(await changedBy(repository, args)).toBe("a.js");

    expect(readFileSync(seen, "latin1")).toContain("GITCRYPT");
    const search = await execa("grep", ["-rl", secret, seen, join(repository.root, ".git")], { reject: false });
    expect(search).toMatchObject({ exitCode: 1, stdout: "" });
  });

  test("a lost key is explained", async () => {
    const repository = encrypted();
    rmSync(join(repository.root, ".git/git-crypt"), { recursive: true });
    repository.write({ "deploy.txt": "REGION=south\n" });

    const { exitCode, stderr } = await repository.slopfix(["run", ...offline()]);

    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/required filter "git-crypt" fails on deploy\.txt \(.*key.*\)\. Install .* or unlock/);
  });
});

test("a filter whose program lies in the git directory works, and its output is not taken for source", async () => {
  const repository = createRepository({ "a.js": sloppy("a") });
  // Both forms parse, and only the stored one has a debugger statement.
  repository.write({ ".git/tool/swap": "sed s/$1/$2/" });
  repository.git("config", "filter.swap.clean", "sh .git/tool/swap shown debugger");
  repository.git("config", "filter.swap.smudge", "sh .git/tool/swap debugger shown");
  repository.git("config", "filter.swap.required", "true");
  repository.commit({ ".gitattributes": "b.js filter=swap\n", "b.js": sloppy("b").replace("debugger", "shown") });

  expect(await changedBy(repository, offline("grep -q shown b.js"))).toBe("a.js");
});

test("a source file that a filter leaves as it is gets cleaned, and the checks see the fix", async () => {
  const repository = createRepository({ "a.js": sloppy("a"), "b.js": sloppy("b") });
  repository.git("config", "filter.tidy.clean", "sed 's/ *$//'");
  repository.commit({ ".gitattributes": "*.js filter=tidy\n" });

  expect(await changedBy(repository, offline("grep -q debugger b.js"))).toBe("a.js");
});

test("under git-annex, whose filter is on every file, the checks see both the fixes and the annexed content", async () => {
  const repository = sloppyRepository(["a", "b"], { "data.txt": "/annex/objects/KEY\n" });
  symlinkSync(".git/annex/objects/KEY", join(repository.root, "locked.txt"));
  repository.commit({ ".git/info/attributes": "* filter=annex\n", ".git/annex/objects/KEY": "content\n" });
  repository.git("config", "filter.annex.smudge", "sed s,^/annex/objects/KEY,content,");
  repository.git("config", "filter.annex.clean", "sed s,^content,/annex/objects/KEY,");
  repository.commit({ "data.txt": "content\n" });

  const check = "grep -q content data.txt && grep -q content locked.txt && grep -q debugger b.js";
  expect(await changedBy(repository, offline(check))).toBe("a.js");
});
