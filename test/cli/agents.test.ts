import { describe, expect, test } from "vitest";
import { call, inTurn, type Script, startModelServer, testKey } from "../support/model-server.ts";
import { createRepository } from "../support/repository.ts";

const helper = (name: string, body: string) => `function ${name}(price) {\n  return ${body};\n}\n\n`;

const tally = (head: string, amount: string) => `${head} {
  let total = 0;
  let count = 0;
  for (const order of orders) {
    if (order.cancelled || ${amount} <= 0) continue;
    total += ${amount} * order.quantity;
    count += order.quantity;
  }
  const mean = count === 0 ? 0 : total / count;
  return { total, count, mean: Math.round(mean * 100) / 100 };
}
`;
const priceStats = tally("export function priceStats(orders)", "order.price");
const weightStats = tally("export function weightStats(orders)", "order.weight");
const sharedTally = `${tally("function tally(orders, field)", "order[field]")}
export function priceStats(orders) {
  return tally(orders, "price");
}
`;

const project = {
  "package.json": JSON.stringify({ type: "module", exports: "./src/index.js", scripts: { test: "node --test" } }),
  "src/index.js": ["gross", "net", "stats"].map((name) => `export * from "./${name}.js";\n`).join(""),
  "src/gross.js": `${helper("processData", "price * 1.2")}export function gross(price) {\n  return Math.round(processData(price));\n}\n`,
  "src/net.js": `${helper("handleValue", "price * price")}export function net(meter) {\n  return handleValue(meter.reading);\n}\n`,
  "src/stats.js": `import { join } from "node:path";\n\n${priceStats}\n${weightStats}`,
  "test/shop.test.js": `import assert from "node:assert";
import test from "node:test";
import { gross, net, priceStats, weightStats } from "../src/index.js";

const orders = [{ price: 3, weight: 5, quantity: 2 }, { cancelled: true }];

test("gross", () => assert.equal(gross(10), 12));
test("net", () => assert.equal(net({ turns: 2, get reading() { return this.turns++; } }), 4));
test("price", () => assert.deepEqual(priceStats(orders), { total: 6, count: 2, mean: 3 }));
test("weight", () => assert.deepEqual(weightStats(orders), { total: 10, count: 2, mean: 5 }));
test("none", () => assert.equal(priceStats([]).mean + weightStats([]).mean, 0));
`,
};

const editsByPass: Record<string, Record<string, [string, string][]>> = {
  inline: {
    "src/gross.js": [
      [helper("processData", "price * 1.2"), ""],
      ["processData(price)", "price * 1.2"],
    ],
    "src/net.js": [
      [helper("handleValue", "price * price"), ""],
      ["handleValue(meter.reading)", "meter.reading * meter.reading"],
    ],
  },
  duplication: {
    "src/stats.js": [
      [priceStats, sharedTally],
      [weightStats, 'export function weightStats(orders) {\n  return tally(orders, "weight");\n}\n'],
    ],
  },
};

/** Inlines one helper well and one so that a getter runs twice, merges the twins, and declines a second attempt. */
const cleaner: Script = (request) => {
  const { task } = request;
  const pass = /pass: ([\w-]+)/.exec(task)?.[1] ?? "";
  const edits = Object.entries(task.includes("earlier attempt") ? {} : (editsByPass[pass] ?? {}))
    .filter(([path]) => task.includes(`\n- ${path}\n`))
    .flatMap(([path, changes]) => changes.map(([before, after]) => call.edit(path, before, after)));

  return inTurn(...edits)(request);
};

describe.each([
  ["anthropic", "ANTHROPIC", "messages"],
  ["openai", "OPENAI", "responses"],
])("with --agent %s", (provider, prefix, format) => {
  async function start(script: Script, key = testKey) {
    const server = await startModelServer(script);
    const repository = createRepository(project);
    const env = { [`${prefix}_API_KEY`]: key, [`${prefix}_BASE_URL`]: server.url };
    const run = (...flags: string[]) =>
      repository.slopfix(["run", "--agent", provider, "--test-command", "node --test", ...flags], { env });

    return { server, repository, run, cleaned: (path: string) => repository.git("show", `slopfix/cleanup:${path}`) };
  }

  test("inlining and de-duplication are committed, and a breaking edit is reverted alone", async () => {
    const { server, run, cleaned } = await start(cleaner);
    const { exitCode, stdout, stderr } = await run("--json");
    const { fixes, costUsd } = JSON.parse(stdout);
    const byAgent = fixes.filter((fix: any) => fix.evidence !== "rule");

    expect(exitCode).toBe(0);
    expect(byAgent.map((fix: any) => [fix.pass, ...fix.files, fix.status, fix.evidence]).sort()).toEqual([
      ["duplication", "src/stats.js", "committed", "tested"],
      ["inline", "src/gross.js", "committed", "tested"],
      ["inline", "src/net.js", "reverted", "tested"],
    ]);
    expect(cleaned("src/gross.js")).toBe("export function gross(price) {\n  return Math.round(price * 1.2);\n}");
    expect(cleaned("src/stats.js")).toContain('return tally(orders, "weight");');
    expect(`${cleaned("src/net.js")}\n`).toBe(project["src/net.js"]);

    expect(stderr).toContain("with a cap of $5.00");
    expect(costUsd).toBeGreaterThan(0);
    expect(server.refusals).toEqual([]);
    expect(new Set(server.requests.map((request) => request.format))).toEqual(new Set([format]));
  });

  test("a bad key delivers the rules' fixes and exits 4", async () => {
    const { server, run, cleaned } = await start(cleaner, "wrong-key-0002");
    const { exitCode, stdout, stderr } = await run("--jobs", "1");

    expect(exitCode).toBe(4);
    expect(stdout + stderr).toContain(`${prefix}_API_KEY`);
    expect(stdout + stderr).not.toContain("wrong-key-0002");
    expect(cleaned("src/stats.js")).not.toContain("node:path");
    expect(server.refusals).toHaveLength(1);
  });

  test("the cost cap holds with parallel jobs", async () => {
    const { server, run } = await start(({ turn, outputLimit }) => ({
      calls: [call.search(`word${turn}`)],
      usage: { input: 3000, output: outputLimit },
    }));
    const { exitCode, stdout } = await run("--json", "--deep", "--passes", "comments,inline", "--max-cost", "0.75");
    const billed = server.billed.reduce((sum, { input, output }) => sum + (input * 2 + output * 10) / 1e6, 0);

    expect(exitCode).toBe(0);
    expect(new Set(server.requests.map(({ task }) => task)).size).toBeGreaterThan(1);
    expect(billed).toBeGreaterThan(0.6);
    expect(billed).toBeLessThanOrEqual(0.75);
    expect(JSON.parse(stdout).costUsd).toBeCloseTo(billed, 3);
  });

  test("a run after --dry-run sends no request and gives the same diff", async () => {
    const { server, repository, run } = await start(cleaner);
    const preview = await run("--dry-run");
    const sent = server.requests.length;
    const { stdout } = await run("--json");

    expect(preview.stdout).toContain("+  return Math.round(price * 1.2);");
    expect(server.requests).toHaveLength(sent);
    expect(JSON.parse(stdout).costUsd).toBe(0);

    repository.write({ ".git/preview.patch": preview.stdout });
    repository.git("apply", ".git/preview.patch");
    expect(repository.git("diff", "slopfix/cleanup")).toBe("");
  });
});
