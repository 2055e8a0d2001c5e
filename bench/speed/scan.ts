import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { effect, flowShared, prepareInput } from "../setup/inputs.ts";
import { installPeers, peerProgram } from "../setup/peers.ts";
import { makeCold, measure, measureScan } from "./measure.ts";
import { inRounds, type Sample } from "./rounds.ts";
import { fixedLimit, type Target } from "./targets.ts";

export async function smallScanTargets(runs: number): Promise<Target[]> {
  await installPeers();
  const root = await prepareInput(flowShared);
  const series = await inRounds(runs, { slopfix: () => coldScan(root), "slop-scan": () => slopScan(root) });

  return [{ work: "cold `scan`, flow-shared", subject: series.slopfix, reference: series["slop-scan"], atMost: 1 / 2 }];
}

export async function largeScanTargets(runs: number): Promise<Target[]> {
  await installPeers();
  const root = await prepareInput(effect);
  const series = await inRounds(runs, {
    cold: () => coldScan(root),
    // Relies on the cache that the line above has just left.
    again: () => scanAfterEdit(root),
    fallow: () => fallow(root),
    "slop-scan": () => slopScan(root),
  });

  const work = "cold `scan`, effect";
  const subject = series.cold;
  return [
    { work, subject, reference: series.fallow, atMost: 1 },
    { work, subject, reference: series["slop-scan"], atMost: 1 / 3 },
    { work: `${work}, peak memory`, quantity: "megabytes", subject, reference: fixedLimit("limit", 1000), atMost: 1 },
    { work: "`scan` after one edit, effect", subject: series.again, reference: subject, atMost: 1 / 5 },
  ];
}

export async function coldScan(root: string): Promise<Sample> {
  await makeCold(root);
  return measureScan(root);
}

export async function slopScan(cwd: string): Promise<Sample> {
  await makeCold(cwd);
  const measurement = await measure([peerProgram("slop-scan"), "scan", ".", "--json"], { cwd });
  if (!JSON.parse(measurement.stdout).summary?.fileCount) throw new Error("it scanned no file");
  return measurement;
}

async function fallow(cwd: string): Promise<Sample> {
  await makeCold(cwd);
  const command = [peerProgram("fallow"), "--no-cache", "--format", "json"];
  const { seconds, stdout } = await measure(command, { cwd }, [0, 1]);
  if (!JSON.parse(stdout).health?.summary?.files_analyzed) throw new Error("it scanned no file");
  return { seconds };
}

async function scanAfterEdit(root: string): Promise<Sample> {
  const edited = "src/Duration.ts";
  appendFileSync(join(root, edited), "\nexport function added(): void {\n  debugger\n}\n");

  const measurement = await measureScan(root);
  const sawEdit = measurement.result.findings.some(({ file, rule }) => file === edited && rule.includes("debugger"));
  if (!sawEdit) throw new Error("it did not report the debugger statement that the edit added");
  return measurement;
}
