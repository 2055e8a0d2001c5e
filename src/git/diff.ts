import { git, splitNul } from "./git.ts";

/** A patch for `git apply`. Plumbing, so that the user's diff settings cannot change its form. */
export async function patchBetween(root: string, from: string, to: string): Promise<string> {
  const patch = await git(root, ["diff-tree", "-r", "--patch", "--text", "--no-renames", from, to]);
  return patch && `${patch}\n`;
}

/** The earlier path of each file that was renamed between two commits. */
export async function renamesBetween(root: string, from: string, to: string): Promise<Map<string, string>> {
  const args = ["diff-tree", "-r", "-z", "--find-renames", "--diff-filter=R", "--name-status", from, to];
  const fields = splitNul(await git(root, args));

  const renames = new Map<string, string>();
  for (let at = 0; at < fields.length; at += 3) renames.set(fields[at + 2] ?? "", fields[at + 1] ?? "");
  return renames;
}
