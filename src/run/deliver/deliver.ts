import { join } from "node:path";
import { applyToCheckout } from "../../git/apply/apply.ts";
import type { StoredChange } from "../../git/apply/checkout-bytes.ts";
import { moveBranch } from "../../git/branch.ts";
import { patchBetween } from "../../git/diff.ts";
import { isSigningConfigured, signCommits } from "../../git/sign.ts";
import { encodeText } from "../../languages/source/encoding.ts";
import { messageOf, SlopfixError } from "../../utils/errors.ts";
import { writeAtomically } from "../../utils/state-file.ts";
import type { Cleanup } from "../cleanup/cleanup.ts";
import type { Plan } from "../plan.ts";
import type { RunResult } from "../result.ts";
import { cleanupPatchName } from "../state/records.ts";

export type Delivery = Pick<RunResult, "delivery" | "branch" | "diff" | "notes">;

export async function deliver(plan: Plan, cleanup: Cleanup, recordDir: string): Promise<Delivery> {
  const { repository, mode, branch } = plan;
  const { history, start, base } = cleanup;

  const diff = await patchBetween(repository.root, base, history.verifiedHead);
  const patchFile = join(recordDir, cleanupPatchName);
  if (history.verified.length > 0) await writeAtomically(patchFile, diff);

  if (mode === "dry-run") return { delivery: "diff", branch: null, diff, notes: [] };
  if (history.verified.length === 0) return { delivery: "nothing", branch: null, notes: [] };

  const asCommits = base === start;
  const notes = asCommits ? await sign(plan, cleanup) : [];
  const head = history.verifiedHead;
  try {
    if (branch) await moveBranch(repository, branch, head);
    else await applyToCheckout(repository, { start, head, asCommits, changes: changesOf(cleanup) });
  } catch (error) {
    throw new SlopfixError(`${messageOf(error)}\nThe cleanup is saved as ${patchFile}`);
  }
  return { delivery: branch ? "branch" : asCommits ? "commits" : "edits", branch: branch ?? null, notes };
}

/** For an error's message, which may be all that the user gets to see. */
export function whereDelivered({ delivery, branch }: Delivery, recordDir: string): string {
  const place = branch ? `on the branch ${branch}` : "in your checkout";
  return `The fixes accepted before this are ${delivery === "diff" ? `saved as ${join(recordDir, cleanupPatchName)}` : place}.`;
}

async function sign({ repository: { root } }: Plan, { history, base, identity }: Cleanup): Promise<string[]> {
  if (!(await isSigningConfigured(root))) return [];

  const commits = history.verified.flatMap(({ commit }) => commit ?? []);
  const signed = await signCommits(root, base, commits, identity);
  if ("failure" in signed) {
    return [`The commits are unsigned, because signing failed or asked for a passphrase: ${signed.failure}`];
  }

  for (const [index, fix] of history.verified.entries()) fix.commit = signed[index] ?? null;
  return [];
}

function changesOf({ history, baseTree, analyzer }: Cleanup): StoredChange[] {
  return history.touchedFiles.map((path) => {
    const before = baseTree.files.get(path);
    const after = analyzer.tree.files.get(path);
    return { path, before: before && encodeText(before), after: after && encodeText(after) };
  });
}
