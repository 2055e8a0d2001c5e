import type { Span } from "../source/span.ts";

/** A node of a syntax tree that has every token and no comment, in the same form for every language. */
export interface Code extends Span {
  type: string;
  /** False for keywords and punctuation. */
  isNamed: boolean;
  field: string | undefined;
  parent: Code | undefined;
  children: Code[];
  /** A token's text, or a node's type and children. Equal for code that differs only in layout and comments. */
  form: string;
}

type Head = Pick<Code, "type" | "isNamed" | "field" | "start" | "end">;

export function tokenCode({ type, isNamed, field, start, end }: Head, text: string): Code {
  return { type, isNamed, field, start, end, parent: undefined, children: [], form: text };
}

export function branchCode(head: Head, children: Code[]): Code {
  const node = tokenCode(head, `\u0001${head.type}`);
  node.children = children;
  for (const child of children) {
    child.parent = node;
    node.form += `\u0002${child.form}`;
  }
  node.form += "\u0003";
  return node;
}

export function isToken(node: Code): boolean {
  return node.children.length === 0 && !node.form.startsWith("\u0001");
}

/** `root` and all below it, in source order. Nodes for which `skip` holds are left out with what they contain. */
export function descendants(root: Code, skip?: (node: Code) => boolean): Code[] {
  const found: Code[] = [];
  const visit = (node: Code): void => {
    if (skip?.(node)) return;
    found.push(node);
    for (const child of node.children) visit(child);
  };
  visit(root);
  return found;
}

export function tokensOf(root: Code): Code[] {
  return descendants(root).filter(isToken);
}

/** From the parent outwards. */
export function ancestors(node: Code): Code[] {
  const chain: Code[] = [];
  for (let current = node.parent; current; current = current.parent) chain.push(current);
  return chain;
}

export function childAt(node: Code | undefined, ...fields: string[]): Code | undefined {
  return node?.children.find((child) => child.field !== undefined && fields.includes(child.field));
}

export function namedIn(node: Code): Code[] {
  return node.children.filter((child) => child.isNamed);
}

export function hasToken(node: Code, text: string): boolean {
  return node.children.some((child) => child.form === text);
}
