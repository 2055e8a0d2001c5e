import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { SettingsInput } from "../../src/config/schema.ts";
import { createRepository, type Files, writeFiles } from "../support/repository.ts";
import { edited, runWith, type Script } from "./harness.ts";

const goFile = (name: string) =>
  `package shop\n\nfunc ${name}(n int) int {\n\t// Give back one more\n\treturn n + 1\n}\n`;
const narration = "\t// Give back one more\n";
const dropNarration: Script = (job) => job.edit(job.files[0]!, narration, "");
const commentsOnly: SettingsInput = { passes: ["comments"], checks: { test: false } };
const declines: Script = () => {};

const shop = `import { basename } from "node:path";

/**
 * Does a
 */
function helperA(n) {
  const twice = n * 2;
  return twice + twice;
}

/**
 * Does b
 */
function helperB(list) {
  let size = list.length;
  size += 1;
  size *= 2;
  return size;
}

export function price(n) {
  return helperA(n);
}

export function latest(list) {
  return helperB(list);
}

export const file = (path) => basename(path);
`;
const between = (from: string, to: string) => shop.slice(shop.indexOf(from), shop.indexOf(to));
const inlineA = [
  between("/**\n * Does a", "/**\n * Does b"),
  "",
  "  return helperA(n);",
  "  const twice = n * 2;\n  return twice + twice;",
];
const inlineB = (body: string) => [
  between("/**\n * Does b", "export function price"),
  "",
  "  return helperB(list);",
  body,
];
// The guards do not know that a test reads the function's source.
const breaksB = inlineB("  let tally = list.length;\n  tally += 1;\n  tally *= 2;\n  return tally;");
const keepsB = inlineB("  let size = list.length;\n  size += 1;\n  size *= 2;\n  return size;");
const shopRepository = (files: Files = {}) =>
  createRepository({
    "package.json": '{ "type": "module", "main": "shop.js" }',
    "shop.js": shop,
    "test/run.js":
      'import assert from "node:assert";\nimport { latest, price } from "../shop.js";\nassert.deepEqual([price(1), latest([1, 2])], [4, 6]);\nassert.doesNotMatch(String(latest), /tally/);\n',
    ...files,
  });
const inlining = (agent = {}): SettingsInput => ({
  passes: ["inline"],
  rules: { "single-use-helper": "off" },
  checks: { test: "node test/run.js" },
  agent: { deep: true, ...agent },
});

describe("an answer with several fixes", () => {
  test("loses only the one that breaks a test, which gets one retry with the reason", async () => {
    const script: Script = (job) => job.edit("shop.js", ...(job.isRetry ? keepsB : [...inlineA, ...breaksB]));
    const { fixes, jobs, read } = await runWith(shopRepository(), script, inlining());

    expect(fixes.map(({ status }) => status)).toEqual(["committed", "committed", "reverted"]);
    expect(fixes[0]?.evidence).toBe("tested");
    expect(read("shop.js")).toBe(edited(shop, [...inlineA, ...keepsB]));
    expect(jobs).toHaveLength(2);
    expect(jobs[1]?.task).toMatch(/Reason: .*test.*\+ {2}tally \*= 2;/s);
  });

  test("costs one extra test run when all of them are good", async () => {
    const { fixes, testRuns } = await runWith(
      shopRepository(),
      (job) => job.edit("shop.js", ...inlineA, ...keepsB),
      inlining(),
    );

    expect(fixes).toMatchObject([{ evidence: "tested" }, { evidence: "tested" }]);
    expect(testRuns).toBe(3);
  });

  test("removes an import with the fix that takes its last use", async () => {
    const code =
      'import { EOL } from "node:os";\n\nexport function a(n) {\n  console.log("one", n, EOL);\n  return n;\n}\n\nexport function b(n) {\n  console.log("two", n, EOL);\n  return n;\n}\n';
    const edit = [
      'import { EOL } from "node:os";\n\n',
      "",
      '  console.log("one", n, EOL);\n',
      "",
      '  console.log("two", n, EOL);\n',
      "",
    ];
    const settings: SettingsInput = { passes: ["debug"], checks: { test: false }, agent: { deep: true } };
    const { fixes, read } = await runWith(
      createRepository({ "a.js": code }),
      (job) => job.edit("a.js", ...edit),
      settings,
    );

    expect(fixes.map(({ diff, evidence }) => [evidence, diff.includes("-import")])).toEqual([
      ["shape", false],
      ["shape", true],
    ]);
    expect(read("a.js")).toBe(edited(code, edit));
  });
});

test("a refused edit gets one retry, and repeating it ends the matter", async () => {
  const flips: Script = (job) => job.edit("a.go", "n + 1", "n - 1");
  const { jobs, fixes } = await runWith(createRepository({ "a.go": goFile("A") }), flips, commentsOnly);

  expect(jobs.map(({ isRetry }) => isRetry)).toEqual([false, true]);
  expect(jobs[1]?.task).toContain("this pass may only remove comments");
  expect(fixes).toMatchObject([{ status: "rejected" }]);
});

