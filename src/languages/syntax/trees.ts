import type { Span } from "../source/span.ts";

/** The nodes around `node`, innermost first. */
export function ancestorsOf<Node extends { parent?: Node | null }>(node: { parent?: Node | null }): Node[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

/** The nodes that hold `offset`, outermost first. */
export function descendTo<Node extends Span>(root: Node, offset: number, childrenOf: (node: Node) => Node[]): Node[] {
  const holdsOffset = (node: Node): boolean => node.start <= offset && offset < node.end;
  const chain: Node[] = [];
  for (let node = childrenOf(root).find(holdsOffset); node; node = childrenOf(node).find(holdsOffset)) chain.push(node);
  return chain;
}

/** The nodes of these types in source order, outer ones first. Each list of `byType` is in that order already. */
export function nodesOfTypes<Node extends Span>(byType: ReadonlyMap<string, Node[]>, types: string[]): readonly Node[] {
  const lists = types.map((type) => byType.get(type) ?? []);
  return lists.length === 1 ? (lists[0] ?? []) : lists.flat().sort((a, b) => a.start - b.start || b.end - a.end);
}
