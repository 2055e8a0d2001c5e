import { randomBytes } from "node:crypto";
import { mkdir, realpath, rm, utimes } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { removeWorktreesIn } from "../../git/clone/worktrees.ts";
import type { Repository } from "../../git/repository.ts";
import { SlopfixError } from "../../utils/errors.ts";
import { writeAtomically } from "../../utils/state-file.ts";
import { type Claim, newClaim, readClaims, standingOf } from "./claim.ts";

export interface RunLock {
  /** An empty folder outside the repository, removed on release or, after a kill, by the next run. */
  scratchDir: string;
  release(): Promise<void>;
}

interface Waiting {
  signal?: AbortSignal;
  onWait(pid: number): void;
}

const heartbeatMs = 10_000;

/**
 * Waits until no other run is working on the repository. Each run writes a claim of its own and proceeds if it then
 * sees no other live one, so taking over from a killed run needs no deletion that two runs could race for.
 */
export async function lockRepository(repository: Repository, waiting: Waiting): Promise<RunLock> {
  const name = `slopfix-${randomBytes(6).toString("hex")}`;
  const scratchDir = join(await temporaryFolderOutside(repository.root), name);
  const claimsDir = join(repository.stateDir, "claims");
  await mkdir(claimsDir, { recursive: true });
  const claim = await newClaim(claimsDir, scratchDir);

  const abandoned = await waitForTurn(claim, waiting);
  const heartbeat = setInterval(() => beat(claim), heartbeatMs);
  heartbeat.unref();

  for (const other of abandoned) await clear(repository, other);
  await mkdir(scratchDir, { mode: 0o700 });

  return {
    scratchDir,
    async release() {
      clearInterval(heartbeat);
      await clear(repository, claim);
    },
  };
}

async function temporaryFolderOutside(root: string): Promise<string> {
  const folder = await realpath(tmpdir());
  if (!(folder + sep).startsWith(root + sep)) return folder;

  throw new SlopfixError(
    `The temporary folder ${folder} is inside the repository. Set TMPDIR (TEMP on Windows) to one outside it.`,
  );
}

/** Returns the claims of runs that died. */
async function waitForTurn({ path, ...claim }: Claim, { signal, onWait }: Waiting): Promise<Claim[]> {
  for (let attempt = 0; ; attempt++) {
    await writeAtomically(path, JSON.stringify(claim));
    const others = (await readClaims(dirname(path))).filter((other) => other.path !== path);
    const standings = await Promise.all(others.map(standingOf));
    const rival = others[standings.indexOf("rival")];
    if (!rival) return others.filter((_, index) => standings[index] === "ended");

    await rm(path);
    if (attempt === 1) onWait(rival.pid);
    await sleep(100 + Math.random() * 400, undefined, { signal });
  }
}

/** The folder is touched too, since a copy of the repository sees no change to the claim. */
async function beat({ path, scratchDir }: Claim): Promise<void> {
  const now = new Date();
  await Promise.allSettled([utimes(path, now, now), utimes(scratchDir, now, now)]);
}

async function clear(repository: Repository, { path, scratchDir }: Claim): Promise<void> {
  await removeWorktreesIn(repository, scratchDir);
  await rm(path, { force: true });
}
