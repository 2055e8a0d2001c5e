import { describe, expect, test } from "vitest";
import { githubToken, jobIn, scriptedAgent, transcriptOf } from "../../../support/agent-job.ts";
import { call, inTurn, testKey } from "../../../support/model-server.ts";
import type { Answer } from "../../../support/model-server-formats.ts";
import { createRepository, temporaryFolder } from "../../../support/repository.ts";

const finish = { calls: [call.finish()] };
const atOnce = { "retry-after": "0" };
const anyJob = (task = "Clean a.js.") => jobIn(temporaryFolder({ "a.js": "one\n" }), { task });

describe.each(["messages", "responses", "chat"] as const)("over %s", (format) => {
  test("a model reads, searches, edits and finishes, and the transcript shows it", async () => {
    const repository = createRepository({ "a.js": "// Add\nadd();\n" });
    const script = inTurn(call.read("a.js"), call.search("add("), call.edit("a.js", "// Add\n", ""));
    const { agent, server } = await scriptedAgent(format, script);
    const job = jobIn(repository.root);

    expect(await agent.work(job)).toEqual({ status: "finished", summary: "Done." });
    expect(repository.read("a.js")).toBe("add();\n");
    expect(server.refusals).toEqual([]);
    expect(server.requests.at(-1)).toMatchObject({
      format,
      instructions: "Remove the slop.",
      task: "Clean a.js.",
      results: ["1\t// Add\n2\tadd();\n", "a.js:2: add();", "Edited a.js."],
    });

    const events = transcriptOf(job).trim().split("\n");
    expect(events.map((line) => JSON.parse(line).event).join(" ")).toBe(`start ${"reply result ".repeat(3)}reply end`);
  });

  test("no secret reaches the server, the transcript or the summary", async () => {
    const repository = createRepository({ "a.js": `// Log in\nlogin("${githubToken}");\n` });
    const script = inTurn(call.read("a.js"), call.search("login"), call.finish(`Kept ${githubToken}`));
    const { agent, server } = await scriptedAgent(format, script);
    const job = jobIn(repository.root, { task: `See ${githubToken}`, instructions: `Use ${githubToken}` });

    const seen = JSON.stringify([await agent.work(job), server.requests, transcriptOf(job)]);

    expect(server.requests.at(-1)?.results[0]).toContain('login("SLOPFIX_SECRET_');
    expect(seen).not.toContain(githubToken);
  });

  test("a bad call is answered with an error, and the model goes on", async () => {
    const script = inTurn({ name: "read", input: '{"path":' }, { name: "bash", input: {} });
    const { agent, server } = await scriptedAgent(format, script);

    expect(await agent.work(anyJob())).toMatchObject({ status: "finished" });
    expect(server.requests.at(-1)?.results).toEqual([
      expect.stringContaining("read takes a JSON object"),
      "Error: The tools are read, search, edit, finish.",
    ]);
  });

  test("a model that only talks is reminded once, then taken at its word", async () => {
    const { agent, server } = await scriptedAgent(format, () => ({ text: "Nothing to do." }));

    expect(await agent.work(anyJob())).toEqual({ status: "finished", summary: "Nothing to do." });
    expect(server.requests).toHaveLength(2);
  });

  test.each<[string, Answer, RegExp]>([
    ["a lasting rate limit", { error: { status: 429, headers: atOnce } }, /429/],
    ["a rate limit of an hour", { error: { status: 429, headers: { "retry-after": "3600" } } }, /429/],
    ["overload", { error: { status: 529, headers: atOnce } }, /529/],
    ["too long a prompt", { error: { status: 400, message: "prompt is too long" } }, /too long/],
    ["a flagged prompt", { error: { status: 403, message: "Your input was flagged" } }, /flagged/],
    ["a dropped reply", { fault: "drop" }, /dropped or malformed/],
    ["a reply that is not JSON", { fault: "not-json" }, /dropped or malformed/],
    ["a reply of the wrong shape", { fault: "wrong-shape" }, /dropped or malformed/],
    ["a cut-off reply", { stop: "cut-off", ...finish }, /cut off/],
    ["a refusal", { stop: "refused" }, /refused/],
    ["an empty reply", {}, /empty/],
    ["an endless loop", { calls: [call.read("a.js")] }, /repeating/],
  ])("%s costs one task", async (_, answer, reason) => {
    const { agent } = await scriptedAgent(format, ({ task }) => (task === "bad" ? answer : finish));

    expect(await agent.work(anyJob("bad"))).toEqual({ status: "failed", reason: expect.stringMatching(reason) });
    expect(await agent.work(anyJob("good"))).toMatchObject({ status: "finished" });
  });

  test("a passing fault costs nothing", async () => {
    const answers: Answer[] = [
      { error: { status: 429, headers: atOnce } },
      { error: { status: 500, headers: atOnce } },
    ];
    const usage = { input: 1000, output: 100 };
    const { agent } = await scriptedAgent(format, () => answers.shift() ?? { ...finish, usage });

    expect(await agent.work(anyJob())).toMatchObject({ status: "finished" });
    expect(agent.spentUsd()).toBeCloseTo(0.003, 6);
  });

  test.each([
    ["key", { key: "another" }, /key was refused; check \w+_API_KEY/],
    ["model", { models: ["another"] }, /check --model/],
  ])("a bad %s stops every task after one request, and the key is not repeated", async (_, options, reason) => {
    const { agent, server } = await scriptedAgent(format, inTurn(), {}, options);
    const jobs = [anyJob(), anyJob()];

    for (const job of jobs) {
      const outcome = await agent.work(job);
      expect(outcome).toEqual({ status: "unavailable", reason: expect.stringMatching(reason) });
      expect(JSON.stringify(outcome) + transcriptOf(job)).not.toContain(testKey);
    }
    expect(server.refusals).toHaveLength(1);
    expect(agent.spentUsd()).toBe(0);
  });

  test("a server that keeps failing is given up on", async () => {
    const { agent, server } = await scriptedAgent(format, () => ({ error: { status: 503, headers: atOnce } }));
    const statuses = [];
    for (let task = 0; task < 5; task++) statuses.push((await agent.work(anyJob())).status);

    expect(statuses).toEqual(["failed", "failed", "unavailable", "unavailable", "unavailable"]);
    expect(server.requests).toHaveLength(15);
  });

  test("a redirect is not followed", async () => {
    const elsewhere = await scriptedAgent(format, inTurn());
    const location = `${elsewhere.server.url}/v1/messages`;
    const { agent } = await scriptedAgent(format, () => ({ error: { status: 307, headers: { location } } }));

    expect(await agent.work(anyJob())).toMatchObject({ status: "unavailable" });
    expect([...elsewhere.server.requests, ...elsewhere.server.refusals]).toEqual([]);
  });

  test("stopping the run ends a call that is in flight, which counts as spent", async () => {
    const stop = new AbortController();
    const { agent } = await scriptedAgent(format, () => new Promise(() => stop.abort()));

    expect(await agent.work({ ...anyJob(), signal: stop.signal })).toMatchObject({ status: "failed" });
    expect(agent.spentUsd()).toBeGreaterThan(0);
  });
});

