import { mkdir, realpath } from "node:fs/promises";
import { basename, join } from "node:path";
import { addPrivateClone } from "../../../git/clone/private-clone.ts";
import { exitCodes, messageOf, SlopfixError } from "../../../utils/errors.ts";
import { listOf } from "../../../utils/text.ts";
import type { CheckSuiteOptions } from "../check-suite.ts";
import { CheckClone } from "./check-clone.ts";
import { copyRequested } from "./copy-setting.ts";
import type { Move } from "./copy-tree.ts";
import { copyIncluded } from "./ignored-files.ts";
import { copyImported } from "./imported-files.ts";
import { copyInstalled } from "./installed.ts";
import { fillLfsPointers } from "./lfs.ts";
import { copyOutsideVenv } from "./outside-venv.ts";
import { checkOutSubmodules } from "./submodules.ts";

// The project's checks run in a clone, never in the user's checkout, since they must see each fix and may write
// anything. It is a repository of its own that borrows the user's objects. In a linked git worktree, a check that
// stashes or installs hooks would do so for the user too.
//
// A fresh clone has only tracked files, and checks need more: installed packages, submodules, generated code. These are
// copied from the checkout, because installing them needs the network and a link would let a check change the
// originals. Each copy is mended so that its links and paths lead into the clone; otherwise the tests would go on
// loading the uncleaned code. `CheckClone` then puts the clone back to that state before each check.

/**
 * A clone with what a fresh checkout lacks and the user's has: submodules, LFS content, installed packages, and those
 * of the `ignored` files that the code or the user asks for. `built` are the imported ones that only a build can supply.
 */
export async function prepareClone(
  options: CheckSuiteOptions,
  ignored: string[],
  notes: string[],
): Promise<{ clone: CheckClone; built: string[] }> {
  const { repository, scratchDir, commit, signal } = options;
  const checkout = await realpath(repository.root);
  await mkdir(join(scratchDir, "checks"), { recursive: true });
  // Some tools name a project after its folder.
  const cloneDir = join(await realpath(scratchDir), "checks", basename(checkout) || "project");
  const move = { checkout, cloneDir, signal };

  await addPrivateClone(repository, cloneDir, commit);
  const trees = await checkOutSubmodules("", commit, move);
  for (const { path } of trees) {
    const missing = await fillLfsPointers(path, move);
    if (missing.length > 0) notes.push(`Checks see only the LFS pointer of ${listOf(missing)}. Run git lfs pull.`);
  }

  const clone = new CheckClone(cloneDir, trees, join(scratchDir, "kept"));
  await copyPackages(clone.tracked, options, move);
  const unmatched = await copyRequested(options.settings.copy, options.projectPath, move);
  if (unmatched.length > 0) notes.push(`copy: nothing matches ${listOf(unmatched)}.`);
  await copyIncluded(scratchDir, move);

  const { copied, built } = await copyImported(ignored, options.analyzer, move);
  if (copied.length > 0)
    notes.push(`The checks got a copy of git-ignored files that the code imports: ${listOf(copied)}.`);
  return { clone, built };
}

async function copyPackages(tracked: string[], { scratchDir, settings }: CheckSuiteOptions, move: Move): Promise<void> {
  try {
    await copyInstalled(tracked, move);
    await copyOutsideVenv(scratchDir, settings.setup !== undefined, move);
  } catch (cause) {
    move.signal.throwIfAborted();
    const remedy = "If that disk is full, point TMPDIR (TEMP on Windows) at one with more room.";
    const message = `Could not copy the installed packages to ${move.cloneDir}: ${messageOf(cause)}\n${remedy}`;
    throw new SlopfixError(message, exitCodes.usage, { cause });
  }
}
