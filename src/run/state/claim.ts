import { readdir, readFile, readlink, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { readJsonIfIntact } from "../../utils/state-file.ts";

const claimSchema = z.object({
  version: z.literal(1),
  pid: z.number(),
  host: z.string(),
  scratchDir: z.string(),
  /** Tells the process from a later one with the same id, where the system says when it started. */
  started: z.string().optional(),
  /** Containers may share the host's name, but each numbers its processes anew. */
  pidNamespace: z.string().optional(),
  /** The folder that the claim was written to. A copy of the repository has the claim in another. */
  home: z.object({ path: z.string(), inode: z.string() }).optional(),
});

/** A run's record of itself and of its temporary folder, in the file at `path`. */
export type Claim = z.infer<typeof claimSchema> & { path: string };

/** A `rival` is waited for, and what an `ended` run left is removed. A `bystander` lives, but is not in the way. */
export type Standing = "rival" | "bystander" | "ended";

const silenceMs = 180_000;

export async function newClaim(folder: string, scratchDir: string): Promise<Claim> {
  return {
    version: 1,
    pid: process.pid,
    host: hostname(),
    scratchDir,
    started: await startOf(process.pid),
    pidNamespace: await ownPidNamespace(),
    home: { path: folder, inode: await inodeOf(folder) },
    path: join(folder, `${basename(scratchDir)}.json`),
  };
}

export async function readClaims(folder: string): Promise<Claim[]> {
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

/** A silent claim does not show that its run has ended: the claim may be a copy, or the run may be suspended. */
export async function standingOf(claim: Claim): Promise<Standing> {
  const isBeating = await wasTouchedLately(claim.path);
  const lives = (await isLocal(claim))
    ? await isRunning(claim)
    : isBeating || (await wasTouchedLately(claim.scratchDir));
  if (!lives) return "ended";

  return isBeating && !(await isCopy(claim)) ? "rival" : "bystander";
}

/** One repository has several paths when it is mounted in a container, and some file systems renumber their inodes. */
async function isCopy({ path, home }: Claim): Promise<boolean> {
  return home !== undefined && home.path !== dirname(path) && home.inode !== (await inodeOf(dirname(path)));
}

async function wasTouchedLately(path: string): Promise<boolean> {
  const touchedAt = (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;
  return Date.now() - touchedAt <= silenceMs;
}

/** Whether the claim's process id means anything here. */
async function isLocal({ host, pidNamespace }: Claim): Promise<boolean> {
  return host === hostname() && (pidNamespace === undefined || pidNamespace === (await ownPidNamespace()));
}

function ownPidNamespace(): Promise<string | undefined> {
  return readlink("/proc/self/ns/pid").catch(() => undefined);
}

async function isRunning({ pid, started }: Claim): Promise<boolean> {
  const now = await startOf(pid);
  if (now !== undefined && started !== undefined) return now === started;

  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Only Linux says it. A killed process that nothing has reaped still has its id, but no start. */
async function startOf(pid: number): Promise<string | undefined> {
  const status = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => undefined);
  // The program's name comes before these fields, in brackets, and may hold spaces.
  const fields = status?.slice(status.lastIndexOf(")") + 2).split(" ");
  return fields?.[0] === "Z" ? "none" : fields?.[19];
}

async function inodeOf(path: string): Promise<string> {
  return String((await stat(path, { bigint: true })).ino);
}
