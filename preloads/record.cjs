const { appendFileSync } = require("node:fs");
const { join } = require("node:path");

const folder = process.env.SLOPFIX_RUNNER_RESULTS;

/** Hands `{ name, status }` results to slopfix. An empty list still shows that a runner ran. */
module.exports = function record(results) {
  const lines = results.map((result) => `${JSON.stringify(result)}\n`);
  appendFileSync(join(folder, `${process.pid}.jsonl`), lines.join(""));
};
