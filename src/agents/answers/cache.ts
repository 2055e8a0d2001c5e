import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { shortHash } from "../../utils/hash.ts";
import { readJsonIfIntact, writeAtomically } from "../../utils/state-file.ts";
import { Vault } from "../backends/vault.ts";
import type { Task, TaskItem } from "../tasks/task.ts";
import { type Files, linesOf } from "./hunks.ts";
import type { Answer } from "./read-answer.ts";

const version = 1;

const storedAnswer = z.object({
  version: z.literal(version),
  hunks: z.array(
    z.object({
      path: z.string(),
      start: z.int().min(0),
      removedLines: z.int().min(0),
      added: z.array(z.string()),
      file: z.enum(["created", "deleted"]).optional(),
    }),
  ),
  trespass: z.object({ path: z.string(), reason: z.string(), spoilsAll: z.boolean() }).optional(),
});

/** What one agent answered to one wording. Code outside a task's files is no part of a key. */
export class AnswerCache {
  private readonly folder: string;
  private readonly files: Files;

  /** `context` is all that shapes the answers, apart from the code: the agent, its instructions, the conventions. */
  constructor(stateDir: string, files: Files, context: string[]) {
    this.folder = join(stateDir, "agent-cache", `v${version}`, shortHash(...context));
    this.files = files;
  }

  async load(task: Task): Promise<Answer | undefined> {
    const { data } = storedAnswer.safeParse(await readJsonIfIntact(this.pathOf(task)));
    if (!data) return undefined;

    const vault = this.vaultOf(task);
    const hunks = data.hunks.map(({ removedLines, added, ...hunk }) => ({
      ...hunk,
      removed: linesOf(this.files.get(hunk.path)?.text ?? "").slice(hunk.start, hunk.start + removedLines),
      added: added.map((line) => vault.unmask(line)),
    }));
    return { hunks, trespass: data.trespass };
  }

  async save(task: Task, { hunks, trespass }: Answer, declined: TaskItem[]): Promise<void> {
    const vault = this.vaultOf(task);
    const stored = hunks.map(({ removed, added, ...hunk }) => ({
      ...hunk,
      removedLines: removed.length,
      added: added.length > 0 ? vault.mask(added.join("\n")).split("\n") : [],
    }));

    await writeAtomically(this.pathOf(task), JSON.stringify({ version, hunks: stored, trespass }));
    for (const item of declined) await writeAtomically(this.markerOf(item), "");
  }

  wasDeclined(item: TaskItem): boolean {
    return !item.failedEdits && existsSync(this.markerOf(item));
  }

  // A failed edit's reason can name a log, which differs from run to run; the edit that met it does not.
  private pathOf({ items, files }: Task): string {
    const asked = items.flatMap(({ key, failedEdits = [] }) => [key, ...failedEdits.map(({ draftId }) => draftId)]);
    return join(this.folder, `${shortHash(...asked, ...files.map((path) => this.files.get(path)?.hash ?? ""))}.json`);
  }

  private markerOf({ key }: TaskItem): string {
    return join(this.folder, `${key}.declined`);
  }

  private vaultOf({ files }: Task): Vault {
    const vault = new Vault();
    for (const path of files) vault.learn(this.files.get(path)?.text ?? "");
    return vault;
  }
}
