import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { projectRoot, repositoryAt, slopfix, temporaryFolder } from "../support/repository.ts";
import { cleaned, offline, sloppy, sloppyRepository, userState } from "../support/sloppy.ts";

test("the demo commits a fix in every pass, and reverts the one that a test catches", async () => {
  const env = { TMPDIR: temporaryFolder() };
  const { stdout } = await execa(join(projectRoot, "node_modules/.bin/tsx"), ["scripts/demo.ts"], {
    cwd: projectRoot,
    env,
  });

  expect(stdout).not.toContain("nothing");
  expect(stdout).toMatch(/debug-log in src\/payments\.js\n.*the line that the fraud monitor reads/);
  expect(stdout).toContain("5 passed before; 5 passed after");
  expect(stdout).toContain("git merge slopfix/cleanup");
});

test("a dry run prints only a diff that git apply takes, whatever the user's diff settings", async () => {
  const repository = sloppyRepository(["a"]);
  repository.git("config", "diff.noprefix", "true");
  repository.git("config", "color.ui", "always");
  repository.write({ "new file.js": sloppy("b") });
  const before = userState(repository);

  const { stdout, stderr } = await repository.slopfix(["run", "--dry-run", "--verify", "none", "--agent", "none"]);

  expect(userState(repository)).toEqual(before);
  expect(repository.git("branch", "--list", "slopfix/*")).toBe("");
  expect(stderr).toContain("No tests ran");
  execFileSync("git", ["apply"], { cwd: repository.root, input: stdout });
  expect([repository.read("a.js"), repository.read("new file.js")]).toEqual([cleaned("a"), cleaned("b")]);
});

test("--json prints one object with the promised keys", async () => {
  const repository = sloppyRepository(["a"]);
  const { stdout, exitCode } = await repository.slopfix(["run", "--json", ...offline()]);
  const head = repository.git("rev-parse", "slopfix/cleanup");

  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    schemaVersion: 1,
    base: repository.git("rev-parse", "main"),
    head,
    branch: "slopfix/cleanup",
    checkRuns: 2,
    costUsd: 0,
    linesRemoved: 1,
    passes: expect.arrayContaining([expect.objectContaining({ name: "debug", committed: 1 })]),
    fixes: [
      {
        pass: "debug",
        rule: "debugger-statement",
        files: ["a.js"],
        status: "committed",
        evidence: "rule",
        commit: head,
        reason: null,
      },
    ],
  });
});

test("started from a git hook, it leaves the index that the hook names alone", async () => {
  const repository = sloppyRepository(["a"]);
  const before = userState(repository);
  const env = { GIT_DIR: join(repository.root, ".git"), GIT_INDEX_FILE: join(repository.root, ".git/index") };

  expect((await repository.slopfix(["run", ...offline()], { env })).exitCode).toBe(0);
  expect(userState(repository)).toEqual(before);
});

test("git settings given through the environment are honoured", async () => {
  const repository = sloppyRepository(["a"]);
  const env = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "user.name", GIT_CONFIG_VALUE_0: "From CI" };

  await repository.slopfix(["run", ...offline()], { env });

  expect(repository.git("log", "-1", "--format=%an", "slopfix/cleanup")).toBe("From CI");
});

function expectOneLine({ exitCode, stdout, stderr }, words: string) {
  expect(stderr).toContain(words);
  expect({ exitCode, stdout, lines: stderr.trimEnd().split("\n").length }).toEqual({
    exitCode: 2,
    stdout: "",
    lines: 1,
  });
}

test.each([
  [["--since", "nowhere"], '"nowhere" is not a branch, tag or commit'],
  [["--since", "--output=x"], "is not a branch, tag or commit"],
  [["--dryrun"], "Did you mean --dry-run?"],
  [["--passes", "imports,debugg"], 'Did you mean "debug"?'],
  [["--timeout", "soon"], "such as 90s"],
  [["--verify", "none"], "Add --dry-run"],
  [["--apply", "--dry-run"], "cannot be used with"],
  [["--branch", "a..b"], "not a valid branch name"],
  [["--branch", "main"], "is checked out"],
  [["--shard", "4/3"], "There is no shard 4/3"],
  [["--profile", "ci"], 'There is no profile "ci"'],
  [["--interactive"], "needs a terminal"],
  [["missing.js"], "no file to look at in missing.js"],
])("%j gets one clear line and exit code 2", async (args, words) => {
  expectOneLine(await sloppyRepository(["a"]).slopfix(["run", ...offline(), ...args]), words);
});

test("outside a repository, with no commits and mid-rebase, it says what to do", async () => {
  const folder = temporaryFolder();
  expectOneLine(await slopfix(["run", ...offline()], { cwd: folder }), "not in a git checkout");

  repositoryAt(folder).git("init", "-q");
  expectOneLine(await slopfix(["run", ...offline()], { cwd: folder }), "no commits yet");
  expect((await slopfix(["doctor"], { cwd: folder })).stderr).toContain("no commits yet");
  expectOneLine(await slopfix(["run", ...offline(), "--since", "main"], { cwd: folder }), "no commits yet");

  const repository = sloppyRepository(["a"]);
  expect(() => repository.git("rebase", "--root", "--exec", "false")).toThrow();
  expectOneLine(await repository.slopfix(["run", ...offline()]), "git rebase --abort");
});

test("a red baseline without per-test results is exit code 3, with the end of its output", async () => {
  const { exitCode, stderr } = await sloppyRepository(["a"]).slopfix([
    "run",
    ...offline("printf 'no %s' database; exit 1"),
  ]);
  expect(exitCode).toBe(3);
  expect(stderr).toContain("no database");
});