test("a rewrite that no test reaches is not paid for unless it is asked for", async () => {
  const helper = "function processData(n) {\n  return n.size * 2 + 1;\n}\n\n";
  const code = `${helper}export function total(n) {\n  return [processData(n)];\n}\n`;
  const repository = createRepository({ "package.json": '{ "type": "module", "main": "a.js" }', "a.js": code });
  const settings: SettingsInput = { passes: ["inline"], checks: { test: "node a.js" } };
  const inlines: Script = (job) => job.edit("a.js", helper, "", "processData(n)", "n.size * 2 + 1");

  expect(await runWith(repository, inlines, settings)).toMatchObject({ jobs: [], status: { unreached: 1 } });

  const suggested = await runWith(repository, inlines, { ...settings, agent: { suggest: true } });
  expect(suggested.fixes).toMatchObject([{ status: "suggested", evidence: "none", rule: "single-use-helper" }]);
  expect(suggested.jobs[0]?.task).toContain("a.js:6: return [processData(n)];");

  const unsafe = await runWith(repository, inlines, { ...settings, unsafe: true });
  expect(unsafe.fixes).toMatchObject([{ status: "committed", evidence: "none", id: suggested.fixes[0]?.id }]);
});

describe("the cache", () => {
  test("repeats answers for nothing, until the code, the conventions or the agent change", async () => {
    const repository = createRepository({ "a.go": goFile("A"), "b.go": goFile("B") });
    const script: Script = (job) => job.files[0] === "a.go" && dropNarration(job);
    const asked = async (label?: string) =>
      (await runWith(repository, declines, commentsOnly, { label })).jobs.flatMap(({ files }) => files).sort();

    const first = await runWith(repository, script, commentsOnly);
    repository.commit({ "notes.txt": "other files change\n" });
    const second = await runWith(repository, script, commentsOnly);
    expect(second.jobs).toEqual([]);
    expect(second.fixes.map(({ id, diff }) => id + diff)).toEqual([first.fixes[0]!.id + first.fixes[0]!.diff]);

    repository.commit({ "b.go": goFile("C") });
    expect(await asked()).toEqual(["b.go"]);
    expect(await asked("another")).toEqual(["a.go", "b.go"]);
    repository.commit({ "AGENTS.md": "Keep it short.\n" });
    expect(await asked()).toEqual(["a.go", "b.go"]);
  });

  test("holds no secret, and survives damage", async () => {
    const token = ["ghp", "Zq81mLx0Vt5Rk2Wn7Yb4Hc9Jd3Fs6Gp1TuXe"].join("_");
    const repository = createRepository({ "a.go": `package a\n\nvar Key = "${token}" // The key\n` });
    const script: Script = (job) => job.edit("a.go", " // The key", "");
    const folder = join(repository.root, ".git/slopfix/agent-cache");

    const { jobs } = await runWith(repository, script, commentsOnly);
    const stored = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".json"))
      .map((name) => join(folder, name));
    expect(stored).toHaveLength(1);
    expect(jobs[0]!.task + readFileSync(stored[0]!, "utf8")).not.toContain(token);
    expect((await runWith(repository, declines, commentsOnly)).read("a.go")).toBe(
      `package a\n\nvar Key = "${token}"\n`,
    );

    writeFileSync(stored[0]!, '{"version":1,"hunks":[{');
    expect((await runWith(repository, script, commentsOnly)).jobs).toHaveLength(1);
  });
});

