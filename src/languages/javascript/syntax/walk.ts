import { type Node, visitorKeys } from "oxc-parser";
import { descendTo } from "../../syntax/trees.ts";

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    const value: Node | (Node | null)[] | null | undefined = Reflect.get(node, key);
    if (Array.isArray(value)) {
      for (const child of value) if (child) children.push(child);
    } else if (value) {
      children.push(value);
    }
  }
  return children;
}

/** Whether `node` or a node below it matches. Nodes for which `skip` holds are neither tested nor entered. */
export function someNode(node: Node, matches: (node: Node) => boolean, skip?: (node: Node) => boolean): boolean {
  if (skip?.(node)) return false;
  return matches(node) || childrenOf(node).some((child) => someNode(child, matches, skip));
}

/** The nodes that hold `offset`, outermost first. */
export function nodesAround(root: Node, offset: number): Node[] {
  return descendTo(root, offset, childrenOf);
}
