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

test("one pull request is opened, kept, updated, left to a person, declined, merged and closed", async () => {
  const { github, person, job, clone, pushToMain, editBranch, merge } = await host(sloppyRepository(["a", "b"]));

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
  expect(await job()).toMatchObject({ action: "left-alone", writes: ["issues/create-comment"], checkRuns: 0 });
  expect(await job()).toMatchObject({ action: "left-alone", writes: [] });

  github.close(github.pulls[0]);
  const afterClosing = await job();
  expect([afterClosing.action, fixedFiles(afterClosing)]).toEqual(["opened", ["d.js"]]);

  merge(github.pulls[1], "merge");
  expect(await job()).toMatchObject({ action: "none", writes: [] });

  pushToMain({ "e.js": sloppy("e") });
  await job();
  pushToMain({ "e.js": cleaned("e") });
  expect(await job()).toMatchObject({ action: "closed", pullRequest: { number: 3 } });
  expect([github.pulls[2].state, github.tipOf(branch)]).toEqual(["closed", ""]);

  pushToMain({ "e.js": sloppy("e") });
  expect(fixedFiles(await job())).toEqual(["e.js"]);
});

test("the same fixes, made again at another time, are neither pushed nor described again", async () => {
  const { github, job, clone } = await host(sloppyRepository(["a"]));
  await job();
  const checkout = clone();
  checkout.git("config", "user.name", "Other");
  checkout.git("config", "user.email", "other@example.com");

  const again = await job({ checkout, settings: { verify: "end" } });

  expect(again.head).not.toBe(github.tipOf(branch));
  expect(again).toMatchObject({ action: "unchanged", writes: [] });
});

test("an amended branch is left alone, and so is one that a person pushed without a pull request", async () => {
  const { github, person, job, editBranch } = await host(sloppyRepository(["a"]));
  await job();
  editBranch(() => {
    person.write({ "a.js": cleaned("renamed") });
    person.git("commit", "-qa", "--amend", "--no-edit");
  });
  expect((await job()).action).toBe("left-alone");

  github.close(github.pulls[0]);
  editBranch(() => person.commit({ "more.txt": "work" }));
  expect(await job()).toMatchObject({ action: "left-alone", writes: [] });
});

describe("what is not proposed again", () => {
  test.each(["merge", "squash", "rebase"] as const)(
    "a fix reverted after a %s, unlike new slop in its file",
    async (method) => {
      const { github, job, pushToMain, merge } = await host(sloppyRepository(["a"]));
      await job();
      merge(github.pulls[0], method);
      pushToMain({ "a.js": sloppy("a") + sloppy("fresh") });

      await job();

      expect(`${github.bare.git("show", `${branch}:a.js`)}\n`).toBe(sloppy("a") + cleaned("fresh"));
    },
  );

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

  test("the fixes of a closed pull request whose description a person replaced", async () => {
    const { github, job } = await host(sloppyRepository(["a", "b", "c"]));
    await job();
    github.close(github.pulls[0], { body: "No thanks." });

    expect(await job()).toMatchObject({ action: "none", fixes: [] });
  });

  test("neither a fork's pull request nor an outsider's declines anything", async () => {
    const { github, job } = await host(sloppyRepository(["a"]));
    await job();
    github.close(github.pulls[0], { user: outsider });
    github.addPull({ head: branch, repository: "acme/fork", state: "closed", body: github.pulls[0].body });
    github.addPull({ head: branch, repository: "acme/fork" });

    expect(await job()).toMatchObject({ action: "opened", pullRequest: { number: 4 } });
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
  test("is carried on from a fresh clone, and never shrinks or closes the pull request", async () => {
    const unusedImport = 'import { EOL } from "node:os";\n\nexport const first = 1;\n';
    const { github, job, pushToMain } = await host(sloppyRepository(["a"], { "first.js": unusedImport }));

    const first = await timingOut((onEvent) => job({ settings: { timeout: "7h" }, onEvent }), "debug");
    expect([first.action, first.stoppedBy, fixedFiles(first)]).toEqual(["opened", "timeout", ["first.js"]]);

    const second = await job();
    expect([second.action, fixedFiles(second)]).toEqual(["updated", ["first.js", "a.js"]]);
    expect(second.fixes[0]).toEqual({ ...first.fixes[0], diff: expect.stringContaining("-import { EOL }") });

    pushToMain({ "notes.txt": "moved" });
    for (const pass of ["imports", "debug"]) {
      const cutShort = await timingOut((onEvent) => job({ settings: { timeout: "7h" }, onEvent }), pass);
      expect(cutShort).toMatchObject({ action: "kept", writes: [] });
    }
    expect(github.tipOf(branch)).toBe(second.head);
  });

  test("whose agent failed closes nothing", async () => {
    const { job, pushToMain } = await host(sloppyRepository(["a"]));
    await job();
    pushToMain({ "a.js": agentWork });

    const result = await job({ settings: { agent: { command: "exit 1", suggest: true } } });

    expect(result).toMatchObject({ action: "kept", writes: [] });
  });

  /** Fires the run's seven-hour timer when `pass` begins. */
  async function timingOut<T>(start: (onEvent) => Promise<T>, pass: string) {
    const timers = vi.spyOn(globalThis, "setTimeout");
    const fire = () => timers.mock.calls.find(([, delay]) => delay === 7 * 3_600_000)![0]();
    return start((event) => event.type === "pass" && event.pass === pass && fire()).finally(() => timers.mockRestore());
  }
});

describe("a person who acts during the run", () => {
  test("keeps what they pushed", async () => {
    const { github, person, job, pushToMain, editBranch } = await host(sloppyRepository(["a"]));
    await job();
    pushToMain({ "b.js": sloppy("b") });

    const result = await job({
      onEvent: ({ type }) => type === "baseline" && editBranch(() => person.commit({ "notes.txt": "mine" })),
    });

    expect(result).toMatchObject({ writes: [], branch, serviceFailure: expect.stringContaining("during the run") });
    expect(github.bare.git("show", `${branch}:notes.txt`)).toBe("mine");
  });

  test("gets no new pull request for the one they closed", async () => {
    const { github, job } = await host(sloppyRepository(["a"]));
    await job();

    const result = await job({ onEvent: ({ type }) => type === "baseline" && github.close(github.pulls[0]) });

    expect(result).toMatchObject({ action: "overtaken", writes: [] });
  });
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
