import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { outsider } from "../support/github-server.ts";
import { branch, fixedFiles, host } from "../support/hosted-repository.ts";
import { temporaryFolder } from "../support/repository.ts";
import { cleaned, sloppy, sloppyRepository, userState } from "../support/sloppy.ts";

const debuggers = (amount: number) =>
  `export function many(value) {\n${"  debugger;\n".repeat(amount)}  return value;\n}\n`;

const agentWork = `function processData(price) {
  return price * 2;
}

export const a = (price) => Math.round(processData(price));
`;

test("one pull request is opened, kept, updated, left to a person, declined and merged", async () => {
  const { github, person, job, clone, pushToMain, editBranch, merge } = await host(sloppyRepository(["a", "b"]), {
    overHttp: true,
  });

  const opened = await job();
  expect(opened).toMatchObject({ action: "opened", writes: ["push", "pulls/create"], serviceFailure: null });
  expect(opened.pullRequest).toMatchObject({ number: 1, url: github.pulls[0].html_url });
  expect(github.tipOf(branch)).toBe(opened.head);
  expect(await job()).toMatchObject({ action: "unchanged", writes: [] });

  pushToMain({ "c.js": sloppy("c") });
  const checkout = clone();
  const before = [userState(checkout), checkout.read(".git/shallow"), checkout.read(".git/config")];
  expect(await job({ checkout })).toMatchObject({ action: "updated", writes: ["push", "pulls/update"] });
  expect([userState(checkout), checkout.read(".git/shallow"), checkout.read(".git/config")]).toEqual(before);
  expect(github.bare.git("rev-parse", `${branch}~3`)).toBe(github.tipOf("main"));

  editBranch(() => person.commit({ "notes.txt": "mine" }));
  pushToMain({ "d.js": sloppy("d") });
  expect(await job()).toMatchObject({
    action: "left-alone",
    writes: ["issues/create-comment"],
    checkRuns: 0,
  });

  github.close(github.pulls[0]);
  const afterClosing = await job();
  expect([afterClosing.action, fixedFiles(afterClosing)]).toEqual(["opened", ["d.js"]]);

  merge(github.pulls[1], "merge");
  expect(await job()).toMatchObject({ action: "none", writes: [] });
});

test("a pull request is closed when a finished run finds nothing, which declines nothing", async () => {
  const { github, job, pushToMain } = await host(sloppyRepository(["a"]));
  await job();
  pushToMain({ "a.js": agentWork });
  const failing = { agent: { command: "exit 1", suggest: true } };
  expect(await job({ settings: failing })).toMatchObject({ action: "kept", writes: [] });

  expect(await job()).toMatchObject({ action: "closed", pullRequest: { number: 1 } });
  expect([github.pulls[0].state, github.tipOf(branch)]).toEqual(["closed", ""]);

  pushToMain({ "a.js": sloppy("a") });
  expect(fixedFiles(await job())).toEqual(["a.js"]);
});

test("the same fixes, made again at another time, are neither pushed nor described again", async () => {
  const { github, job, clone } = await host(sloppyRepository(["a"]));
  github.isSparse = true;
  await job({ settings: { pr: { maxFixes: 9 } } });
  const checkout = clone();
  checkout.git("config", "user.name", "Other");
  checkout.git("config", "user.email", "other@example.com");

  const again = await job({ checkout });

  expect(again.head).not.toBe(github.tipOf(branch));
  expect(again).toMatchObject({ action: "unchanged", writes: [] });
});

test("a branch is left alone, with one note, once a person drops a commit, amends one, or pushes after closing", async () => {
  const { github, person, job, editBranch } = await host(sloppyRepository(["a", "b"]));
  const { head } = await job();
  editBranch(() => person.git("reset", "--hard", "HEAD~1"));
  expect(await job()).toMatchObject({ action: "left-alone", writes: ["issues/create-comment"] });

  editBranch(() => {
    person.git("reset", "--hard", head);
    person.write({ "a.js": cleaned("renamed") });
    person.git("commit", "-qa", "--amend", "--no-edit");
  });
  expect(await job()).toMatchObject({ action: "left-alone", writes: [] });

  github.close(github.pulls[0]);
  editBranch(() => person.commit({ "more.txt": "work" }));
  expect(await job()).toMatchObject({ action: "left-alone", writes: [] });
});

