/** The groups of nodes that can all reach one another, by Kosaraju's algorithm. A node on its own is left out. */
export function cyclesAmong(nodes: Iterable<string>, next: (node: string) => string[]): string[][] {
  const order = finishingOrder(nodes, next);
  const previous = new Map(order.map((node): [string, string[]] => [node, []]));
  for (const node of order) {
    for (const other of next(node)) previous.get(other)?.push(node);
  }

  const placed = new Set<string>();
  const groups: string[][] = [];
  for (const start of order.reverse()) {
    if (placed.has(start)) continue;

    const group = new Set([start]);
    for (const node of group) {
      placed.add(node);
      for (const other of previous.get(node) ?? []) if (!placed.has(other)) group.add(other);
    }
    if (group.size > 1) groups.push([...group]);
  }
  return groups;
}

// With a stack of its own, because a chain of imports can be longer than the call stack is deep.
function finishingOrder(nodes: Iterable<string>, next: (node: string) => string[]): string[] {
  const seen = new Set<string>();
  const order: string[] = [];
  const stack = [...nodes].map((node) => ({ node, isFinished: false }));

  for (let step = stack.pop(); step; step = stack.pop()) {
    const { node, isFinished } = step;
    if (isFinished) order.push(node);
    if (seen.has(node)) continue;

    seen.add(node);
    stack.push({ node, isFinished: true }, ...next(node).map((other) => ({ node: other, isFinished: false })));
  }
  return order;
}
