import { existsSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { SlopfixError } from "../../utils/errors.ts";
import { git, tryGit } from "../git.ts";
import { assertNoOperationInProgress, headCommit, type Repository } from "../repository.ts";
import { checkoutBytes, isUnchanged, type StoredChange } from "./checkout-bytes.ts";
import { type FileSwap, swapFiles } from "./swap-files.ts";

export interface Application {
  /** HEAD when the run began. */
  start: string;
  /** The cleaned commit. */
  head: string;
  changes: StoredChange[];
  /** Whether HEAD and the index move too. Otherwise only files change, and what is staged stays as it is. */
  asCommits: boolean;
}

/** Brings a cleanup into the user's checkout, or throws and leaves the checkout as it was. */
export async function applyToCheckout(repository: Repository, application: Application): Promise<void> {
  const { root, gitDir } = repository;
  const { start, head, changes, asCommits } = application;

  assertNoOperationInProgress(repository);
  if ((await headCommit(repository)) !== start) throw changedMeanwhile("HEAD");

  const swaps: FileSwap[] = [];
  for (const change of changes) {
    const target = join(root, change.path);
    const before = readIfPresent(target);
    if (!(await isUnchanged(root, change, before))) throw changedMeanwhile(change.path);
    swaps.push({ target, before, after: change.after && (await checkoutBytes(root, head, change, before)) });
  }

  // Nothing is awaited between this last look and the swap.
  const late = swaps.find(({ target, before }) => readIfPresent(target)?.toString("hex") !== before?.toString("hex"));
  if (late) throw changedMeanwhile(late.target);

  const stagingDir = join(gitDir, "slopfix-staging");
  try {
    const undo = swapFiles(swaps, stagingDir);
    if (asCommits) await advanceHead(root, start, head, undo);
  } finally {
    await rm(stagingDir, { recursive: true, force: true });
  }
}

async function advanceHead(root: string, from: string, to: string, undoFiles: () => void): Promise<void> {
  const uninterruptible = { detached: true };
  try {
    await git(root, ["read-tree", "-m", "-i", from, to], uninterruptible);
    await git(root, ["update-ref", "-m", "slopfix run --apply", "HEAD", to, from], uninterruptible);
  } catch (error) {
    undoFiles();
    await tryGit(root, ["read-tree", "-m", "-i", to, from], uninterruptible);
    throw error;
  }
  await tryGit(root, ["update-index", "-q", "--refresh"], uninterruptible);
}

function readIfPresent(path: string): Buffer | undefined {
  return existsSync(path) ? readFileSync(path) : undefined;
}

function changedMeanwhile(what: string): SlopfixError {
  return new SlopfixError(`${what} changed while slopfix was running, so nothing was applied. Run slopfix again.`);
}
