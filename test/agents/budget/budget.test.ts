import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/agents/budget/budget.ts";
import { jobIn, scriptedAgent } from "../../support/agent-job.ts";
import { call, inTurn, type Script } from "../../support/model-server.ts";
import { temporaryFolder } from "../../support/repository.ts";

const { signal } = new AbortController();
const usd = (amount: number) => ({ usd: amount, tokens: 0 });
const anyJob = () => jobIn(temporaryFolder());

const spendthrift: Script = ({ outputLimit, turn }) => ({
  calls: [turn < 2 ? call.read(`${turn}.js`) : call.finish()],
  usage: { input: 2000 + turn * 100, output: outputLimit },
});

test("a call waits for running ones rather than take less", async () => {
  const budget = new Budget({ maxCost: 1 }, true);
  const running = await budget.reserve([usd(0.8)], signal);
  const waiting = budget.reserve([usd(0.8), usd(0.1)], signal);
  running?.settle(usd(0.1));

  expect((await waiting)?.offer).toEqual(usd(0.8));
});

test("whatever the order in which calls settle, no more than the cap is spent", async () => {
  const calls = fc.array(fc.record({ most: fc.integer({ min: 1, max: 9 }), share: fc.constantFrom(0, 0.5, 1) }));

  await fc.assert(
    fc.asyncProperty(calls, fc.scheduler(), async (planned, scheduler) => {
      const budget = new Budget({ maxCost: 12 }, true);
      const done = planned.map(async ({ most, share }) => {
        const reservation = await budget.reserve([usd(most), usd(most / 2)], signal);
        await scheduler.schedule(Promise.resolve());
        reservation?.settle(usd(reservation.offer.usd * share));
      });
      await scheduler.waitFor(Promise.all(done));

      expect(budget.spentUsd()).toBeLessThanOrEqual(12);
    }),
    { seed: 1 },
  );
});

test.each(["messages", "responses", "chat"] as const)(
  "the cap holds for eight agents at once over %s",
  async (format) => {
    const { agent, server } = await scriptedAgent(format, spendthrift, { maxCost: 0.9 });
    const outcomes = await Promise.all(Array.from({ length: 8 }, () => agent.work(anyJob())));
    const billed = server.billed.reduce((sum, { input, output }) => sum + (input * 2 + output * 10) / 1e6, 0);

    expect(outcomes.map(({ status }) => status)).toContain("out-of-budget");
    expect(billed).toBeLessThanOrEqual(0.9);
    expect(billed).toBeGreaterThan(0.8);
    expect(agent.spentUsd()).toBeCloseTo(billed, 6);
  },
);

test("a small cap shortens the reply before it refuses the task", async () => {
  const { agent, server } = await scriptedAgent("messages", inTurn(), { maxCost: 0.06 });

  expect(await agent.work(anyJob())).toMatchObject({ status: "finished" });
  expect(server.requests[0]?.outputLimit).toBe(4000);
});

test("a cap of nothing sends nothing", async () => {
  const { agent, server } = await scriptedAgent("messages", inTurn(), { maxCost: 0 });

  expect(await agent.work(anyJob())).toEqual({ status: "out-of-budget", reason: expect.stringContaining("$0.00") });
  expect(server.requests).toEqual([]);
});

test.each(["messages", "responses"] as const)("cached input is charged at its own price over %s", async (format) => {
  const usage = { input: 11_000, cacheRead: 10_000, output: 0 };
  const { agent } = await scriptedAgent(format, () => ({ calls: [call.finish()], usage }));
  await agent.work(anyJob());

  expect(agent.spentUsd()).toBeCloseTo((1000 * 2 + 10_000 * 0.1) / 1e6, 6);
});

test.each([
  ["is cut off", { stop: "cut-off", usage: { input: 100, output: 16_000 } }, 0.16],
  ["is dropped, twice", { fault: "drop" }, 0.32],
  ["comes without a count", { calls: [call.finish()], usage: null }, 0.005],
] as const)("a reply that %s is paid for", async (_, answer, least) => {
  const { agent } = await scriptedAgent("chat", () => answer as any);
  await agent.work(anyJob());

  expect(agent.spentUsd()).toBeGreaterThan(least);
});

test("a model with no price is held to its token cap and never called free", async () => {
  const { agent, server } = await scriptedAgent("chat", spendthrift, { price: undefined, maxTokens: 30_000 });

  expect(await agent.work(anyJob())).toEqual({ status: "out-of-budget", reason: expect.stringContaining("30,000") });
  expect(server.billed.reduce((sum, { input, output }) => sum + input + output, 0)).toBeLessThanOrEqual(30_000);
  expect(agent.spentUsd()).toBeUndefined();
});

test("input that a gateway adds is set aside from the second call on", async () => {
  const script = () => ({ calls: [call.finish()], usage: { input: 200_000, output: 10 } });
  const { agent } = await scriptedAgent("chat", script, { maxCost: 1 });
  for (let task = 0; task < 4; task++) await agent.work(anyJob());

  expect(agent.spentUsd()).toBeCloseTo(0.8, 2);
});
