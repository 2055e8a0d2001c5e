import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import PQueue from "p-queue";
import { list, paragraphs, table } from "../markdown.ts";
import { projectRoot } from "../setup/folder.ts";
import { cleaners, prepareCleaners } from "./cleaners.ts";
import { type Case, type Judgement, judgeCase } from "./judge-case.ts";

const verdicts = ["right", "missed", "changed behaviour", "lost text", "failed"] as const;
const header = ["Tool", "Right", "Missed", "Broken: behaviour", "Broken: lost text", "Failed to run", "Cases edited"];

export async function compareOnCases(only: RegExp): Promise<string> {
  await prepareCleaners();
  const cases = javaScriptCases().filter(({ name }) => only.test(name));
  const queue = new PQueue({ concurrency: availableParallelism() });
  const judgements = (await queue.addAll(cases.map((testCase) => () => judgeCase(testCase)))).flat();

  const mishaps = judgements.filter(({ verdict }) => verdict !== "right" && verdict !== "missed");
  for (const mishap of mishaps) process.stderr.write(`  ${describe(mishap)}\n`);

  return paragraphs(
    `${cases.length} JavaScript and TypeScript cases.`,
    verdictTable(judgements),
    "Right, by the pass that a case is about:",
    passTable(cases, judgements),
    list(mishaps.filter(({ verdict }) => verdict === "failed").map(describe)),
  );
}

function javaScriptCases(): Case[] {
  const folder = join(projectRoot, "test/cases");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .flatMap((name): Case[] => JSON.parse(readFileSync(join(folder, name), "utf8")))
    .filter(({ files }) => !Object.keys(files).some((path) => path.endsWith(".py")));
}

function verdictTable(judgements: Judgement[]): string {
  const rows = cleaners.map(({ name }) => {
    const own = judgements.filter(({ cleaner }) => cleaner === name);
    const counts = verdicts.map((wanted) => own.filter(({ verdict }) => verdict === wanted).length);
    return [name, ...counts, own.filter(({ edited }) => edited).length];
  });
  return table(header, rows);
}

function passTable(cases: Case[], judgements: Judgement[]): string {
  const rows = [...new Set(cases.map(({ pass }) => pass))].map((pass) => {
    const right = judgements.filter(({ testCase, verdict }) => testCase.pass === pass && verdict === "right");
    const counts = cleaners.map(({ name }) => right.filter(({ cleaner }) => cleaner === name).length);
    return [pass, cases.filter((testCase) => testCase.pass === pass).length, ...counts];
  });
  return table(["Pass", "Cases", ...cleaners.map(({ name }) => name)], rows);
}

function describe({ cleaner, testCase, verdict, detail }: Judgement): string {
  return `${cleaner} on ${testCase.name}: ${verdict}${detail ? `, ${detail}` : ""}`;
}
