import { createHash } from "node:crypto";
import { shortHash } from "../utils/hash.ts";
import { splitNul, tryGit } from "./git.ts";
import type { NewCommit } from "./write-commits.ts";

// A seal is a trailer that names the run's base and digests the branch, the message and the change. It shows that
// nobody added to a branch or amended it, whoever's identity the commits carry, and it survives signing.

export interface SealedCommit {
  commit: string;
  message: string;
}

export interface SealedBranch {
  /** The start of the id of the commit that was cleaned. */
  base: string;
  /** Oldest first. */
  commits: SealedCommit[];
}

const sealPattern = /^Slopfix-Seal: 1-([0-9a-f]{12})-([0-9a-f]{12})\n*$(?!\n)/m;
const maxCommitsRead = 20_000;

export function seal(commit: NewCommit, branch: string, base: string): NewCommit {
  const algorithm = base.length === 40 ? "sha1" : "sha256";
  const changes = commit.files.map(({ path, bytes }) => {
    const blob = bytes && createHash(algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
    return `${blob ?? "0".repeat(base.length)} ${path}`;
  });

  const trailer = `Slopfix-Seal: 1-${base.slice(0, 12)}-${digest(branch, commit.message, changes)}\n`;
  return { ...commit, message: commit.message + trailer };
}

/** The commits that slopfix made for `branch`, or undefined if anything at or below `tip` is not as it left it. */
export async function readSealedBranch(root: string, branch: string, tip: string): Promise<SealedBranch | undefined> {
  const { stdout } = await tryGit(root, ["rev-list", "--first-parent", `--max-count=${maxCommitsRead}`, tip, "--"]);
  const ancestors = stdout.toString().trim().split("\n");

  const [newest] = await readChanges(root, [tip]);
  const base = sealPattern.exec(newest?.message ?? "")?.[1];
  const length = base ? ancestors.findIndex((commit) => commit.startsWith(base)) : -1;
  if (!base || length < 1) return undefined;

  const commits = await readChanges(root, ancestors.slice(0, length).reverse());
  const isIntact = ({ message, changes }: SealedCommit & { changes: string[] }): boolean => {
    const found = sealPattern.exec(message);
    return found?.[1] === base && found[2] === digest(branch, message.slice(0, found.index), changes);
  };
  return commits.length === length && commits.every(isIntact) ? { base, commits } : undefined;
}

function digest(branch: string, message: string, changes: string[]): string {
  return shortHash(branch, message, ...changes.toSorted());
}

async function readChanges(root: string, commits: string[]): Promise<(SealedCommit & { changes: string[] })[]> {
  const args = ["diff-tree", "--stdin", "-r", "-z", "--always", "--no-renames", "--no-abbrev", "--format=%x01%H%n%B"];
  const { stdout } = await tryGit(root, [...args, "--encoding=UTF-8"], { input: `${commits.join("\n")}\n` });

  return stdout
    .toString()
    .split("\x01")
    .slice(1)
    .map((record) => {
      const [header = "", ...fields] = splitNul(record);
      const changes: string[] = [];
      for (let at = 0; at + 1 < fields.length; at += 2) changes.push(`${fields[at]?.split(" ")[3]} ${fields[at + 1]}`);

      const newline = header.indexOf("\n");
      return { commit: header.slice(0, newline), message: header.slice(newline + 1), changes };
    });
}
