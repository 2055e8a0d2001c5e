import type { Reader } from "../../languages/reader.ts";
import { locator } from "../../languages/source/lines.ts";
import { outerDeclarations, type View } from "../../languages/syntax/view.ts";
import { tally } from "../../utils/tally.ts";
import { applyHunks, type Cut, type Files, type Hunk, hunksBetween } from "./hunks.ts";

/**
 * The same edit with hunks that keep to declarations. A plain diff of an inlining pairs the helper's body with its
 * copy in the caller, which tangles every fix in the file with the next.
 */
export function alignWithDeclarations(reader: Reader, files: Files, hunks: Hunk[]): Hunk[] {
  return applyHunks(files, hunks).flatMap(({ path, before, after }) => {
    const [old, now] = [reader.view(before), reader.view(after)];
    return hunksBetween(path, before?.text, after?.text, old && now ? cutsBetween(old, now) : []);
  });
}

function cutsBetween(before: View, after: View): Cut[] {
  const boundsAfter = boundsOf(after);
  const candidates = [...boundsOf(before)].flatMap(([bound, line]): Cut[] => {
    const other = boundsAfter.get(bound);
    return other === undefined ? [] : [[line, other]];
  });

  const cuts: Cut[] = [];
  for (const cut of candidates.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (cut[1] >= (cuts.at(-1)?.[1] ?? 0)) cuts.push(cut);
  }
  return cuts;
}

/** The number of lines before the start, and up to the end, of each declaration that has no namesake. */
function boundsOf(view: View): Map<string, number> {
  const locate = locator(view.file.text);
  const declarations = outerDeclarations(view);
  const counts = tally(declarations.map(({ key }) => key));

  return new Map(
    declarations
      .filter(({ key }) => counts.get(key) === 1)
      .flatMap(({ key, node }): [string, number][] => [
        [`start ${key}`, locate(node.start).line - 1],
        [`end ${key}`, locate(node.end - 1).line],
      ]),
  );
}
