import { execute, requireExit } from "../setup/commands.ts";
import { projectRoot, slopfixCli } from "../setup/folder.ts";
import { inRounds, type Sample } from "./rounds.ts";
import type { Target } from "./targets.ts";

/** These take so little time that they need more samples than the rest, and can afford them. */
const samplesPerRun = 10;

export async function startUpTargets(runs: number): Promise<Target[]> {
  const series = await inRounds(runs * samplesPerRun, {
    slopfix: () => node(slopfixCli, "--version"),
    "`node -e 0`": () => node("-e", "0"),
  });
  return [{ work: "`--version`", subject: series.slopfix, reference: series["`node -e 0`"], atMost: 2 }];
}

async function node(...args: string[]): Promise<Sample> {
  return requireExit(await execute([process.execPath, ...args], { cwd: projectRoot }));
}
