// Preloaded into every Node process that a measured command starts, to note its lifetime and peak memory.
const { appendFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const log = process.env.BENCH_USAGE_LOG;
const args = process.argv.slice(1);

if (log && isMainThread) {
  process.on("exit", () => {
    const start = performance.timeOrigin;
    const usage = { parent: process.ppid, args, start, end: start + performance.now() };
    appendFileSync(log, `${JSON.stringify({ ...usage, kilobytes: process.resourceUsage().maxRSS })}\n`);
  });
}
