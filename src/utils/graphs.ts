interface Visit<Node> {
  node: Node;
  order: number;
  lowest: number;
  edges: Iterator<Node>;
}

/** Groups the nodes that can all reach one another; any other is a group of one. Tarjan's method, without recursion. */
export function stronglyConnected<Node>(nodes: Iterable<Node>, edgesOf: (node: Node) => Iterable<Node>): Node[][] {
  const groups: Node[][] = [];
  const orders = new Map<Node, number>();
  const ungrouped: Node[] = [];
  const path: Visit<Node>[] = [];

  function enter(node: Node): void {
    path.push({ node, order: orders.size, lowest: orders.size, edges: edgesOf(node)[Symbol.iterator]() });
    orders.set(node, orders.size);
    ungrouped.push(node);
  }

  function leave(visit: Visit<Node>): void {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest < visit.order) return;

    const group = ungrouped.splice(ungrouped.lastIndexOf(visit.node));
    for (const member of group) orders.set(member, Number.POSITIVE_INFINITY);
    groups.push(group);
  }

  for (const root of nodes) {
    if (!orders.has(root)) enter(root);

    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const edge = visit.edges.next();
      if (edge.done) leave(visit);
      else if (orders.has(edge.value)) visit.lowest = Math.min(visit.lowest, orders.get(edge.value) ?? 0);
      else enter(edge.value);
    }
  }
  return groups;
}

/** The groups of two or more nodes that can all reach one another. */
export function cyclesAmong<Node>(nodes: Iterable<Node>, edgesOf: (node: Node) => Iterable<Node>): Node[][] {
  return stronglyConnected(nodes, edgesOf).filter((group) => group.length > 1);
}

/** `starts`, and all that their edges lead to. */
export function reachable<Node>(starts: Iterable<Node>, edgesOf: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) {
    for (const other of edgesOf(node)) reached.add(other);
  }
  return reached;
}