test("a server that is not there is unavailable, at no cost", async () => {
  const { agent, server } = await scriptedAgent("messages", inTurn());
  server.close();

  expect(await agent.work(anyJob())).toEqual({
    status: "unavailable",
    reason: expect.stringContaining("ECONNREFUSED"),
  });
  expect(agent.spentUsd()).toBe(0);
});

test("an account with no credit is unavailable, though the status is that of a rate limit", async () => {
  const { agent, server } = await scriptedAgent("responses", () => ({
    error: { status: 429, message: "insufficient_quota" },
  }));

  expect(await agent.work(anyJob())).toMatchObject({ status: "unavailable" });
  expect(server.requests).toHaveLength(1);
});

test("a model that wanders without repeating itself is stopped after 30 turns", async () => {
  const { agent, server } = await scriptedAgent("messages", ({ turn }) => ({ calls: [call.read(`${turn}.js`)] }));

  expect(await agent.work(anyJob())).toEqual({ status: "failed", reason: "the model did not finish in 30 turns" });
  expect(server.requests).toHaveLength(30);
});

test("Anthropic is asked to cache the instructions and the history so far", async () => {
  const { agent, server } = await scriptedAgent("messages", inTurn(call.read("a.js"), call.read("b.js")));
  await agent.work(anyJob());

  const { system, messages } = server.requests[2]!.body;
  expect(system[0].cache_control).toEqual({ type: "ephemeral" });
  expect(messages.map((message: any) => "cache_control" in message.content.at(-1))).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
});

test("a task that was cut in the middle of a character is still accepted", async () => {
  const { agent } = await scriptedAgent("messages", inTurn());

  expect(await agent.work(anyJob("😀".slice(0, 1)))).toMatchObject({ status: "finished" });
});

test("OpenAI is asked not to store the code", async () => {
  const { agent, server } = await scriptedAgent("responses", inTurn());
  await agent.work(anyJob());

  expect(server.requests[0]?.body.store).toBe(false);
});
