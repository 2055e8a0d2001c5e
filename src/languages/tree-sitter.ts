import { createRequire } from "node:module";
import type { TreeCursor } from "web-tree-sitter";
import { memoize, once } from "../memoize.ts";
import { maxNesting, type Unparsed } from "./language.ts";
import type { Span } from "./span.ts";
import { descendTo } from "./trees.ts";

/** A plain copy of a tree-sitter node: the original lives in WebAssembly memory, is slow to read and must be freed. */
export interface SyntaxNode extends Span {
  type: string;
  /** False for keywords and punctuation. */
  isNamed: boolean;
  field: string | undefined;
  parent: SyntaxNode | undefined;
  children: SyntaxNode[];
}

export type SyntaxParser = (text: string) => SyntaxNode | Unparsed;

export const loadGrammar = memoize(createParser);

const loadRuntime = once(async () => {
  const runtime = await import("web-tree-sitter");
  await runtime.Parser.init();
  return runtime;
});

async function createParser(grammar: string): Promise<SyntaxParser> {
  const { Language, Parser } = await loadRuntime();
  const wasm = createRequire(import.meta.url).resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`);
  const parser = new Parser().setLanguage(await Language.load(wasm));

  return (text) => {
    const tree = parser.parse(text);
    if (!tree) return { unparsed: "the parser gave up on it" };

    const cursor = tree.walk();
    try {
      if (tree.rootNode.hasError) return { unparsed: "it has a syntax error" };
      return copyNode(cursor, undefined, 0) ?? { unparsed: `it nests deeper than ${maxNesting} levels` };
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copyNode(cursor: TreeCursor, parent: SyntaxNode | undefined, depth: number): SyntaxNode | undefined {
  if (depth > maxNesting) return undefined;

  const node: SyntaxNode = {
    type: cursor.nodeType,
    isNamed: cursor.nodeIsNamed,
    field: cursor.currentFieldName ?? undefined,
    start: cursor.startIndex,
    end: cursor.endIndex,
    parent,
    children: [],
  };
  if (!cursor.gotoFirstChild()) return node;

  do {
    const child = copyNode(cursor, node, depth + 1);
    if (!child) return undefined;
    node.children.push(child);
  } while (cursor.gotoNextSibling());

  cursor.gotoParent();
  return node;
}

export function fieldOf(node: SyntaxNode, field: string): SyntaxNode | undefined {
  return node.children.find((child) => child.field === field);
}

/** Children other than keywords, punctuation and comments. */
export function namedChildren(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.isNamed && child.type !== "comment");
}

/** The nodes that hold `offset`, outermost first. */
export function syntaxAround(root: SyntaxNode, offset: number): SyntaxNode[] {
  return descendTo(root, offset, ({ children }) => children);
}

/** `node` and the named nodes below it, in source order. */
export function subtree(node: SyntaxNode, found: SyntaxNode[] = []): SyntaxNode[] {
  found.push(node);
  for (const child of node.children) if (child.isNamed) subtree(child, found);
  return found;
}
