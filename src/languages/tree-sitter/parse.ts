import { createRequire } from "node:module";
import type { Parser, TreeCursor } from "web-tree-sitter";
import { isStackOverflow, messageOf } from "../../utils/errors.ts";
import { memoize } from "../../utils/memoize.ts";
import { maxNesting, tooDeep, type Unparsed } from "../language.ts";
import type { Span } from "../source/span.ts";
import { descendTo } from "../syntax/trees.ts";
import { loadRuntime } from "./runtime.ts";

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

// Deleting a parser that stopped halfway could free its memory twice, and one that is collected gets deleted.
const abandonedParsers: Parser[] = [];

async function createParser(grammar: string): Promise<SyntaxParser> {
  const { library, resetStack } = await loadRuntime();
  const wasm = createRequire(import.meta.url).resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`);
  const language = await library.Language.load(wasm);
  let parser = new library.Parser().setLanguage(language);

  return (text) => {
    try {
      return parseWith(parser, text);
    } catch (error) {
      resetStack();
      abandonedParsers.push(parser);
      parser = new library.Parser().setLanguage(language);
      return isStackOverflow(error) ? tooDeep : { unparsed: `the parser failed on it: ${messageOf(error)}` };
    }
  };
}

function parseWith(parser: Parser, text: string): SyntaxNode | Unparsed {
  const tree = parser.parse(text);
  if (!tree) return { unparsed: "the parser gave up on it" };

  const cursor = tree.walk();
  try {
    if (tree.rootNode.hasError) return { unparsed: "it has a syntax error" };
    return copyNode(cursor, undefined, 0) ?? tooDeep;
  } finally {
    cursor.delete();
    tree.delete();
  }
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
