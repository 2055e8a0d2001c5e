import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { locate } from "../../src/forge/location.ts";
import { Remote } from "../../src/forge/remote.ts";
import { transportTo } from "../../src/forge/transport.ts";
import { token } from "../support/github-server.ts";
import { branch, host, setEnvironment } from "../support/hosted-repository.ts";
import { createRepository, temporaryFolder } from "../support/repository.ts";
import { offline, sloppy, sloppyRepository } from "../support/sloppy.ts";

describe("before any check runs", () => {
  type Hosted = Awaited<ReturnType<typeof host>>;
  const readOnly = {
    operationId: "repos/get",
    json: { default_branch: "main", permissions: { pull: true, push: false } },
  };

  test.each<[string, (hosted: Hosted) => unknown, number, RegExp]>([
    ["a missing token", () => setEnvironment({ GITHUB_TOKEN: "" }), 2, /Set GITHUB_TOKEN or GH_TOKEN/],
    ["a wrong token", () => setEnvironment({ GITHUB_TOKEN: "wrong" }), 4, /Bad credentials.*expired/],
    ["a user who may not push", ({ github }) => github.faults.push(readOnly), 4, /may not push/],
    ["an app that may not push", ({ github }) => Object.assign(github, { mayPush: false }), 4, /contents: write/],
    [
      "a pull request into another base",
      ({ github }) => github.addPull({ head: branch, base: "next" }),
      2,
      /into "next"/,
    ],
  ])("%s is found", async (_, arrange, exitCode, message) => {
    const hosted = await host(sloppyRepository(["a"]), { overHttp: true });
    const events: unknown[] = [];
    arrange(hosted);

    await expect(hosted.job({ onEvent: (event) => events.push(event) })).rejects.toMatchObject({
      exitCode,
      message: expect.stringMatching(message),
    });
    expect(events).toEqual([]);
  });

  test("unpushed commits and an unknown base are refused, but a base that has moved on is not", async () => {
    const { person, job, clone, pushToMain } = await host(sloppyRepository(["a"]));
    const behind = clone();
    pushToMain({ "notes.txt": "later" });
    person.commit({ "private.txt": "unpushed" });

    await expect(job({ checkout: person })).rejects.toThrow(/HEAD has commits that the remote's "main" lacks/);
    await expect(job({ settings: { pr: { base: "next" } } })).rejects.toThrow(/no branch "next"/);
    expect((await job({ checkout: behind })).action).toBe("opened");
  });
});

describe("after the work", () => {
  test("the setting that forbids Actions to open pull requests is named, and the next run uses the pushed branch", async () => {
    const { github, job, clone } = await host(sloppyRepository(["a"]));
    const message = "GitHub Actions is not permitted to create or approve pull requests.";
    github.faults.push({ operationId: "pulls/create", status: 403, json: { message } });

    const { exitCode, stdout } = await clone().slopfix(["run", "--pr", ...offline()]);

    expect([exitCode, stdout]).toEqual([4, expect.stringContaining("Settings > Actions > General")]);
    expect(await job()).toMatchObject({ action: "opened", writes: ["pulls/create"] });
  });

  test("a refused push leaves the local branch, and the token is in no output and on no command line", async () => {
    const { github, clone } = await host(sloppyRepository(["a"]), { overHttp: true });
    github.bare.write({ "hooks/pre-receive": `#!/bin/sh\necho "no bots such as ${token}"\nexit 1\n` });
    chmodSync(join(github.bare.root, "hooks/pre-receive"), 0o755);
    const checkout = clone();
    checkout.git("remote", "set-url", "origin", `${github.url.replace("//", `//bot:${token}@`)}/acme/shop.git`);
    const trace = join(temporaryFolder(), "commands");

    const { exitCode, stdout, stderr } = await checkout.slopfix(["run", "--pr", "--json", ...offline()], {
      env: { GIT_TRACE: trace },
    });

    const commands = readFileSync(trace, "utf8");
    expect([exitCode, stderr]).toEqual([4, expect.stringMatching(/refused.*no bots such as \*\*\*/)]);
    expect(checkout.git("rev-parse", branch)).toBe(JSON.parse(stdout).head);
    expect(commands).toContain("--force-with-lease");
    for (const secret of [token, btoa(`x-access-token:${token}`)])
      expect(stdout + stderr + commands).not.toContain(secret);
  });

  test("a push whose lease has lapsed changes nothing", async () => {
    const { github, person, clone } = await host(sloppyRepository(["a"]));
    const checkout = clone();
    const theirs = person.commit({ "b.js": sloppy("b") });
    person.git("push", "-q", "origin", `HEAD:refs/heads/${branch}`);
    const remote = new Remote(checkout.root, temporaryFolder(), await locate(checkout.root));

    await expect(remote.push({ branch, commit: "HEAD", expected: github.tipOf("main") })).rejects.toThrow(
      /Someone changed/,
    );
    await expect(remote.push({ branch, commit: "HEAD" })).rejects.toThrow(/Someone changed/);
    expect(github.tipOf(branch)).toBe(theirs);
  });
});

describe("where the token goes", () => {
  function locateWith(remoteUrl: string, variables = {}) {
    const { root, git } = createRepository({});
    git("remote", "add", "origin", remoteUrl);
    setEnvironment({ GH_TOKEN: token, ...variables });
    return locate(root);
  }

  test.each([
    ["git@github.com:acme/shop.js.git", undefined, "https://api.github.com", "https://github.com"],
    ["ssh://git@ssh.github.com:443/acme/shop.js", undefined, "https://api.github.com", "https://github.com"],
    ["https://code.test/acme/shop.js/", "https://code.test/api/v3/", "https://code.test/api/v3", "https://code.test"],
    ["https://acme.test/acme/shop.js.git", "https://api.acme.test", "https://api.acme.test", "https://acme.test"],
  ])("%s", async (remoteUrl, GITHUB_API_URL, apiUrl, gitOrigin) => {
    expect(await locateWith(remoteUrl, { GITHUB_API_URL })).toMatchObject({
      repository: "acme/shop.js",
      apiUrl,
      gitOrigin,
    });
  });

  test("not to a host that only the remote names", async () => {
    await expect(locateWith("https://code.test/acme/shop.git")).rejects.toThrow(/set GITHUB_API_URL/);

    const location = await locateWith("https://code.test/acme/shop.git", { GITHUB_API_URL: "https://api.acme.test" });
    expect(transportTo(".", "https://code.test/acme/shop.git", location).settings).toEqual([]);
  });

  test("out of the URL of a remote on another host, and so off the command line", async () => {
    const remoteUrl = `https://bot:${token}@code.test/acme/shop.git`;
    const location = await locateWith(remoteUrl, { GITHUB_API_URL: "https://api.acme.test" });

    const { url, settings } = transportTo(".", remoteUrl, location);

    expect(url).toBe("https://code.test/acme/shop.git");
    expect(settings).toContainEqual([`http.${url}.extraHeader`, `Authorization: Basic ${btoa(`bot:${token}`)}`]);
  });
});
