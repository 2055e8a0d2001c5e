import { perFile } from "../../source/per-file.ts";
import { type Span, textOf } from "../../source/span.ts";
import { type Branch, measure } from "../../syntax/function-measures.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";

const structure: Branch = { paths: 1, cost: 1, paysForDepth: true, indents: true };
const weights: Record<string, Branch> = {
  if_statement: structure,
  for_statement: structure,
  while_statement: structure,
  except_clause: structure,
  match_statement: { ...structure, paths: 0 },
  conditional_expression: { ...structure, indents: false },
  elif_clause: { paths: 1, cost: 1 },
  else_clause: { paths: 0, cost: 1 },
  case_clause: { paths: 1, cost: 0 },
  for_in_clause: { paths: 1, cost: 1 },
  if_clause: { paths: 1, cost: 1 },
  boolean_operator: { paths: 1, cost: 1 },
};

export const measureFunctions = perFile((file: PyFile) =>
  measure<SyntaxNode>(file.text, {
    functions: file.nodes("function_definition"),
    branches: Object.keys(weights).flatMap((type) => file.nodes(type)),
    nameOf: (fn) => functionName(file, fn),
    weigh,
    nests,
  }),
);

function functionName(file: PyFile, fn: SyntaxNode): { name: string; head: Span } {
  const { start, end } = fieldOf(fn, "name") ?? fn;
  return { name: textOf(file, { start, end }), head: { start, end } };
}

function weigh(node: SyntaxNode): Branch {
  const continuesRun =
    node.type === "boolean_operator" &&
    node.parent?.type === "boolean_operator" &&
    fieldOf(node.parent, "operator")?.type === fieldOf(node, "operator")?.type;
  return continuesRun ? { paths: 1, cost: 0 } : (weights[node.type] ?? structure);
}

function nests(parent: SyntaxNode, child: SyntaxNode): boolean {
  if (parent.type === "conditional_expression") return true;
  if (child.type !== "block") return false;

  const isBranch = parent.type === "elif_clause" || parent.type === "else_clause";
  return isBranch ? parent.parent?.type !== "try_statement" : weights[parent.type]?.indents === true;
}
