import { diffArrays } from "diff";
import { renamesBetween } from "../../git/diff.ts";
import { readCommit } from "../../git/read-commit.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";

export type NewLineTest = (file: SourceFile, line: number) => boolean;

/** Tells the lines written since `mergeBase` from older ones, in a file as it is at any point of the cleanup. */
export async function newLinesSince(root: string, mergeBase: string, base: string): Promise<NewLineTest> {
  const [files, renames] = await Promise.all([readCommit(root, mergeBase), renamesBetween(root, mergeBase, base)]);
  const oldTexts = new Map(files.map(({ path, content }) => [path, content.text]));
  const newLinesByHash = new Map<string, Set<number>>();

  return (file, line) => {
    const known =
      newLinesByHash.get(file.hash) ?? addedLines(oldTexts.get(renames.get(file.path) ?? file.path), file.text);
    newLinesByHash.set(file.hash, known);
    return known.has(line);
  };
}

function addedLines(before: string | undefined, after: string): Set<number> {
  const added = new Set<number>();
  let line = 1;

  for (const change of diffArrays(before?.split(/\r?\n/) ?? [], after.split(/\r?\n/))) {
    if (change.removed) continue;
    if (change.added) for (let offset = 0; offset < change.count; offset++) added.add(line + offset);
    line += change.count;
  }
  return added;
}
