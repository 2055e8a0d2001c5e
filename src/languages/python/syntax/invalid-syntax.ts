import { indentationAt, startsLine } from "../../source/lines.ts";
import { namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";

type NodesOfType = (type: string) => SyntaxNode[];

/** The grammar is more forgiving than Python 3. Names the first thing that it let through and a bad edit could cause. */
export function findInvalidSyntax(text: string, nodes: NodesOfType): string | undefined {
  if (nodes("block").some((block) => namedChildren(block).length === 0)) return "an empty block";
  if ([...nodes("module"), ...nodes("block")].some((block) => isUneven(text, block))) return "uneven indentation";
  if (nodes("try_statement").some(lacksHandler)) return "a try without except or finally";
  if ([...nodes("import_statement"), ...nodes("import_from_statement")].some(endsInComma)) return "a stray comma";

  const prints = nodes("print_statement").filter((node) => !node.children.some(({ type }) => type === "chevron"));
  return prints.length + nodes("exec_statement").length > 0 ? "a Python 2 statement" : undefined;
}

function isUneven(text: string, block: SyntaxNode): boolean {
  const indents = namedChildren(block)
    .filter(({ start }) => startsLine(text, start))
    .map(({ start }) => indentationAt(text, start).replaceAll("\f", ""));

  const expected = block.type === "module" ? "" : indents[0];
  return indents.some((indent) => indent !== expected);
}

function lacksHandler(statement: SyntaxNode): boolean {
  const has = (type: string): boolean => statement.children.some((child) => child.type === type);
  return !has("except_clause") && (has("else_clause") || !has("finally_clause"));
}

function endsInComma(statement: SyntaxNode): boolean {
  return statement.children.findLast(({ type }) => type !== "comment")?.type === ",";
}
