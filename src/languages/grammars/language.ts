import { commentLines } from "../comments/comment-text.ts";
import type { Comment, Language, ParsedFile } from "../language.ts";
import { textOf } from "../source/span.ts";
import { isConstructType } from "../syntax/kinds.ts";
import { fieldOf, loadGrammar, type SyntaxNode, syntaxAround } from "../tree-sitter/parse.ts";
import type { Grammar } from "./grammars.ts";

export interface GrammarFile extends ParsedFile {
  root: SyntaxNode;
}

/** A language that is known by its grammar alone. A rule can be written on it like on any other. */
export function languageOfGrammar(grammar: Grammar): Language<GrammarFile> {
  return {
    name: grammar.name,
    handles: (path) => grammar.paths.test(path),
    async loadParser() {
      const parse = await loadGrammar(grammar.name);
      return (source) => {
        const root = parse(source.text);
        return "unparsed" in root ? root : { ...source, root, comments: commentsIn(root, source.text) };
      };
    },
    constructAt: (file, offset) =>
      syntaxAround(file.root, offset).find(({ start, type }) => start === offset && isConstructType(type)),
    ownerAt: (file, offset) =>
      syntaxAround(file.root, offset)
        .flatMap((node) => (grammar.declarations.test(node.type) && fieldOf(node, "name")) || [])
        .map((name) => textOf(file, name))
        .join("."),
  };
}

function commentsIn(node: SyntaxNode, text: string): Comment[] {
  if (!node.type.endsWith("comment")) return node.children.flatMap((child) => commentsIn(child, text));

  const written = textOf({ text }, node).trimEnd();
  const kind = /^(\/\/|#)/.test(written) ? "line" : "block";
  return [{ start: node.start, end: node.start + written.length, value: commentLines(written).join("\n"), kind }];
}
