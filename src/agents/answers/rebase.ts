import { diffArrays } from "diff";
import { isBlank } from "../../languages/source/lines.ts";
import { type Files, type Hunk, hunksByPath, linesOf } from "./hunks.ts";

/** Hunks that were made on `base`, moved to where their lines are in `current`. Undefined if those have changed. */
export function rebase(hunks: Hunk[], base: Files, current: Files): Hunk[] | undefined {
  const moved: Hunk[] = [];

  for (const [path, own] of hunksByPath(hunks)) {
    const [before, now] = [base.get(path)?.text, current.get(path)?.text];
    if (before === now) {
      moved.push(...own);
      continue;
    }
    if (before === undefined || now === undefined || own.some(({ file }) => file)) return undefined;

    const lines = linesOf(now);
    const places = placesOfLines(linesOf(before), lines);
    for (const hunk of own) {
      const placed = place(hunk, places, lines) ?? place(withoutBlankEdges(hunk), places, lines);
      if (!placed) return undefined;
      moved.push(placed);
    }
  }
  return moved.some((hunk, index) => runsInto(moved[index - 1], hunk)) ? undefined : moved;
}

/** For each old line, its index among the new ones if it is still there. */
function placesOfLines(olds: string[], news: string[]): (number | undefined)[] {
  let next = 0;
  return diffArrays(olds, news).flatMap(({ added, removed, value }) => {
    const first = next;
    if (!removed) next += value.length;
    return added ? [] : value.map((_, index) => (removed ? undefined : first + index));
  });
}

function place(hunk: Hunk, places: (number | undefined)[], lines: string[]): Hunk | undefined {
  const { start, removed } = hunk;
  // A diff may pair a brace with its twin elsewhere, so each line is tried as the anchor. An insertion has neighbours.
  const offsets = removed.length > 0 ? [...removed.keys()] : [-1, 0];
  const candidates = offsets.flatMap((offset) => {
    const anchor = start + offset < 0 ? -1 : places[start + offset];
    return anchor === undefined ? [] : anchor - offset;
  });

  const found = candidates.find((at) => at >= 0 && removed.every((line, index) => lines[at + index] === line));
  return found === undefined ? undefined : { ...hunk, start: found };
}

// The fix next to this one may have taken the blank line between them.
function withoutBlankEdges(hunk: Hunk): Hunk {
  const first = hunk.removed.findIndex((line) => !isBlank(line));
  const last = hunk.removed.findLastIndex((line) => !isBlank(line));
  return first === -1 ? hunk : { ...hunk, start: hunk.start + first, removed: hunk.removed.slice(first, last + 1) };
}

function runsInto(previous: Hunk | undefined, hunk: Hunk): boolean {
  return previous?.path === hunk.path && previous.start + previous.removed.length > hunk.start;
}
