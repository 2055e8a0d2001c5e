import { expect, onTestFinished, test, vi } from "vitest";
import { type AgentSettings, agentFor, jobIn } from "../../support/agent-job.ts";
import { call, inTurn, type ServerOptions, startModelServer } from "../../support/model-server.ts";
import { temporaryFolder } from "../../support/repository.ts";

const keys = { ANTHROPIC_API_KEY: "for-anthropic", OPENAI_API_KEY: "for-openai" };
const local = { model: "local", price: { input: 0, output: 0 } };

async function requestsOf(settings: AgentSettings, env: NodeJS.ProcessEnv, options: ServerOptions = {}, path = "/v1") {
  // The SDKs read the real environment, whatever slopfix is given.
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());

  const server = await startModelServer(inTurn(call.read("a.js")), { key: null, ...options });
  const agent = await agentFor({ baseUrl: server.url + path, ...settings }, env);
  expect(await agent.work(jobIn(temporaryFolder()))).toMatchObject({ status: "finished" });
  return server.requests;
}

test("there is no agent without a key, and none beats everything", async () => {
  expect(await agentFor({}, { ANTHROPIC_API_KEY: " ", OPENAI_BASE_URL: "http://localhost:1" })).toBeUndefined();
  expect(await agentFor({ provider: "none", command: "x", baseUrl: "http://localhost:1" }, keys)).toBeUndefined();
});

test.each([
  [{}, keys, "claude-sonnet-5-5 at api.anthropic.com, with a cap of $5.00"],
  [{ maxCost: 0.5 }, { OPENAI_API_KEY: "k" }, "gpt-6.1-sol at api.openai.com, with a cap of $0.50"],
  [{ model: "gpt-5-mini" }, keys, "gpt-5-mini at api.openai.com"],
  [{ baseUrl: "http://localhost:11434", model: "qwen", maxTokens: 9000 }, keys, "localhost:11434, with a cap of 9,000"],
])("the notice for %j names the model, the server and the cap", async (settings, env, notice) => {
  expect((await agentFor(settings, env)).notice).toContain(notice);
});

test.each<[AgentSettings, NodeJS.ProcessEnv, string]>([
  [{ provider: "anthropic" }, { OPENAI_API_KEY: "k" }, "needs ANTHROPIC_API_KEY"],
  [{ baseUrl: "http://localhost:1" }, {}, "needs --model"],
  [{ model: "unheard-of" }, keys, "set agent.price"],
  [{ provider: "codex", model: "unheard-of" }, {}, "set agent.price"],
  [{ provider: "openai", command: "x" }, keys, "Remove one"],
  [{}, { ...keys, ANTHROPIC_BASE_URL: "localhost:1" }, "ANTHROPIC_BASE_URL must be an http"],
  [{ ...local, baseUrl: "http://me:pw@localhost:1" }, {}, "cannot hold a login"],
  [{}, { OPENAI_API_KEY: "two\nlines" }, "Copy the key again"],
])("%j with %j is bad usage", async (settings, env, message) => {
  await expect(agentFor(settings, env)).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(message),
  });
});

test("a bare base URL gets chat completions and none of a vendor's credentials", async () => {
  const env = { ...keys, OPENAI_ORG_ID: "for-org", OPENAI_CUSTOM_HEADERS: "X-Gateway: for-gateway" };
  const [request] = await requestsOf(local, env, {}, "");

  expect(request?.format).toBe("chat");
  expect(request?.headers.authorization).toBeUndefined();
  expect(JSON.stringify(request?.headers)).not.toContain("for-");
});

test.each<[AgentSettings, NodeJS.ProcessEnv, string, string]>([
  [{ provider: "anthropic" }, keys, "messages", "for-anthropic"],
  [{ provider: "anthropic" }, { ANTHROPIC_AUTH_TOKEN: "for-anthropic" }, "messages", "none"],
  [{ provider: "openai", ...local }, keys, "chat", "for-openai"],
  [{ provider: "openai", ...local }, { ...keys, SLOPFIX_API_KEY: "for-server" }, "chat", "for-server"],
  [{ provider: "openai", model: "gpt-5-mini" }, keys, "chat", "for-openai"],
  [{ provider: "openai" }, keys, "responses", "for-openai"],
])("a base URL with %j and %j speaks %s with the key %s", async (settings, env, format, key) => {
  const requests = await requestsOf(settings, env);

  expect(requests.map((request) => [request.format, request.headers.authorization])).toEqual(
    Array(2).fill([format, `Bearer ${key}`]),
  );
});

test("a server without chat completions is spoken to with Responses", async () => {
  expect(await requestsOf(local, {}, { formats: ["responses"] })).toHaveLength(2);
});

test("a server without Responses is spoken to with chat completions", async () => {
  const server = await startModelServer(inTurn(), { key: "k", formats: ["chat"] });
  const agent = await agentFor(local, { OPENAI_API_KEY: "k", OPENAI_BASE_URL: server.url });

  expect(await agent.work(jobIn(temporaryFolder()))).toMatchObject({ status: "finished" });
});

test("a server with neither is unavailable", async () => {
  const server = await startModelServer(inTurn(), { formats: [] });
  const agent = await agentFor({ ...local, baseUrl: server.url });

  expect(await agent.work(jobIn(temporaryFolder()))).toEqual({
    status: "unavailable",
    reason: expect.stringContaining("--base-url"),
  });
});
