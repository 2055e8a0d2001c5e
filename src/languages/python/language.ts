import { addTo } from "../../utils/group-by.ts";
import type { Language, ParsedFile, Unparsed } from "../language.ts";
import type { SourceFile } from "../source/source-tree.ts";
import { textOf } from "../source/span.ts";
import { nodesOfTypes } from "../syntax/trees.ts";
import { fieldOf, loadGrammar, type SyntaxNode, type SyntaxParser, syntaxAround } from "../tree-sitter/parse.ts";
import { findInvalidSyntax } from "./syntax/invalid-syntax.ts";

export interface PyFile extends ParsedFile {
  root: SyntaxNode;
  /** The named nodes of these types in source order. */
  nodes(...types: string[]): readonly SyntaxNode[];
  /** Parses other text, such as the inside of a comment. */
  parseSnippet(text: string): PyFile | Unparsed;
}

export const python: Language<PyFile> = {
  name: "python",
  handles: (path) => /\.py[iw]?$/.test(path),
  async loadParser() {
    const parse = await loadGrammar("python");
    return (source) => parsePython(source, parse);
  },
  constructAt: (file, offset) =>
    syntaxAround(file.root, offset).find((node) => node.start === offset && node.type !== "block"),
  ownerAt: (file, offset) =>
    syntaxAround(file.root, offset)
      .filter((node) => node.type === "function_definition" || node.type === "class_definition")
      .map((node) => textOf(file, fieldOf(node, "name") ?? node))
      .join("."),
};

function parsePython(source: SourceFile, parse: SyntaxParser): PyFile | Unparsed {
  const root = parse(source.text);
  if ("unparsed" in root) return root;

  const byType = new Map<string, SyntaxNode[]>();
  indexNodes(root, byType);

  const flaw = findInvalidSyntax(source.text, (type) => byType.get(type) ?? []);
  if (flaw) return { unparsed: `it has a syntax error: ${flaw}` };

  const comments = (byType.get("comment") ?? []).map((node) => {
    dropCarriageReturn(source.text, node);
    const { start, end } = node;
    return { start, end, value: source.text.slice(start + 1, end), kind: "line" as const };
  });

  return {
    ...source,
    root,
    comments,
    parseSnippet: (text) => parsePython({ ...source, text }, parse),
    nodes: (...types) => nodesOfTypes(byType, types),
  };
}

function indexNodes(node: SyntaxNode, byType: Map<string, SyntaxNode[]>): void {
  if (!node.isNamed) return;

  addTo(byType, node.type, node);

  // A backslash at the end of a line is white space, but the grammar puts it among the operands.
  if (node.children.some(isLineContinuation)) node.children = node.children.filter((each) => !isLineContinuation(each));
  for (const child of node.children) indexNodes(child, byType);
}

function isLineContinuation(node: SyntaxNode): boolean {
  return node.type === "line_continuation";
}

// The grammar counts the carriage return of a CRLF line as part of the comment, and so of the blocks that it ends.
function dropCarriageReturn(text: string, comment: SyntaxNode): void {
  const { end } = comment;
  if (text[end - 1] !== "\r") return;

  for (let node: SyntaxNode | undefined = comment; node?.end === end; node = node.parent) node.end = end - 1;
}
