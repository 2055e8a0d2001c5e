export function tally(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The items that occur more often in `these` than in `those`. */
export function surplus(these: Iterable<string>, those: Iterable<string>): string[] {
  const others = tally(those);
  return [...tally(these)].filter(([item, count]) => count > (others.get(item) ?? 0)).map(([item]) => item);
}
