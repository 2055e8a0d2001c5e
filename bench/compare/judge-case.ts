import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Ending, execute, reasonOf, requireExit } from "../setup/commands.ts";
import { type Files, projectRoot } from "../setup/folder.ts";
import { git, newRepository, originalTag, restoreOriginal } from "../setup/git.ts";
import { type Cleaner, clean, cleaners } from "./cleaners.ts";

type Passages = Record<string, string[]>;

export interface Case {
  name: string;
  pass: string;
  files: Files;
  keep?: Passages;
  gone?: Passages;
  /** A shell command whose output must not change. */
  probe?: string;
}

export interface Judgement {
  cleaner: string;
  testCase: Case;
  verdict: "right" | "missed" | "changed behaviour" | "lost text" | "failed";
  detail?: string;
  edited: boolean;
}

export async function judgeCase(testCase: Case): Promise<Judgement[]> {
  const root = await newRepository(`cases/${testCase.name}`, testCase.files);
  const expected = testCase.probe ? requireExit(await runProbe(testCase.probe, root)).stdout : "";

  const judgements: Judgement[] = [];
  for (const cleaner of cleaners) {
    await restoreOriginal(root);
    judgements.push(await judge(cleaner, testCase, root, expected));
  }
  return judgements;
}

async function judge(cleaner: Cleaner, testCase: Case, root: string, expected: string): Promise<Judgement> {
  // With tests that always pass, slopfix has only its rules to keep it from harm, as the peers do.
  const failure = await clean(cleaner, { root, testCommand: "exit 0" }).catch(reasonOf);
  const edited = (await git(root, "diff", "--name-only", originalTag)) !== "";
  const subject = { cleaner: cleaner.name, testCase, edited };

  if (edited && testCase.probe) {
    const { exitCode, stdout } = await runProbe(testCase.probe, root);
    if (exitCode !== 0 || stdout !== expected) return { ...subject, verdict: "changed behaviour" };
  }

  const lost = locate(root, testCase.keep).find(({ isPresent }) => !isPresent);
  if (lost) return { ...subject, verdict: "lost text", detail: JSON.stringify(lost.text) };
  if (failure) return { ...subject, verdict: "failed", detail: failure };

  const isSlopLeft = locate(root, testCase.gone).some(({ isPresent }) => isPresent);
  return { ...subject, verdict: isSlopLeft ? "missed" : "right" };
}

function runProbe(probe: string, cwd: string): Promise<Ending> {
  const PATH = [join(projectRoot, "node_modules/.bin"), process.env.PATH].join(delimiter);
  return execute(["sh", "-c", probe], { cwd, env: { PATH } });
}

function locate(root: string, passages: Passages = {}): { text: string; isPresent: boolean }[] {
  return Object.entries(passages).flatMap(([file, texts]) => {
    const path = join(root, file);
    const content = existsSync(path) ? readFileSync(path, "utf8") : "";
    return texts.map((text) => ({ text, isPresent: content.includes(text) }));
  });
}
