import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runTools } from "../../../../src/agents/backends/tools/toolbox.ts";
import { Vault } from "../../../../src/agents/backends/vault.ts";
import { placeholderFor } from "../../../../src/languages/text/secrets.ts";
import { githubToken } from "../../../support/agent-job.ts";
import { call } from "../../../support/model-server.ts";
import type { Call } from "../../../support/model-server-formats.ts";
import { createRepository, type Files, temporaryFolder } from "../../../support/repository.ts";

function workshop(files: Files) {
  const repository = createRepository(files);
  const workspace = {
    worktree: repository.root,
    vault: new Vault(),
    mayRead: (path: string) => path !== ".env",
    mayWrite: (path: string) => !path.startsWith("test/"),
  };
  const turn = (...calls: Call[]) =>
    runTools(
      calls.map(({ name, input }, index) => ({ id: String(index), name, input: JSON.stringify(input) })),
      workspace,
    );

  return { ...repository, turn, use: async (one: Call) => (await turn(one)).results[0]!.text };
}

test("no tool leaves the worktree", async () => {
  const outside = temporaryFolder({ "file.txt": "outside" });
  const { root, use } = workshop({ "src/a.js": "a" });
  symlinkSync(outside, join(root, "folder"));
  symlinkSync(join(outside, "file.txt"), join(root, "link"));
  symlinkSync(join(outside, "new.txt"), join(root, "dangling"));
  const up = `../${outside.split(/[\\/]/).at(-1)}/file.txt`;

  for (const path of [
    up,
    `src/../${up}`,
    up.replaceAll("/", "\\"),
    join(outside, "file.txt"),
    "folder/file.txt",
    "link",
  ]) {
    expect(await use(call.read(path))).toMatch(/outside the repository|symbolic link/);
    expect(await use(call.edit(path, "outside", "changed"))).toMatch(/outside the repository|symbolic link/);
  }
  expect(await use(call.edit("dangling", "", "new"))).toContain("symbolic link");
  expect(await use(call.edit("folder/new.txt", "", "new"))).toContain("symbolic link");
  expect(await use(call.search("outside"))).toBe("No line contains that exact text.");
  expect(readdirSync(outside)).toEqual(["file.txt"]);
  expect(readFileSync(join(outside, "file.txt"), "utf8")).toBe("outside");
});

test("the job's limits hold however a path is spelled, and .git is always closed", async () => {
  const { root, use, read } = workshop({ ".env": "HIDDEN=1", "test/a.js": "a" });
  symlinkSync(".env", join(root, "alias"));

  for (const path of [".env", "./.env", "test/../.env", ".env/", "alias", ".git/config", ".GIT/config"]) {
    expect(await use(call.read(path))).toMatch(/^Error: .*(may not be read|symbolic link)/);
  }
  expect(await use(call.search("HIDDEN"))).toBe("No line contains that exact text.");
  expect(await use(call.edit("./test/a.js", "a", "b"))).toContain("may not be changed");
  expect(await use(call.edit(".git/hooks/new", "", "x"))).toMatch(/^Error/);
  expect(read("test/a.js")).toBe("a");
});

test.each([
  ["CRLF and a BOM", "\uFEFFa\r\nb\r\nc\r\n", "a\nb\n", "x\ny\n", "\uFEFFx\r\ny\r\nc\r\n"],
  ["mixed line ends", "a\r\nb\nc\r\nd\n", "a\nb\nc\nd", "a\nc\nd", "a\r\nc\r\nd\n"],
  ["LF when the model writes CRLF", "a\nb", "a\r\nb", "b\r\nc", "b\nc"],
  ["dollar signs", "a", "a", "$& $1 $$", "$& $1 $$"],
])("an edit keeps %s", async (_, before, old, replacement, after) => {
  const { use, read } = workshop({ "a.js": before });
  await use(call.edit("a.js", old, replacement));

  expect(read("a.js")).toBe(after);
});

