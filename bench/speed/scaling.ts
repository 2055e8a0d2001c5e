import { newRepository } from "../setup/git.ts";
import { generatedLibrary } from "./generated-library.ts";
import { measureRun } from "./measure.ts";
import { inRounds, type Sample } from "./rounds.ts";
import { coldScan } from "./scan.ts";
import type { Target } from "./targets.ts";

type Work = (root: string, moduleCount: number) => Promise<Sample>;

export async function scalingTargets(runs: number): Promise<Target[]> {
  return [
    ...(await tenfold(runs, "cold `scan`, ten times the files", 300, coldScan)),
    ...(await tenfold(runs, "`run`, ten times the fixes", 100, fixEveryModule)),
  ];
}

async function tenfold(runs: number, label: string, moduleCount: number, work: Work): Promise<Target[]> {
  const small = await newRepository("generated-small", generatedLibrary(moduleCount));
  const large = await newRepository("generated-large", generatedLibrary(moduleCount * 10));
  const series = await inRounds(runs, {
    small: () => work(small, moduleCount),
    large: () => work(large, moduleCount * 10),
  });

  const pair = { subject: series.large, reference: { ...series.small, name: `with ${moduleCount}` }, atMost: 12 };
  return [
    { work: label, ...pair },
    { work: `${label}, peak memory`, quantity: "megabytes", ...pair },
  ];
}

async function fixEveryModule(cwd: string, moduleCount: number): Promise<Sample> {
  const measurement = await measureRun(["--agent", "none", "--test-command", "exit 0"], { cwd });
  if (measurement.committed !== moduleCount)
    throw new Error(`it made ${measurement.committed} of ${moduleCount} fixes`);
  return measurement;
}
