import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { formats } from "../../test/support/model-server-formats.ts";
import { newRepository } from "../setup/git.ts";
import { libraryOf } from "./generated-library.ts";
import { measureRun } from "./measure.ts";
import { inRounds, type Sample } from "./rounds.ts";
import type { Target } from "./targets.ts";

const replyMs = 2000;
/** A log that the rules suspect but leave to an agent. */
const doubtfulLog = '  console.log("with tax it comes to", price);\n';

export async function agentTargets(runs: number): Promise<Target[]> {
  const server = createServer(reply);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const series = await inRounds(runs, { "one task": () => runTasks(1, url), "eight tasks": () => runTasks(8, url) });
  server.close();

  const work = "eight agent tasks, `--jobs 8`";
  return [{ work, subject: series["eight tasks"], reference: series["one task"], atMost: 1.5 }];
}

async function runTasks(taskCount: number, url: string): Promise<Sample> {
  const modules = Array.from({ length: taskCount }, (_, index) => [
    `src/module${index}.js`,
    `export function price${index}(amount) {\n  const price = amount * ${index + 2};\n${doubtfulLog}  return Math.round(price) + price;\n}\n`,
  ]);
  const cwd = await newRepository("agent-tasks", libraryOf(Object.fromEntries(modules)));

  const flags = ["--agent", "anthropic", "--base-url", url, "--jobs", "8", "--test-command", "exit 0"];
  const measurement = await measureRun(flags, { cwd, env: { SLOPFIX_API_KEY: "dummy-key" } });
  const done = measurement.result.fixes.filter(({ status, evidence }) => status === "committed" && evidence !== "rule");
  if (done.length !== taskCount) throw new Error(`agents made ${done.length} of ${taskCount} fixes`);
  return measurement;
}

/** Deletes the log and ends the task in a single reply, which leaves the least waiting to hide overhead behind. */
async function reply(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { task } = formats.messages.read(await json(request));
  const path = /src\/module\d+\.js/.exec(task)?.[0];
  const calls = [
    { name: "edit", input: { path, old_text: doubtfulLog, new_text: "" } },
    { name: "finish", input: { summary: "Removed a leftover log." } },
  ];

  await sleep(replyMs);
  const body = formats.messages.write({ calls, usage: { input: 2000, output: 100 } }, "mock");
  response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(body));
}
