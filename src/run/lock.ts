import { randomBytes } from "node:crypto";
import { mkdir, readdir, realpath, rm, stat, utimes } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { basename, join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { SlopfixError } from "../errors.ts";
import type { Repository } from "../git/repository.ts";
import { removeWorktreesIn } from "../git/worktrees.ts";
import { readJsonIfIntact, writeAtomically } from "../state-file.ts";

export interface RunLock {
  /** An empty folder outside the repository, removed on release or, after a kill, by the next run. */
  scratchDir: string;
  release(): Promise<void>;
}

interface Waiting {
  signal?: AbortSignal;
  onWait(pid: number): void;
}

const claimSchema = z.object({ version: z.literal(1), pid: z.number(), host: z.string(), scratchDir: z.string() });
type Claim = z.infer<typeof claimSchema> & { path: string };

const heartbeatMs = 10_000;
// Process ids are reused, and mean nothing on another host, so a claim also dies when its heartbeat stops.
const silenceMs = 180_000;

/**
 * Waits until no other run is working on the repository. Each run writes a claim of its own and proceeds if it then
 * sees no other live one, so taking over from a killed run needs no deletion that two runs could race for.
 */
export async function lockRepository(repository: Repository, waiting: Waiting): Promise<RunLock> {
  const name = `slopfix-${randomBytes(6).toString("hex")}`;
  const scratchDir = join(await temporaryFolderOutside(repository.root), name);
  const claim: Claim = {
    version: 1,
    pid: process.pid,
    host: hostname(),
    scratchDir,
    path: join(repository.stateDir, "claims", `${name}.json`),
  };

  const abandoned = await waitForTurn(claim, waiting);
  const heartbeat = setInterval(
    () => utimes(claim.path, new Date(), new Date()).catch(() => clearInterval(heartbeat)),
    heartbeatMs,
  );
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
    const others = (await readClaims(join(path, ".."))).filter((other) => other.path !== path);
    const liveness = await Promise.all(others.map(isAlive));
    const rival = others.find((_, index) => liveness[index]);
    if (!rival) return others;

    await rm(path);
    if (attempt === 1) onWait(rival.pid);
    await sleep(100 + Math.random() * 400, undefined, { signal });
  }
}

async function readClaims(folder: string): Promise<Claim[]> {
  const claims: Claim[] = [];
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    const { data } = claimSchema.safeParse(await readJsonIfIntact(path));
    // The folder that a claim names gets deleted, so it must be the one that was made for it.
    if (data && name === `${basename(data.scratchDir)}.json` && name.startsWith("slopfix-"))
      claims.push({ ...data, path });
  }
  return claims;
}

async function isAlive({ path, pid, host }: Claim): Promise<boolean> {
  const lastBeat = (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;
  if (Date.now() - lastBeat > silenceMs) return false;
  if (host !== hostname()) return true;

  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function clear(repository: Repository, { path, scratchDir }: Claim): Promise<void> {
  await removeWorktreesIn(repository, scratchDir);
  await rm(path, { force: true });
}
