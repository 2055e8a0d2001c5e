import { constants } from "node:fs";
import { copyFile, lstat, readFile } from "node:fs/promises";
import { join, posix, resolve } from "node:path";
import { git, splitNul } from "../../../git/git.ts";
import type { Move } from "./copy-tree.ts";

const pointer = /^version https:\/\/git-lfs\S+\r?\n(?:ext-.*\r?\n)*oid sha256:([0-9a-f]{64})\r?\nsize (\d+)/;
const maxPointerBytes = 1024;

/** Replaces the LFS pointers of the tree at `path` with content that is on this disk. Returns those that have none. */
export async function fillLfsPointers(path: string, move: Move): Promise<string[]> {
  const [checkout, cloneDir] = [join(move.checkout, path), join(move.cloneDir, path)];
  const env = { GIT_LITERAL_PATHSPECS: "0" };
  const files = splitNul(await git(cloneDir, ["ls-files", "-z", ":(attr:filter=lfs)"], { env }));
  if (files.length === 0) return [];

  const store = resolve(checkout, await git(checkout, ["rev-parse", "--git-common-dir"]), "lfs", "objects");
  const missing: string[] = [];
  for (const file of files) {
    if (!(await fill(join(cloneDir, file), store, join(checkout, file)))) missing.push(posix.join(path, file));
  }

  // Otherwise each move to another commit would bring the pointers back.
  await git(cloneDir, ["update-index", "--skip-worktree", "-z", "--stdin"], { input: files.join("\0") });
  return missing;
}

async function fill(file: string, store: string, original: string): Promise<boolean> {
  const mayBePointer = ((await sizeOf(file)) ?? Number.POSITIVE_INFINITY) <= maxPointerBytes;
  const [, id, size] = (mayBePointer && pointer.exec(await readFile(file, "utf8"))) || [];
  if (id === undefined) return true;

  for (const source of [join(store, id.slice(0, 2), id.slice(2, 4), id), original]) {
    if ((await sizeOf(source)) !== Number(size)) continue;

    await copyFile(source, file, constants.COPYFILE_FICLONE);
    return true;
  }
  return false;
}

async function sizeOf(path: string): Promise<number | undefined> {
  const status = await lstat(path).catch(() => undefined);
  return status?.isFile() ? status.size : undefined;
}
