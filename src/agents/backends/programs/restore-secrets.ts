import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { splitNul, tryGit } from "../../../git/git.ts";
import { encodeText } from "../../../languages/source/encoding.ts";
import { placeholderPrefix } from "../../../languages/text/secrets.ts";
import type { Setback } from "../health.ts";
import type { RecordedJob } from "../recorded-job.ts";
import { loadFile } from "../tools/files.ts";

/** A program may copy masked code from its prompt into a file. This puts the real values back. */
export async function restoreSecrets(job: RecordedJob): Promise<Setback | undefined> {
  const { worktree, vault } = job;
  const ask = async (...args: string[]): Promise<string> => (await tryGit(worktree, args)).stdout.toString("utf8");

  const changed = splitNul(await ask("diff", "-z", "--name-only", "--no-renames", "HEAD"));
  const created = splitNul(await ask("ls-files", "-z", "--others", "--exclude-standard"));
  const originals = new Map<string, string>();
  for (const path of [...changed, ...created].filter((candidate) => job.mayWrite(candidate))) {
    const original = await ask("cat-file", "blob", `HEAD:${path}`);
    originals.set(path, original);
    vault.learn(original);
  }

  for (const [path, original] of originals) {
    const file = await loadFile(job, path).catch(() => undefined);
    if (!file?.text.includes(placeholderPrefix)) continue;

    const isRestorable = file.readOnly === undefined && vault.findInvented(file.text, original) === undefined;
    if (!isRestorable) return { status: "failed", reason: `the agent left a secret's placeholder in ${path}` };
    await writeFile(join(worktree, path), encodeText({ ...file, text: vault.unmask(file.text) }));
  }
  return undefined;
}
