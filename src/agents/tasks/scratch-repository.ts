import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { withoutFilters } from "../../git/clone/private-clone.ts";

const sha256Length = 64;

/**
 * Does `work` while the worktree belongs to a repository of its own, which borrows the history. Whatever a
 * program commits, stashes or configures there is gone before slopfix runs git on the worktree again.
 */
export async function inScratchRepository<Result>(
  { worktree, commit, commonDir }: { worktree: string; commit: string; commonDir: string },
  work: () => Promise<Result>,
): Promise<Result> {
  const pointerPath = join(worktree, ".git");
  const pointer = await readFile(pointerPath, "utf8");
  const ownDir = resolve(worktree, pointer.replace(/^gitdir: /, "").trim());
  const gitDir = `${worktree}.git`;
  const format = "[core]\nrepositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n";

  await mkdir(join(gitDir, "objects", "info"), { recursive: true });
  await mkdir(join(gitDir, "info"));
  await Promise.all([
    writeFile(join(gitDir, "info", "attributes"), withoutFilters),
    mkdir(join(gitDir, "refs")),
    writeFile(join(gitDir, "HEAD"), `${commit}\n`),
    writeFile(join(gitDir, "config"), commit.length === sha256Length ? format : ""),
    writeFile(join(gitDir, "objects", "info", "alternates"), `${join(commonDir, "objects")}\n`),
    copyFile(join(ownDir, "index"), join(gitDir, "index")),
    // Only a shallow clone has this file.
    copyFile(join(commonDir, "shallow"), join(gitDir, "shallow")).catch(() => {}),
    replace(pointerPath, `gitdir: ${gitDir}\n`),
  ]);

  try {
    return await work();
  } finally {
    await rm(gitDir, { recursive: true, force: true, maxRetries: 3 });
    // If the whole worktree is gone, reading the answer says so.
    await replace(pointerPath, pointer).catch(() => {});
  }
}

// Whatever is there goes first: it may be a link or a folder by now, and Windows does not overwrite a hidden file.
async function replace(path: string, content: string): Promise<void> {
  await rm(path, { recursive: true, force: true });
  await writeFile(path, content);
}
