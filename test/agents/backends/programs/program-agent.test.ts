import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { maskSecrets, placeholderFor } from "../../../../src/languages/text/secrets.ts";
import { type AgentSettings, agentFor, githubToken, jobIn, transcriptOf } from "../../../support/agent-job.ts";
import { createRepository, temporaryFolder } from "../../../support/repository.ts";

const keys = {
  GITHUB_TOKEN: "forge-1",
  GH_TOKEN: "forge-2",
  ANTHROPIC_API_KEY: "anthropic-1",
  OPENAI_API_KEY: "openai-1",
};

/** A stand-in program, which notes how it was started and then runs `code`. */
async function standIn(name: string, settings: AgentSettings, code: string) {
  const bin = temporaryFolder({
    [name]: `#!${process.execPath}
      const fs = require("node:fs");
      const input = fs.readFileSync(0, "utf8");
      fs.writeFileSync(__dirname + "/started.json", JSON.stringify({ input, args: process.argv.slice(2), env: process.env }));
      ${code}`,
  });
  chmodSync(join(bin, name), 0o755);

  // The stand-in's folder alone, so that a real program of that name can never run.
  const agent = await agentFor(settings, { ...keys, PATH: bin });
  return { agent, started: () => JSON.parse(readFileSync(join(bin, "started.json"), "utf8")) };
}

const command = (code: string) => standIn("my-agent", { command: "my-agent" }, code);
const printing = (...lines: object[]) =>
  lines.map((line) => `console.log(JSON.stringify(${JSON.stringify(line)}));`).join("");
const anyJob = () => jobIn(createRepository({ "a.js": "a" }).root);

describe("an agent command", () => {
  test("runs in the worktree with the prompt on stdin, model keys and no forge tokens", async () => {
    const repository = createRepository({ "a.js": "a" });
    const { agent, started } = await command(
      'fs.writeFileSync("a.js", "b"); console.log("noise " + process.env.OPENAI_API_KEY + "\\n\\nTidied.")',
    );
    const job = jobIn(repository.root);

    expect(await agent.work(job)).toEqual({ status: "finished", summary: "Tidied." });
    expect(repository.read("a.js")).toBe("b");
    expect(started().input).toBe("Remove the slop.\n\nClean a.js.\n");
    expect(started().env.OPENAI_API_KEY).toBe("openai-1");
    expect(JSON.stringify(started().env)).not.toContain("forge-");
    expect(transcriptOf(job)).toContain("noise SLOPFIX_SECRET_");
    expect(agent.spentUsd()).toBeUndefined();
  });

  test("that copies masked code into a file has the secret put back", async () => {
    const line = `login("${githubToken}");`;
    const repository = createRepository({ "a.js": `// Log in\n${line}` });
    const { agent, started } = await command('fs.writeFileSync("a.js", input.trim().split("\\n").at(-1))');
    await agent.work(jobIn(repository.root, { task: maskSecrets(line) }));

    expect(started().input).not.toContain(githubToken);
    expect(repository.read("a.js")).toBe(line);
  });

  test("that writes a placeholder for nothing fails", async () => {
    const { agent } = await command(`fs.writeFileSync("a.js", "${placeholderFor("unknown")}")`);

    expect(await agent.work(anyJob())).toEqual({ status: "failed", reason: expect.stringContaining("placeholder") });
  });

  test("that crashes costs a task, until it has done so three times running", async () => {
    const { agent } = await command('console.error("Out of ideas"); process.exit(3)');
    const job = anyJob();

    expect(await agent.work(job)).toEqual({
      status: "failed",
      reason: "the agent command exited with code 3: Out of ideas",
    });
    await agent.work(job);
    expect(await agent.work(job)).toMatchObject({ status: "unavailable" });
  });

  test("is killed when the run is stopped", async () => {
    const job = anyJob();
    const stop = new AbortController();
    const { agent } = await command('fs.writeFileSync("running", ""); setInterval(() => {}, 1000)');
    const outcome = agent.work({ ...job, signal: stop.signal });
    await vi.waitUntil(() => existsSync(join(job.worktree, "running")), { timeout: 60_000 });
    stop.abort();

    expect(await outcome).toEqual({ status: "failed", reason: "the run was stopped" });
  });
});

test.each<AgentSettings>([{ command: "missing" }, { provider: "claude-code" }, { provider: "codex" }])(
  "%j is unavailable when the program is missing",
  async (settings) => {
    const { agent } = await standIn("other", settings, "");

    expect(await agent.work(anyJob())).toEqual({
      status: "unavailable",
      reason: expect.stringMatching(/Install|Check/),
    });
    expect(agent.spentUsd() ?? 0).toBe(0);
  },
);

describe("Claude Code", () => {
  const result = { type: "result", subtype: "success", is_error: false, result: "Tidied.", total_cost_usd: 0.25 };

  test("is given less to spend as the budget runs out, and then no work", async () => {
    const { agent, started } = await standIn("claude", { provider: "claude-code", maxCost: 0.55 }, printing(result));
    const job = anyJob();

    expect(await agent.work(job)).toEqual({ status: "finished", summary: "Tidied." });
    expect(started().args.slice(-2)).toEqual(["--max-budget-usd", "0.375"]);
    expect(JSON.stringify(started().env)).not.toMatch(/forge-|openai-/);
    await agent.work(job);
    expect(started().args.at(-1)).toBe("0.188");
    expect(await agent.work(job)).toMatchObject({ status: "out-of-budget" });
    expect(agent.spentUsd()).toBe(0.5);
  });

  test.each([
    ["unavailable", { is_error: true, result: "Not logged in · Please run /login" }],
    ["failed", { is_error: true, subtype: "error_max_turns", result: undefined }],
  ])("is %s after %j, which is still paid for", async (status, ending) => {
    const { agent } = await standIn("claude", { provider: "claude-code" }, printing({ ...result, ...ending }));

    expect(await agent.work(anyJob())).toMatchObject({ status });
    expect(agent.spentUsd()).toBe(0.25);
  });
});

describe("Codex", () => {
  test("has its tokens priced", async () => {
    const events = printing(
      { type: "item.completed", item: { type: "agent_message", text: "Tidied." } },
      { type: "turn.completed", usage: { input_tokens: 1000, cached_input_tokens: 0, output_tokens: 100 } },
    );
    const { agent, started } = await standIn("codex", { provider: "codex" }, events);

    expect(await agent.work(anyJob())).toEqual({ status: "finished", summary: "Tidied." });
    expect(agent.spentUsd()).toBeCloseTo(0.003, 6);
    expect(JSON.stringify(started().env)).not.toMatch(/forge-|anthropic-/);
  });

  test.each([
    ["unavailable", "unexpected status 401 Unauthorized", 0],
    ["failed", "stream disconnected before completion", 0.48],
  ])("is %s after %j, at a cost of $%d", async (status, message, cost) => {
    const { agent } = await standIn(
      "codex",
      { provider: "codex" },
      printing({ type: "turn.failed", error: { message } }),
    );

    expect(await agent.work(anyJob())).toEqual({ status, reason: `Codex stopped: ${message}` });
    expect(agent.spentUsd()).toBeCloseTo(cost, 6);
  });
});
