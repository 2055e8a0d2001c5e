// Loaded by each Node process of a test command. In a test runner, it adds a reporter, and turns off
// watching and stopping at the first failure, behind which a test that already fails would hide the others.
const { existsSync, realpathSync } = require("node:fs");
const { join } = require("node:path");

const runners = [
  [/\/vitest\/vitest\.mjs$/, joinVitest],
  [/\/(jest(-cli)?\/bin\/jest|react-scripts\/scripts\/test)(\.js)?$/, joinJest],
  [/\/mocha\/(bin\/_?mocha|lib\/cli\/cli)(\.c?js)?$/, joinMocha],
  [/\/ava\/(entrypoints\/)?cli\.m?js$/, () => changeArguments(/^--fail-fast(=true)?$/, ["--no-fail-fast"])],
  [/\/node_modules\/tap\/(bin\/run\.js|dist\/esm\/run\.mjs)$/, () => changeArguments(/^-b$/, ["--no-bail"])],
];

const [, script = ""] = process.argv;
const results = process.env.SLOPFIX_RESULTS;
// With `checks.results`, the project's own reporters write the results, and one on the command line would replace them.
const addsReporter = !process.env.SLOPFIX_OWN_REPORTERS;
if (results && existsSync(script)) {
  const path = realpathSync(script).replaceAll("\\", "/");
  const runner = runners.find(([pattern]) => pattern.test(path));
  if (runner) {
    process.env.SLOPFIX_RUNNER_RESULTS = results;
    runner[1](path);
  }
}

// With --parallel, the suites are loaded in workers, where one may turn bail on for itself.
const mochaWorker = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]worker\.c?js$/;
if (process.env.SLOPFIX_RUNNER_RESULTS && mochaWorker.test(script)) forbidBail(require(join(script, "../../..")));

// Biome prints its first twenty problems only, so that an old one would show as new once an earlier one is fixed.
if (!results && /[\\/]biome$/.test(script) && /^(check|ci|lint|format)$/.test(process.argv[2])) {
  const limit = process.argv.indexOf("--max-diagnostics");
  if (limit !== -1) process.argv.splice(limit, 2);
  changeArguments(/^--max-diagnostics=/, ["--max-diagnostics=65535"]);
}

function joinVitest() {
  if (["list", "bench", "init"].includes(process.argv[2])) return;
  if (["watch", "dev"].includes(process.argv[2])) process.argv[2] = "run";

  const flags = addsReporter ? reporterFlags("--reporter", "vitest-reporter.mjs") : ["--bail=0"];
  changeArguments(/^(-w|--watch(=true)?|--ui)$/, ["--watch=false", ...flags]);
  ignoreNestedRunners();
}

function joinJest() {
  const reporters = addsReporter ? reporterFlags("--reporters", "jest-reporter.cjs") : [];
  const hasCache = process.argv.some((argument) => argument.startsWith("--cacheDirectory"));
  // Jest keys its cache by path, so each run would leave a new one in the temporary folder.
  const cache = hasCache ? [] : [`--cacheDirectory=${join(results, "..", "jest")}`];
  changeArguments(/^(-b|--watch(All)?(=true)?)$/, ["--bail=0", ...cache, ...reporters]);
  ignoreNestedRunners();
}

function reporterFlags(flag, file) {
  const hasReporter = process.argv.some((argument) => argument.startsWith(flag));
  return [...(hasReporter ? [] : ["default"]), join(__dirname, file)].map((name) => `${flag}=${name}`);
}

// Mocha takes only one reporter, so its runner is listened to instead.
function joinMocha(path) {
  changeArguments(/^(-b|-w|--watch)$/, []);
  const record = require("./record.cjs");
  const mocha = require(path.slice(0, path.lastIndexOf("/mocha/") + "/mocha".length));
  forbidBail(mocha);
  // Its workers must load this file too, also if the test script has replaced NODE_OPTIONS.
  process.execArgv.push("--require", __filename);

  const { Runner } = mocha;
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

// Config files, MOCHA_OPTIONS and a suite's own `this.bail()` all end in this method.
function forbidBail({ Suite }) {
  Suite.prototype.bail = function (...value) {
    return value.length === 0 ? false : this;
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