test("a person's commit, pushed from the clone that slopfix runs in, is left alone too", async () => {
  const { job, clone } = await host(sloppyRepository(["a"]));
  const checkout = clone();
  await job({ checkout });
  const start = checkout.git("rev-parse", "HEAD");
  checkout.git("checkout", "-q", branch);
  checkout.git("config", "user.name", "Other");
  checkout.git("config", "user.email", "other@example.com");
  const mine = checkout.commit({ "notes.txt": "mine" });
  checkout.git("push", "-q", "origin", branch);
  checkout.git("checkout", "-q", start);

  expect(await job({ checkout })).toMatchObject({ action: "left-alone" });
  expect(checkout.git("rev-parse", branch)).toBe(mine);
});

describe("what is not proposed again", () => {
  test("a fix reverted after a squash, unlike new slop in its file, also where replies are sparse", async () => {
    const { github, job, pushToMain, merge } = await host(sloppyRepository(["a"]));
    github.isSparse = true;
    await job();
    merge(github.pulls[0], "squash");
    pushToMain({ "a.js": sloppy("a") + sloppy("fresh") });

    await job();

    expect(`${github.bare.git("show", `${branch}:a.js`)}\n`).toBe(sloppy("a") + cleaned("fresh"));
  });

  test("a twin that inherits the id of a merged fix is still proposed", async () => {
    const twins = (first: string) => `export function a(next) {\n${first}  next();\n  debugger;\n  return next;\n}\n`;
    const { github, job, clone, pushToMain, merge } = await host(sloppyRepository([], { "a.js": twins("") }));
    const checkout = clone();
    pushToMain({ "a.js": twins("  debugger;\n") });
    checkout.git("pull", "-q", github.bare.root, "main");
    expect((await job({ checkout, since: "HEAD~1" })).linesRemoved).toBe(1);
    merge(github.pulls[0], "squash");

    expect(fixedFiles(await job())).toEqual(["a.js"]);
  });

  test("the fixes of a closed pull request whose description is gone, unless it is an outsider's or a fork's", async () => {
    const { github, job } = await host(sloppyRepository(["a", "b", "c"]));
    await job();
    const { body } = github.pulls[0];
    github.close(github.pulls[0], { body: "No thanks." });
    expect(await job()).toMatchObject({ action: "none", fixes: [] });

    github.close(github.pulls[0], { body, user: outsider });
    github.addPull({ head: branch, repository: "acme/fork", state: "closed", body });
    github.addPull({ head: branch, repository: "acme/fork" });

    const result = await job();
    expect([result.pullRequest?.number, fixedFiles(result)]).toEqual([4, ["a.js", "b.js", "c.js"]]);
  });
});

describe("limits", () => {
  test("a full pull request stays the same, and the rest follows the merge", async () => {
    const { github, job, merge } = await host(sloppyRepository(["a", "b", "c"]));
    const settings = { pr: { maxFixes: 2 } };

    const first = await job({ settings });
    expect([fixedFiles(first), first.stoppedBy]).toEqual([["a.js", "b.js"], "limit"]);
    expect(await job({ settings })).toMatchObject({ action: "unchanged", stoppedBy: "limit" });
    expect(fixedFiles(await job({ settings: { pr: { maxFixes: 1 } } }))).toEqual(["a.js"]);

    merge(github.pulls[0], "rebase");
    const second = await job({ settings });
    expect([fixedFiles(second), second.stoppedBy]).toEqual([["b.js", "c.js"], null]);
  });

  test("neither a fix that can never fit nor one that fails the checks takes the room of others", async () => {
    const files = { "a.js": debuggers(4), "b.js": debuggers(3), "c.js": debuggers(2), "d.js": debuggers(2) };
    const { job } = await host(sloppyRepository(["e"], files));

    const result = await job({ check: "grep -q debugger b.js", settings: { pr: { maxLines: 3 } } });

    expect(result.fixes.map(({ files, status }) => `${files} ${status}`)).toEqual([
      "c.js committed",
      "e.js committed",
      "a.js suggested",
      "b.js reverted",
    ]);
  });

  test("no agent is started once the pull request is full", async () => {
    const files = { "a.js": `import { EOL } from "node:os";\n\n${agentWork}` };
    const { job } = await host(sloppyRepository([], files));
    const witness = join(temporaryFolder(), "started");
    const agent = { command: `touch ${witness}`, suggest: true };

    await job({ settings: { agent, pr: { maxFixes: 1 } } });
    expect(existsSync(witness)).toBe(false);
    await job({ settings: { agent, pr: { maxFixes: 2 } } });
    expect(existsSync(witness)).toBe(true);
  });
});

