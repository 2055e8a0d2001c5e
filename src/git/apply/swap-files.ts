import { chmodSync, chownSync, copyFileSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface FileSwap {
  target: string;
  /** Undefined where the file does not exist. */
  before?: Buffer;
  after?: Buffer;
}

/**
 * Replaces files all together, and returns a function that puts them back. Both versions are written to `stagingDir`
 * first, so that a full disk is met before any file is touched, and what is left to do is a burst of renames.
 */
export function swapFiles(swaps: FileSwap[], stagingDir: string): () => void {
  mkdirSync(stagingDir, { recursive: true });
  const staged = swaps.map(({ target, before, after }, index) => ({
    target,
    before: before && stage(before, join(stagingDir, `${index}.before`), target),
    after: after && stage(after, join(stagingDir, `${index}.after`), target),
  }));

  const done: typeof staged = [];
  const undo = (): void => {
    for (const { target, before } of done) install(before, target);
  };

  try {
    for (const swap of staged) {
      install(swap.after, swap.target);
      done.push(swap);
    }
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

function stage(bytes: Buffer, path: string, target: string): string {
  writeFileSync(path, bytes);

  const original = statSync(target, { throwIfNoEntry: false });
  if (original) chmodSync(path, original.mode);
  if (original && process.getuid?.() === 0) chownSync(path, original.uid, original.gid);
  return path;
}

function install(staged: string | undefined, target: string): void {
  if (!staged) {
    rmSync(target, { force: true });
    return;
  }

  mkdirSync(dirname(target), { recursive: true });
  // A linked worktree can be on another device than its git directory, and a rename cannot cross devices.
  const isOnSameDevice = statSync(staged).dev === statSync(dirname(target)).dev;
  const source = isOnSameDevice ? staged : `${target}.slopfix-new`;
  if (!isOnSameDevice) copyFileSync(staged, source);
  renameSync(source, target);
}
