import { defineDuplicateIndex } from "../duplicates/duplicate-index.ts";
import { findFragments } from "../duplicates/fragments.ts";
import { textOf } from "../source/span.ts";
import { namedChildren, type SyntaxNode } from "../tree-sitter/parse.ts";
import { type PyFile, python } from "./language.ts";
import { enclosing, fieldText, isBareString } from "./syntax/syntax.ts";

const literalTypes = new Set(["string_content", "integer", "float", "true", "false", "none"]);
const operatorTypes = new Set(["binary_operator", "boolean_operator", "comparison_operator", "augmented_assignment"]);
const skippedTypes = new Set(["type", "string_start", "string_end", "escape_sequence", "line_continuation"]);
const branchTypes = new Set([
  "if_statement",
  "conditional_expression",
  "match_statement",
  "except_clause",
  "for_statement",
  "for_in_clause",
  "while_statement",
]);

export const pythonDuplicates = defineDuplicateIndex<PyFile>(python, (file) =>
  findFragments(file.text, file.root, {
    childrenOf: (node) => namedChildren(node).filter((child) => !skippedTypes.has(child.type) && !isBareString(child)),
    shapeOf,
    wordOf: (node) => wordOf(file, node),
    isBranch: (node) => branchTypes.has(node.type),
    isBlock: (node) => node.type === "block" && node.parent?.type !== "class_definition",
    functionWithBody: ({ parent }) =>
      parent?.type === "function_definition"
        ? {
            name: fieldText(file, parent, "name"),
            span: parent,
            isMethod: enclosing(parent, "class_definition") !== undefined,
          }
        : undefined,
  }),
);

function shapeOf(node: SyntaxNode): string {
  if (literalTypes.has(node.type)) return "literal";
  return operatorTypes.has(node.type)
    ? node.children.map((child) => (child.isNamed ? "_" : child.type)).join()
    : node.type;
}

function wordOf(file: PyFile, node: SyntaxNode): string | undefined {
  if (literalTypes.has(node.type)) return textOf(file, node);
  if (node.type !== "identifier") return undefined;

  const name = textOf(file, node);
  const isVariable = !["attribute", "function", "name"].includes(node.field ?? "") && !/^_*[A-Z]/.test(name);
  return isVariable ? "" : name;
}
