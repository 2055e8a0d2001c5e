import type { Analyzer } from "../../analysis/analyzer.ts";
import type { FixDraft } from "../../analysis/fixes/fix-draft.ts";
import { seal } from "../../git/seal.ts";
import { type Identity, type NewCommit, writeCommits } from "../../git/write-commits.ts";
import { encodeText } from "../../languages/source/encoding.ts";
import type { SourceTree } from "../../languages/source/source-tree.ts";
import { commitMessage } from "../fixes/commit-message.ts";
import type { FixRecord } from "../result.ts";

export interface PendingFix {
  draft: FixDraft;
  record: FixRecord;
}

export interface CommitTarget {
  root: string;
  base: string;
  /** The branch that the commits are sealed for, if they are meant for one. */
  branch?: string;
  identity: Identity;
  modes: ReadonlyMap<string, string>;
}

/** The chain of fixes on top of the base, kept in step with the analyzer's tree. */
export class History {
  readonly verified: FixRecord[] = [];
  /** Applied to the tree, but not checked yet. */
  readonly pending: PendingFix[] = [];
  /** Reverted, rejected and suggested fixes, by id. */
  readonly setAside = new Map<string, FixRecord>();
  /** The findings that are not to be tried again. */
  readonly settled = new Set<string>();
  /** Fixes for which the pull request has no room. */
  readonly deferred: PendingFix[] = [];
  private readonly analyzer: Analyzer;
  private readonly target: CommitTarget;

  constructor(analyzer: Analyzer, target: CommitTarget) {
    this.analyzer = analyzer;
    this.target = target;
  }

  get verifiedHead(): string {
    return this.verified.at(-1)?.commit ?? this.target.base;
  }

  get applied(): FixRecord[] {
    return [...this.verified, ...this.pending.map(({ record }) => record)];
  }

  get decided(): FixRecord[] {
    return [...this.verified, ...this.setAside.values()];
  }

  /** The files that the verified fixes change. */
  get touchedFiles(): string[] {
    return [...new Set(this.verified.flatMap(({ files }) => files))];
  }

  apply({ draft, record }: PendingFix): void {
    for (const { path, after } of draft.changes) this.analyzer.setFile(path, after);

    this.setAside.delete(draft.id);
    this.pending.push({ draft, record });
  }

  putAside(record: FixRecord, outcome: Pick<FixRecord, "status" | "reason" | "log" | "patchFile">): FixRecord {
    const aside = { ...record, ...outcome, commit: null };
    this.setAside.set(record.id, aside);
    return aside;
  }

  settle({ findings }: Pick<FixRecord, "findings">): void {
    for (const id of findings) this.settled.add(id);
  }

  reopen({ id, findings }: FixRecord): void {
    this.setAside.delete(id);
    for (const finding of findings) this.settled.delete(finding);
  }

  defer(fix: PendingFix): void {
    this.deferred.push(fix);
    this.settle(fix.record);
  }

  /** Lets the deferred fixes be tried again, and returns them. */
  recallDeferred(): PendingFix[] {
    for (const { record } of this.deferred) this.reopen(record);
    return this.deferred.splice(0);
  }

  /** Takes the pending fixes from `index` on out of the tree. */
  rewind(index: number): PendingFix[] {
    const undone = this.pending.splice(index);
    for (const { draft } of undone.toReversed()) {
      for (const { path, before } of draft.changes) this.analyzer.setFile(path, before);
    }

    this.analyzer.refresh();
    return undone;
  }

  /** Takes every fix out of the tree, the verified ones too. */
  startOver(baseTree: SourceTree): void {
    this.rewind(0);
    this.recallDeferred();
    for (const path of this.touchedFiles) this.analyzer.setFile(path, baseTree.files.get(path));

    this.verified.length = 0;
    this.analyzer.refresh();
  }

  markVerified(count: number): void {
    this.verified.push(...this.pending.splice(0, count).map(({ record }) => record));
  }

  /** Gives every pending fix its commit, and returns them. */
  async commitPending(): Promise<string[]> {
    const { root, identity } = this.target;
    const unwritten = this.pending.filter(({ record }) => !record.commit);
    const parent = this.pending.findLast(({ record }) => record.commit)?.record.commit ?? this.verifiedHead;

    const commits = await writeCommits(
      root,
      parent,
      unwritten.map((fix) => this.commitOf(fix)),
      identity,
    );
    for (const [index, { record }] of unwritten.entries()) record.commit = commits[index] ?? null;
    return this.pending.flatMap(({ record }) => record.commit ?? []);
  }

  private commitOf({ draft, record }: PendingFix): NewCommit {
    const { base, branch, modes } = this.target;
    const commit = {
      message: commitMessage(record.pass, draft),
      files: draft.changes.map(({ path, after }) => ({
        path,
        mode: modes.get(path) ?? "100644",
        bytes: after && encodeText(after),
      })),
    };
    return branch ? seal(commit, branch, base) : commit;
  }
}
