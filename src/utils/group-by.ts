/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Each item under each of its keys. */
export function groupByEach<Item, Key>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<Key>): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) addTo(groups, key, item);
  }
  return groups;
}

export function addTo<Item, Key>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupAdjacent<T>(values: readonly T[], belongTogether: (previous: T, value: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const value of values) {
    const previous = groups.at(-1)?.at(-1);
    if (previous !== undefined && belongTogether(previous, value)) groups.at(-1)?.push(value);
    else groups.push([value]);
  }
  return groups;
}
