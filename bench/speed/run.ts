import { dirname } from "node:path";
import { slopfixCli } from "../setup/folder.ts";
import { flowShared, prepareInput } from "../setup/inputs.ts";
import { installPeers } from "../setup/peers.ts";
import { measureRun, type Usage } from "./measure.ts";
import { inRounds, type Sample } from "./rounds.ts";
import { slopScan } from "./scan.ts";
import type { Target } from "./targets.ts";

export async function runTargets(runs: number): Promise<Target[]> {
  await installPeers();
  const root = await prepareInput(flowShared);
  const series = await inRounds(runs, { slopfix: () => runOutsideChecks(root), "slop-scan": () => slopScan(root) });

  const work = "`run --agent none`, flow-shared, outside its checks";
  return [{ work, subject: series.slopfix, reference: series["slop-scan"], atMost: 2 }];
}

async function runOutsideChecks(cwd: string): Promise<Sample> {
  const { seconds, descendants, committed, result } = await measureRun(["--agent", "none"], { cwd });
  const checkSeconds = secondsCovered(descendants.filter(isCheck));
  if (committed === 0 || !result.tests.ran) throw new Error("it delivered no tested fix");
  if (checkSeconds === 0) throw new Error("its checks could not be timed");

  process.stderr.write(
    `  ${committed} fixes in ${seconds.toFixed(2)} s, ${checkSeconds.toFixed(2)} s of it in checks\n`,
  );
  return { seconds: seconds - checkSeconds };
}

/** Asking a package manager for its version is slopfix's own work, as is running any script of its own. */
function isCheck({ args }: Usage): boolean {
  const [script = ""] = args;
  return !args.includes("--version") && !script.startsWith(dirname(dirname(slopfixCli)));
}

/** The time during which at least one of the processes was alive. */
function secondsCovered(usages: Usage[]): number {
  let covered = 0;
  let reached = 0;

  for (const { start, end } of usages.toSorted((a, b) => a.start - b.start)) {
    covered += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return covered / 1000;
}
