import { availableParallelism, cpus, loadavg, machine, release, totalmem, type } from "node:os";
import { Argument, InvalidArgumentError, program } from "commander";
import { compareOnCases } from "./compare/cases.ts";
import { compareOnRepositories } from "./compare/repositories.ts";
import { list } from "./markdown.ts";
import { projectRoot } from "./setup/folder.ts";
import { git } from "./setup/git.ts";
import { peerVersions } from "./setup/peers.ts";
import { agentTargets } from "./speed/agents.ts";
import { runTargets } from "./speed/run.ts";
import { scalingTargets } from "./speed/scaling.ts";
import { largeScanTargets, smallScanTargets } from "./speed/scan.ts";
import { startUpTargets } from "./speed/start-up.ts";
import { type Target, targetTable } from "./speed/targets.ts";

interface Options {
  runs: number;
  only?: RegExp;
}

const speedSections = {
  scan: smallScanTargets,
  large: largeScanTargets,
  scaling: scalingTargets,
  run: runTargets,
  version: startUpTargets,
  agents: agentTargets,
};
const comparisons = { cases: compareOnCases, repositories: compareOnRepositories };
const sectionNames = Object.keys({ ...speedSections, ...comparisons });

await program
  .name("npm run bench --")
  .addArgument(new Argument("[sections...]", "what to measure; by default, everything").choices(sectionNames))
  .option("--runs <n>", "how many times each timed command runs", parseRuns, 3)
  .option("--only <regex>", "compare on just the cases and repositories of these names", (text) => new RegExp(text))
  .action(benchmark)
  .parseAsync();

async function benchmark(sections: string[], { runs, only = /./ }: Options): Promise<void> {
  const isChosen = ([name]: [string, unknown]): boolean => sections.length === 0 || sections.includes(name);
  print("machine", await describeMachine(runs));

  const targets: Target[] = [];
  for (const [name, measure] of Object.entries(speedSections).filter(isChosen)) {
    process.stderr.write(`Measuring ${name}\n`);
    targets.push(...(await measure(runs)));
  }
  if (targets.length > 0) print("speed", targetTable(targets));

  for (const [name, compare] of Object.entries(comparisons).filter(isChosen)) {
    process.stderr.write(`Comparing on ${name}\n`);
    print(name, await compare(only));
  }
}

async function describeMachine(runs: number): Promise<string> {
  const commit = await git(projectRoot, "describe", "--always", "--dirty");
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  const peers = Object.entries(peerVersions).map(([name, version]) => `${name} ${version}`);

  return list([
    `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory}, ${type()} ${release()} on ${machine()}`,
    `Node ${process.versions.node}, ${await git(projectRoot, "--version")}, slopfix at ${commit}`,
    peers.join(", "),
    `\`--runs ${runs}\`, with a load average of ${loadavg()[0]?.toFixed(1)} at the start`,
  ]);
}

/** The same markers stand in docs/benchmarks.md. */
function print(name: string, markdown: string): void {
  process.stdout.write(`<!-- bench:${name} -->\n\n${markdown}\n\n<!-- /bench:${name} -->\n\n`);
}

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number, 1 or more.");
  return Number(text);
}
