import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { git, splitNul } from "../../git/git.ts";
import { decodeText, maxFileBytes } from "../../languages/source/encoding.ts";
import { printable } from "../../utils/text.ts";
import { isEditable, type TaskBounds, whyNotWritable } from "../../verify/guards/files.ts";
import { isUntouched, type PooledWorktree } from "../tasks/worktree-pool.ts";
import { type Files, type Hunk, hunksBetween } from "./hunks.ts";

/** What an agent did, with no word of what it said. */
export interface Answer {
  hunks: Hunk[];
  /** The first change that it had no right to make. */
  trespass?: Trespass;
}

export interface Trespass {
  path: string;
  reason: string;
  /** Straying into other source spoils that part alone. Tampering with tests, settings or modes spoils everything. */
  spoilsAll: boolean;
}

/** Compares the files on disk with `commit`, so it makes no difference whether the agent staged or committed them. */
export async function readAnswer(
  pooled: PooledWorktree,
  commit: string,
  files: Files,
  bounds: TaskBounds,
): Promise<Answer> {
  if (await isUntouched(pooled, commit)) return { hunks: [] };

  const { worktree } = pooled;
  const changed = await changedPaths(worktree, commit);
  const hunks: Hunk[] = [];
  const trespasses: Trespass[] = [];

  for (const [path, changesMode] of changed) {
    const before = files.get(path);
    const forbidden = whyNotWritable(bounds, path, before);
    const content = forbidden ? { problem: forbidden } : await readText(join(worktree, path), changesMode);

    if ("problem" in content) {
      const spoilsAll = !forbidden || !isEditable(before);
      trespasses.push({ path, reason: `it ${content.problem} ${printable(path)}`, spoilsAll });
    } else {
      hunks.push(...hunksBetween(path, before?.text, content.text));
    }
  }

  const trespass = trespasses.find(({ spoilsAll }) => spoilsAll) ?? trespasses[0];
  return { hunks, ...(trespass && { trespass }) };
}

/** Each with whether its mode changed. Files that git ignores are left out: they are cleaned away, never committed. */
async function changedPaths(worktree: string, commit: string): Promise<Map<string, boolean>> {
  const [raw, untracked] = await Promise.all([
    git(worktree, ["diff", "--raw", "-z", "--no-renames", "--no-ext-diff", "--ignore-submodules=all", commit, "--"]),
    git(worktree, ["ls-files", "-z", "--others", "--exclude-standard"]),
  ]);

  const changed = new Map(splitNul(untracked).map((path) => [path, false]));
  const fields = splitNul(raw);
  for (let index = 0; index < fields.length; index += 2) {
    const modes = (fields[index] ?? "").slice(1).split(" ", 2);
    changed.set(fields[index + 1] ?? "", modes[0] !== modes[1] && !modes.includes("000000"));
  }
  return new Map([...changed].sort(([a], [b]) => (a < b ? -1 : 1)));
}

async function readText(location: string, changesMode: boolean): Promise<{ text?: string } | { problem: string }> {
  const stats = await lstat(location).catch(() => undefined);
  if (!stats) return {};
  if (!stats.isFile()) return { problem: "puts a link or a folder at" };
  if (changesMode) return { problem: "changes the mode of" };
  if (stats.size > maxFileBytes) return { problem: "writes far too much to" };

  const { text, unread, readOnly } = decodeText(await readFile(location));
  return (unread ?? readOnly) ? { problem: "spoils the encoding of" } : { text };
}
