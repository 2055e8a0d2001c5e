import type { SourceFile, SourceTree } from "../../languages/source/source-tree.ts";
import type { Analyzer } from "../analyzer.ts";
import type { FileRecord } from "../cache/file-records.ts";

/** The files that one thread parses, each with the ids of the rules to run on it. One with none only gives facts. */
export type Share = { file: SourceFile; ruleIds: string[] }[];

export interface ThreadInput {
  tree: SourceTree;
  share: Share;
}

export function collectShare(analyzer: Analyzer, share: Share): void {
  for (const { file } of share) analyzer.collectFacts(file);
}

export function checkShare(analyzer: Analyzer, share: Share): void {
  // Backwards, to meet first the syntax trees that were parsed last and are still cached.
  for (const { file, ruleIds } of share.toReversed()) {
    const rules = analyzer.rules.filter(({ id }) => ruleIds.includes(id));
    for (const rule of rules) analyzer.findingsBeforeSuppression(rule, file);
  }
}

// As text, because parsing JSON is several times faster than the structured clone of a message.
export function packRecords({ records }: Analyzer, files: Iterable<SourceFile>): string {
  return JSON.stringify(records.allOf(files));
}

export function unpackRecords({ records }: Analyzer, packed: string): void {
  for (const record of JSON.parse(packed) as FileRecord[]) records.put(record);
}