describe("an unfinished run", () => {
  test("is carried on from a fresh clone, and never shrinks the pull request", async () => {
    const unusedImport = 'import { EOL } from "node:os";\n\nexport const first = 1;\n';
    const { github, job, pushToMain } = await host(sloppyRepository(["a"], { "first.js": unusedImport }));

    const first = await timingOut((onEvent) => job({ settings: { timeout: "7h" }, onEvent }), "debug");
    expect([first.action, first.stoppedBy, fixedFiles(first)]).toEqual(["opened", "timeout", ["first.js"]]);

    const second = await job();
    expect([second.action, fixedFiles(second)]).toEqual(["updated", ["first.js", "a.js"]]);
    expect(second.fixes[0]).toEqual({ ...first.fixes[0], diff: expect.stringContaining("-import { EOL }") });

    pushToMain({ "notes.txt": "moved" });
    const cutShort = await timingOut((onEvent) => job({ settings: { timeout: "7h" }, onEvent }), "debug");
    expect(cutShort).toMatchObject({ action: "kept", writes: [] });
    expect(github.tipOf(branch)).toBe(second.head);
  });

  /** Fires the run's seven-hour timer when `pass` begins. */
  async function timingOut<T>(start: (onEvent) => Promise<T>, pass: string) {
    const timers = vi.spyOn(globalThis, "setTimeout");
    const fire = () => timers.mock.calls.find(([, delay]) => delay === 7 * 3_600_000)![0]();
    return start((event) => event.type === "pass" && event.pass === pass && fire()).finally(() => timers.mockRestore());
  }
});

test("a person who closes or pushes during the run is not overruled", async () => {
  const { github, person, job, editBranch } = await host(sloppyRepository(["a"]));
  const jobDuring = (act: () => void) => job({ onEvent: ({ type }) => type === "baseline" && act() });
  await job();

  expect(await jobDuring(() => github.close(github.pulls[0]))).toMatchObject({ action: "overtaken", writes: [] });

  github.pulls[0].state = "open";
  const result = await jobDuring(() => editBranch(() => person.commit({ "notes.txt": "mine" })));
  expect(result).toMatchObject({ branch, serviceFailure: expect.stringContaining("during the run") });
  expect([github.writes, github.bare.git("show", `${branch}:notes.txt`)]).toEqual([[], "mine"]);
});

test("each shard has a pull request of its own, and they merge into the whole cleanup", async () => {
  const names = ["api", "core", "web", "jobs", "mail", "auth"];
  const files = Object.fromEntries(names.map((name) => [`${name}/index.js`, sloppy(name)]));
  const { github, person, job, merge } = await host(sloppyRepository([], files));

  for (const index of [1, 2]) await job({ shard: { index, count: 2 } });
  for (const pull of github.pulls) merge(pull, "merge");

  expect(github.pulls.map(({ head }) => head.ref)).toEqual([`${branch}-1-of-2`, `${branch}-2-of-2`]);
  expect(names.map((name) => person.read(`${name}/index.js`))).toEqual(names.map(cleaned));
});
