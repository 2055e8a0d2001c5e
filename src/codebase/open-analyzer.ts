import { Analyzer } from "../analysis/analyzer.ts";
import { openRecordCache } from "../analysis/cache/record-cache.ts";
import { analyseInThreads } from "../analysis/threads/threads.ts";
import type { Repository } from "../git/repository.ts";
import type { SourceTree } from "../languages/source/source-tree.ts";
import type { Catalogue } from "./catalogue/catalogue.ts";
import { massIndexes } from "./complexity-mass.ts";

export interface CachedAnalyzer {
  analyzer: Analyzer;
  saveCache(): Promise<void>;
}

/** An analyzer that has done the bulk of its work on `tree`, or taken it from the cache. */
export async function openAnalyzer(
  repository: Repository | undefined,
  tree: SourceTree,
  { rules, severityOf }: Catalogue,
  isSelected: (path: string) => boolean,
): Promise<CachedAnalyzer> {
  const cache = await openRecordCache(repository);
  const analyzer = await Analyzer.create(tree, rules, { alsoQueried: massIndexes, records: cache.records });
  await analyseInThreads(analyzer, (rule, path) => isSelected(path) && severityOf(rule, path) !== undefined);

  return { analyzer, saveCache: () => cache.save(tree) };
}
