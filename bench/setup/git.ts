import { rmSync } from "node:fs";
import { join } from "node:path";
import { execute, requireExit } from "./commands.ts";
import { emptyFolder, type Files, writeFiles } from "./folder.ts";

export const originalTag = "original";

export async function git(cwd: string, ...args: string[]): Promise<string> {
  return requireExit(await execute(["git", ...args], { cwd })).stdout;
}

export async function newRepository(name: string, files: Files): Promise<string> {
  const root = emptyFolder(name);
  writeFiles(root, files);
  await commitOriginal(root);
  return root;
}

export async function commitOriginal(root: string): Promise<void> {
  await git(root, "init", "--quiet", "--initial-branch=main");
  await git(root, "config", "user.name", "slopfix bench");
  await git(root, "config", "user.email", "bench@localhost");
  await git(root, "add", "--all");
  await git(root, "commit", "--quiet", "--message=Import");
  await git(root, "tag", originalTag);
}

/** Undoes all that a tool did, and forgets all that slopfix remembered. */
export async function restoreOriginal(root: string): Promise<void> {
  await git(root, "reset", "--quiet", "--hard", originalTag);
  await git(root, "clean", "--quiet", "-dfx", "--exclude=node_modules");
  await git(root, "update-ref", "-d", "refs/heads/slopfix/cleanup");
  rmSync(join(root, ".git/slopfix"), { recursive: true, force: true });
}