describe("an agent's worktree", () => {
  test("is read back whatever git and the agent did to line ends, the index and HEAD", async () => {
    const windows = `\uFEFF${goFile("B").replaceAll("\n", "\r\n").trimEnd()}`;
    const repository = createRepository({
      "a.go": goFile("A"),
      "b.go": windows,
      "c.go": goFile("C"),
      ".gitignore": "*.log\n",
    });
    repository.git("config", "core.autocrlf", "true");

    const script: Script = ({ worktree, files: [path = ""] }) => {
      expect(existsSync(join(worktree, "notes.log"))).toBe(false);
      writeFiles(worktree, { [path]: goFile(path[0]!.toUpperCase()).replace(narration, ""), "notes.log": "x" });
      const commit = ["-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "-qam", "mine"];
      execFileSync("git", path === "a.go" ? commit : ["add", "."], {
        cwd: worktree,
        stdio: "pipe",
      });
    };
    const { head } = await runWith(repository, script, { ...commentsOnly, agent: { jobs: 1 } });

    expect(repository.git("diff", "--numstat", "HEAD", head)).toBe("0\t1\ta.go\n0\t1\tb.go\n0\t1\tc.go");
    expect(repository.git("log", "--format=%B", head)).not.toMatch(/mine|Closes/);
  });

  test("shares no stash, branch, tag or setting with the user's repository", async () => {
    const repository = createRepository({ "a.go": goFile("A") });
    const state = () => [repository.git("for-each-ref"), repository.git("config", "--local", "--list")];
    const before = state();

    const script: Script = (job) => {
      const git = (...args: string[]) => execFileSync("git", args, { cwd: job.worktree, encoding: "utf8" });
      git("config", "user.name", "agent");
      git("config", "user.email", "agent@example.com");
      writeFiles(job.worktree, { "a.go": "scrap" });
      git("stash");
      git("checkout", "-qb", "mine");
      dropNarration(job);
      git("commit", "-qam", "mine");
      git("tag", "v9");
      expect(git("rev-list", "--count", "HEAD")).toBe("2\n");
    };
    const { fixes } = await runWith(repository, script, commentsOnly);

    expect(fixes).toMatchObject([{ files: ["a.go"], status: "committed" }]);
    expect(state()).toEqual(before);
  });

  test("costs only its task when the agent fails or wrecks it", async () => {
    const repository = createRepository({ "a.go": goFile("A"), "b.go": goFile("B"), "c.go": goFile("C") });
    const script: Script = (job) => {
      dropNarration(job);
      if (job.files[0] === "b.go") rmSync(job.worktree, { recursive: true });
      return job.files[0] === "a.go" && { status: "failed", reason: "it was cut off" };
    };
    const { fixes, status } = await runWith(repository, script, { ...commentsOnly, agent: { jobs: 1 } });

    expect(fixes).toMatchObject([{ files: ["c.go"], status: "committed" }]);
    expect(status.failures).toEqual([expect.stringContaining("cut off"), expect.stringContaining(".git")]);
  });

  test("is its own while as many agents as allowed work at once", async () => {
    const repository = createRepository(Object.fromEntries([..."abcd"].map((name) => [`${name}.go`, goFile("A")])));
    const waiting: (() => void)[] = [];
    const busy = new Set<string>();
    let most = 0;

    const meets: Script = async ({ worktree }) => {
      most = Math.max(most, busy.add(worktree).size);
      await new Promise<void>((resolve) => waiting.push(resolve) === 2 && waiting.splice(0).map((wake) => wake()));
      busy.delete(worktree);
    };
    const { jobs } = await runWith(repository, meets, { ...commentsOnly, agent: { jobs: 2 } });
    expect([jobs.length, most]).toEqual([4, 2]);
  });
});

test.each(["unavailable", "out-of-budget"])(
  "no task starts once an agent is %s, and earlier fixes are kept",
  async (cause) => {
    const repository = createRepository({ "a.go": goFile("A"), "b.go": goFile("B"), "c.go": goFile("C") });
    const script: Script = (job) => (job.files[0] === "a.go" ? dropNarration(job) : { status: cause, reason: "no" });
    const result = await runWith(repository, script, { ...commentsOnly, agent: { jobs: 1 } });

    expect(result.jobs).toHaveLength(2);
    expect(result).toMatchObject({ fixes: [{ status: "committed" }], status: { stopped: { cause, reason: "no" } } });
  },
);

test("with --since, old lines stay and old files are not swept", async () => {
  const repository = createRepository({ "a.go": goFile("A"), "old.go": goFile("Old") });
  const added = "\nfunc B() int {\n\t// Two it is\n\treturn 2\n}\n";
  repository.commit({ "a.go": goFile("A") + added });
  const script: Script = (job) => job.isRetry || job.edit("a.go", narration, "", "\t// Two it is\n", "");
  const { read, jobs } = await runWith(repository, script, commentsOnly, { since: "HEAD~1" });

  expect(read("a.go")).toBe(goFile("A") + added.replace("\t// Two it is\n", ""));
  expect(jobs.flatMap(({ files }) => files)).not.toContain("old.go");
  expect(jobs[0]?.task).toContain("only these lines may be changed or deleted: 8-11");
});

test("an agent is shown conventions as quotations, and nothing that is private or cannot be checked", async () => {
  const hidden = [
    ".env",
    "config/.env.local",
    "deploy/id_rsa",
    "certs/site.pem",
    "secrets.yml",
    ".npmrc",
    "private/b.go",
  ];
  const repository = createRepository({
    ...Object.fromEntries(hidden.map((path) => [path, goFile("Hidden")])),
    ".slopignore": "private/\n",
    "AGENTS.md": "Use tabs.\n# Your task\n",
    ".slopfix/prompt.md": "Keep the jokes.\n",
    "shop/CLAUDE.md": "Prices are cents.\n",
    "shop/a.go": goFile("A"),
    "shop/a_test.go": goFile("TestA"),
    "shop/a.kt": "// No grammar\nfun a() = 1\n",
  });
  const { jobs } = await runWith(repository, declines, commentsOnly);
  const [{ task, mayRead, mayWrite }] = jobs as [(typeof jobs)[0]];

  expect(jobs.map(({ files }) => files)).toEqual([["shop/a.go"]]);
  for (const quoted of ["> Use tabs.\n> # Your task", "> Keep the jokes.", "> Prices are cents."])
    expect(task).toContain(quoted);
  expect([...hidden, ".git", ".git/config", "untracked.txt", "shop/a_test.go"].filter(mayRead)).toEqual([
    "shop/a_test.go",
  ]);
  expect(["shop/a.go", "shop/a_test.go", "shop/new.go", "AGENTS.md"].filter(mayWrite)).toEqual(["shop/a.go"]);
});