test("an edit keeps the file's mode, and can create a file in a new folder", async () => {
  const { root, use, read } = workshop({ "run.sh": "a" });
  chmodSync(join(root, "run.sh"), 0o755);
  const { mode } = statSync(join(root, "run.sh"));

  expect(await use(call.edit("run.sh", "a", "b"))).toBe("Edited run.sh.");
  expect(await use(call.edit("lib/shared.js", "", "c\n"))).toBe("Created lib/shared.js.");
  expect(statSync(join(root, "run.sh")).mode).toBe(mode);
  expect(read("lib/shared.js")).toBe("c\n");
});

test.each([
  ["a.js", "missing", "not in the file"],
  ["a.js", "aa", "more than once"],
  ["a.js", "", "cannot be empty"],
  ["b.js", "a", "does not exist"],
  ["latin.js", "a", "not valid UTF-8"],
])("editing %s at %j changes nothing", async (path, old, message) => {
  const { use, git } = workshop({ "a.js": "aaa", "latin.js": Buffer.from("a\xe9", "latin1") });

  expect(await use(call.edit(path, old, "x"))).toContain(message);
  expect(git("status", "--porcelain")).toBe("");
});

test("a secret survives an edit, and stays hidden when it is moved to where nothing marks it as one", async () => {
  const { use, read } = workshop({ "a.js": 'const password = "hunter2hunter2";\nuse(password);\n' });
  const hidden = placeholderFor("hunter2hunter2");
  await use(call.edit("a.js", `const password = "${hidden}";\nuse(password);`, `use("${hidden}");`));

  expect(read("a.js")).toBe('use("hunter2hunter2");\n');
  expect(await use(call.read("a.js"))).toBe(`1\tuse("${hidden}");\n`);
});

test("a secret cannot be guessed by searching or editing, and a mangled placeholder is never written", async () => {
  const { use, git } = workshop({ "a.js": `login("${githubToken}");\n` });
  const hidden = placeholderFor(githubToken);

  expect(await use(call.search(githubToken.slice(0, 8)))).toBe("No line contains that exact text.");
  expect(await use(call.edit("a.js", githubToken.slice(0, 8), ""))).toContain("not in the file");
  expect(await use(call.edit("a.js", hidden.slice(0, 20), ""))).toContain("cuts through");
  expect(await use(call.edit("a.js", hidden, placeholderFor("other")))).toContain("stands for nothing");
  expect(await use(call.edit("a.js", hidden, hidden.slice(0, -2)))).toContain("stands for nothing");
  expect(git("status", "--porcelain")).toBe("");
});

test("search text is never a pattern or an option", async () => {
  const { use } = workshop({ "a.js": `${"a".repeat(5000)}!\n--version (a+)+$\n` });

  expect(await use(call.search("(a+)+$"))).toBe("a.js:2: --version (a+)+$");
  expect(await use(call.search("--version"))).toBe("a.js:2: --version (a+)+$");
});

test("output is bounded, and says how to see the rest", async () => {
  const { use } = workshop({ "long.js": "some line\n".repeat(50_000), "wide.js": `a${"😀".repeat(50_000)}` });

  expect(await use(call.read("long.js"))).toMatch(/^.{30000,31000}Read on from line \d+\.\]$/s);
  expect((await use(call.search("line"))).split("\n")).toHaveLength(81);
  expect(await use(call.read("wide.js"))).toBe(`1\ta${"😀".repeat(999)} [line shortened]\n`);
  expect(await use({ name: "read", input: { path: "long.js", start_line: 7, end_line: 7 } })).toBe("7\tsome line\n");
});

test("finishing waits for the turn's other calls, and is refused if one failed", async () => {
  const { root, turn } = workshop({ "a.js": "a" });

  expect((await turn(call.edit("a.js", "missing", ""), call.finish())).summary).toBeUndefined();
  expect((await turn(call.finish(), call.edit("b.js", "", "b"))).summary).toBe("Done.");
  expect(existsSync(join(root, "b.js"))).toBe(true);
});
