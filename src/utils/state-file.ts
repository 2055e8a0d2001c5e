import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { parseJson } from "./json.ts";

/** Readers see the old content or the new, whenever the process dies. */
export async function writeAtomically(path: string, content: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    // On a full disk, the part that was written would take the last of the room.
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** For files that slopfix can do without: one that is missing or damaged reads as undefined. */
export async function readJsonIfIntact(path: string): Promise<unknown> {
  return parseJson(await readFile(path, "utf8").catch(() => ""));
}
