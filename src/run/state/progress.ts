import { rm } from "node:fs/promises";
import { join } from "node:path";
import { readCommit } from "../../git/read-commit.ts";
import { resolveCommit } from "../../git/repository.ts";
import { createSourceFile } from "../../languages/source/source-file.ts";
import { shortHash } from "../../utils/hash.ts";
import { version } from "../../utils/package-files.ts";
import { readJsonIfIntact, writeAtomically } from "../../utils/state-file.ts";
import type { Cleanup } from "../cleanup/cleanup.ts";
import type { Plan } from "../plan.ts";
import type { FixRecord } from "../result.ts";

/** What an unfinished run had verified. */
export interface Progress {
  verified: FixRecord[];
  setAside: FixRecord[];
  settled: string[];
}

interface ProgressFile extends Progress {
  version: 1;
  /** Differs between runs that would not have made the same fixes. */
  key: string;
}

export async function saveProgress(plan: Plan, cleanup: Cleanup): Promise<void> {
  const { verified, setAside, settled, deferred } = cleanup.history;
  const waiting = new Set(deferred.flatMap(({ record }) => record.findings));
  const file: ProgressFile = {
    version: 1,
    key: progressKey(plan, cleanup),
    verified,
    setAside: [...setAside.values()],
    settled: [...settled].filter((id) => !waiting.has(id)),
  };
  await writeAtomically(pathOf(plan), JSON.stringify(file));
}

export async function loadProgress(plan: Plan, cleanup: Cleanup): Promise<Progress | undefined> {
  const file = (await readJsonIfIntact(pathOf(plan))) as ProgressFile | undefined;
  if (file?.version !== 1 || file.key !== progressKey(plan, cleanup)) return undefined;

  // No ref holds the commits of an unfinished run, so git may have pruned them.
  const head = file.verified.at(-1)?.commit ?? cleanup.base;
  return (await resolveCommit(plan.repository, head)) ? file : undefined;
}

export async function resume({ repository }: Plan, { history, analyzer }: Cleanup, progress: Progress): Promise<void> {
  history.verified.push(...progress.verified);
  for (const record of progress.setAside) history.setAside.set(record.id, record);
  history.settle({ findings: progress.settled });

  const files = await readCommit(repository.root, history.verifiedHead);
  const contents = new Map(files.map(({ path, content }) => [path, content]));
  for (const path of new Set(progress.verified.flatMap((fix) => fix.files))) {
    const content = contents.get(path);
    analyzer.setFile(path, content && createSourceFile(path, content, "source"));
  }
}

export async function forgetProgress(plan: Plan): Promise<void> {
  await rm(pathOf(plan), { force: true });
}

function pathOf({ repository, mode, branch, cwd }: Plan): string {
  return join(repository.stateDir, "progress", `${shortHash(mode, branch ?? "", cwd)}.json`);
}

export function progressKey({ config, options, mergeBase }: Plan, { base, baseTree }: Cleanup): string {
  const { timeout: _timeout, ...settings } = config.settings;
  const roles = [...baseTree.files.values()].map(({ role }) => role);
  const choices = [options.paths ?? [], options.shard, options.plugins ?? true, Boolean(options.pick), mergeBase];
  return shortHash(version, base, JSON.stringify([settings, choices, roles]));
}
