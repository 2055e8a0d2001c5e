import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Repository } from "../../git/repository.ts";
import { writeAtomically } from "../../utils/state-file.ts";
import type { RunResult } from "../result.ts";

export const cleanupPatchName = "cleanup.patch";
const runsKept = 20;

/** Makes the folder for this run's logs and patches, and deletes the oldest runs' folders. */
export async function openRecordDir({ stateDir }: Repository): Promise<string> {
  const runs = join(stateDir, "runs");
  const folder = join(runs, new Date().toISOString().replace(/[:.]/g, "-"));
  await mkdir(folder, { recursive: true });

  for (const name of (await readdir(runs)).sort().slice(0, -runsKept)) {
    await rm(join(runs, name), { recursive: true, force: true });
  }
  return folder;
}

export async function saveRecord({ diff: _diff, ...record }: RunResult): Promise<void> {
  await writeAtomically(join(record.recordDir, "run.json"), JSON.stringify(record, null, 2));
}
