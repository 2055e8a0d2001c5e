import type { Analyzer } from "../../analysis/analyzer.ts";
import type { FixScope } from "../../analysis/fixes/fix-file.ts";
import { buildTree } from "../../codebase/build-tree.ts";
import { openAnalyzer } from "../../codebase/open-analyzer.ts";
import { selectPaths } from "../../codebase/select-paths.ts";
import { readCommit } from "../../git/read-commit.ts";
import { headCommit } from "../../git/repository.ts";
import { snapshot, uncommittedPaths, unwatchedPaths } from "../../git/snapshot.ts";
import { type Identity, readIdentity } from "../../git/write-commits.ts";
import type { SourceTree } from "../../languages/source/source-tree.ts";
import type { Plan } from "../plan.ts";
import { History } from "./history.ts";
import { type NewLineTest, newLinesSince } from "./new-lines.ts";
import { createScope } from "./scope.ts";
import { shardsOf } from "./shard.ts";

/** The code that a run cleans and its fixes so far, in memory. */
export interface Cleanup {
  /** The user's HEAD. */
  start: string;
  /** `start`, or a snapshot of the working tree on top of it. */
  base: string;
  uncommitted: string[];
  baseTree: SourceTree;
  identity: Identity;
  analyzer: Analyzer;
  /** Keeps what is known of `baseTree` for the next run or scan. */
  saveCache(): Promise<void>;
  history: History;
  scope: FixScope;
  mayClean(path: string): boolean;
  isNewLine?: NewLineTest;
}

export async function openCleanup(plan: Plan, scratchDir: string): Promise<Cleanup> {
  const { repository, catalogue, branch, mergeBase, options } = plan;
  const { root } = repository;
  // HEAD is read only now, since the run that this one waited for may have moved it.
  const [start, uncommitted, identity] = await Promise.all([
    headCommit(repository),
    uncommittedPaths(root),
    readIdentity(root),
  ]);

  const cleansWorkingTree = !branch && uncommitted.length > 0;
  const base = cleansWorkingTree ? await snapshot(root, start, uncommitted, scratchDir) : start;
  const files = await readCommit(root, base);
  const baseTree = await buildTree(root, plan.projectPath, files);

  const isSelected = selectPaths(baseTree, plan.cwd, options.paths ?? []);
  const shardOf = options.shard && shardsOf(baseTree, options.shard.count);
  const unwatched = new Set(branch ? [] : await unwatchedPaths(root));
  const mayClean = (path: string): boolean =>
    isSelected(path) && !unwatched.has(path) && shardOf?.(path) === options.shard?.index;
  const isNewLine = mergeBase ? await newLinesSince(root, mergeBase, base) : undefined;

  const { analyzer, saveCache } = await openAnalyzer(repository, baseTree, catalogue, mayClean);
  const modes = new Map(files.map(({ path, mode }) => [path, mode]));
  const history = new History(analyzer, { root, base, branch, identity, modes });
  const scope = createScope({
    catalogue,
    mayClean,
    isNewLine,
    settled: history.settled,
    uncommitted: new Set(cleansWorkingTree ? uncommitted : []),
  });

  return { start, base, uncommitted, baseTree, identity, analyzer, saveCache, history, scope, mayClean, isNewLine };
}
