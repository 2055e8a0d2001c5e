import type { Language, ParsedFile, Unparsed } from "../language.ts";
import type { SourceFile } from "../source-tree.ts";
import { textOf } from "../span.ts";
import { fieldOf, loadGrammar, type SyntaxNode, type SyntaxParser, syntaxAround } from "../tree-sitter.ts";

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

  const comments = (byType.get("comment") ?? []).map(({ start, end }) => {
    // The grammar counts the carriage return of a CRLF line as part of the comment.
    const value = source.text.slice(start + 1, end).replace(/\r$/, "");
    return { start, end: start + 1 + value.length, value, kind: "line" as const };
  });

  return {
    ...source,
    root,
    comments,
    parseSnippet: (text) => parsePython({ ...source, text }, parse),
    nodes(...types: string[]): readonly SyntaxNode[] {
      const lists = types.map((type) => byType.get(type) ?? []);
      return lists.length === 1 ? (lists[0] ?? []) : lists.flat().sort((a, b) => a.start - b.start || b.end - a.end);
    },
  };
}

function indexNodes(node: SyntaxNode, byType: Map<string, SyntaxNode[]>): void {
  if (!node.isNamed) return;

  const sameType = byType.get(node.type);
  if (sameType) sameType.push(node);
  else byType.set(node.type, [node]);

  for (const child of node.children) indexNodes(child, byType);
}
