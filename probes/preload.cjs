// Loaded by each Node process of a test command. In a test runner, it adds a reporter, and turns off
// watching and stopping at the first failure, behind which a test that already fails would hide the others.
const { existsSync, realpathSync } = require("node:fs");
const { join } = require("node:path");

const runners = [
  [/\/vitest\/vitest\.mjs$/, joinVitest],
  [/\/(jest(-cli)?\/bin\/jest|react-scripts\/scripts\/test)(\.js)?$/, joinJest],
  [/\/mocha\/(bin\/_?mocha|lib\/cli\/cli)(\.c?js)?$/, joinMocha],
];

const [, script = ""] = process.argv;
if (process.env.SLOPFIX_RESULTS && existsSync(script)) {
  const path = realpathSync(script).replaceAll("\\", "/");
  const runner = runners.find(([pattern]) => pattern.test(path));
  if (runner) {
    process.env.SLOPFIX_RUNNER_RESULTS = process.env.SLOPFIX_RESULTS;
    runner[1](path);
  }
}

// Biome prints its first twenty problems only, so that an old one would show as new once an earlier one is fixed.
if (!process.env.SLOPFIX_RESULTS && /[\\/]biome$/.test(script) && /^(check|ci|lint|format)$/.test(process.argv[2])) {
  const limit = process.argv.indexOf("--max-diagnostics");
  if (limit !== -1) process.argv.splice(limit, 2);
  changeArguments(/^--max-diagnostics=/, ["--max-diagnostics=65535"]);
}

function joinVitest() {
  if (["list", "bench", "init"].includes(process.argv[2])) return;
  if (["watch", "dev"].includes(process.argv[2])) process.argv[2] = "run";

  const hasReporter = process.argv.some((argument) => argument.startsWith("--reporter"));
  const reporters = [...(hasReporter ? [] : ["default"]), join(__dirname, "vitest-reporter.mjs")];
  changeArguments(/^(-w|--watch(=true)?|--ui)$/, ["--watch=false", ...reporters.map((name) => `--reporter=${name}`)]);
  ignoreNestedRunners();
}

function joinJest() {
  const hasReporter = process.argv.some((argument) => argument.startsWith("--reporters"));
  const reporters = [...(hasReporter ? [] : ["default"]), join(__dirname, "jest-reporter.cjs")];
  const hasCache = process.argv.some((argument) => argument.startsWith("--cacheDirectory"));
  // Jest keys its cache by path, so each run would leave a new one in the temporary folder.
  const cache = hasCache ? [] : [`--cacheDirectory=${join(process.env.SLOPFIX_RESULTS, "..", "jest")}`];
  changeArguments(/^(-b|--watch(All)?(=true)?)$/, [
    "--bail=0",
    ...cache,
    ...reporters.map((name) => `--reporters=${name}`),
  ]);
  ignoreNestedRunners();
}

// Mocha takes only one reporter, so its runner is listened to instead.
function joinMocha(path) {
  changeArguments(/^(-b|-w|--watch)$/, []);
  const record = require("./record.cjs");
  const { Runner } = require(path.slice(0, path.lastIndexOf("/mocha/") + "/mocha".length));
  const statuses = { pass: "passed", fail: "failed", pending: "skipped" };
  const emit = Runner.prototype.emit;
  let outermost;

  Runner.prototype.emit = function (event, test, ...rest) {
    if (event === "start" && !outermost) {
      outermost = this;
      ignoreNestedRunners();
      record([]);
    }
    if (this === outermost && Object.hasOwn(statuses, event)) {
      record([{ name: [test.file, test.fullTitle()].filter(Boolean).join(" > "), status: statuses[event] }]);
    }
    return emit.call(this, event, test, ...rest);
  };
}

function changeArguments(unwanted, added) {
  const end = process.argv.includes("--") ? process.argv.indexOf("--") : process.argv.length;
  const flags = process.argv.slice(2, end);
  const isBail = (flag, index) =>
    /^--bail(=|$)/.test(flag) || (/^(-b|--bail)$/.test(flags[index - 1]) && /^\d+$/.test(flag));
  const kept = flags.filter((flag, index) => !unwanted.test(flag) && !isBail(flag, index));
  process.argv.splice(2, flags.length, ...kept, ...added);
}

// A runner that a test starts is part of that test.
function ignoreNestedRunners() {
  delete process.env.SLOPFIX_RESULTS;
}
