import type { Construct, Item, ItemList, Outline } from "../../comments/outline.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";

const constructs: Record<string, Construct> = {
  import_statement: "import",
  import_from_statement: "import",
  assignment: "assignment",
  augmented_assignment: "update",
  call: "call",
  if_statement: "condition",
  match_statement: "condition",
  for_statement: "loop",
  while_statement: "loop",
  try_statement: "try",
  return_statement: "return",
  raise_statement: "throw",
  function_definition: "function",
  class_definition: "class",
};

export function outlinePython(file: PyFile): Outline {
  const lists = file.nodes("module", "block").map(
    (node): ItemList => ({
      kind: node.type === "module" ? "module" : node.parent?.type === "class_definition" ? "members" : "block",
      start: node.parent?.start ?? 0,
      end: node.end,
      items: namedChildren(node).map((statement) => itemOf(file, statement)),
    }),
  );
  return { lists, comments: file.comments };
}

function itemOf(file: PyFile, statement: SyntaxNode): Item {
  const core = coreOf(statement);
  const construct = constructs[core.type] ?? "other";
  const name = construct === "loop" || construct === "import" ? undefined : nameNodeOf(core);
  return {
    start: statement.start,
    end: codeEnd(statement),
    construct,
    name: name && textOf(file, name),
    bodyStart: core.children.some((child) => child.type === "block") ? colonOf(core)?.end : undefined,
  };
}

function coreOf(node: SyntaxNode): SyntaxNode {
  const isWrapper = ["decorated_definition", "expression_statement", "await"].includes(node.type);
  const inner = isWrapper ? namedChildren(node).at(-1) : undefined;
  return inner ? coreOf(inner) : node;
}

function nameNodeOf(core: SyntaxNode): SyntaxNode | undefined {
  return fieldOf(core, "name") ?? fieldOf(core, "left") ?? fieldOf(core, "function");
}

function colonOf(compound: SyntaxNode): SyntaxNode | undefined {
  return compound.children.find((child) => child.type === ":");
}

// The grammar counts the comments after a block's last statement as part of the block.
function codeEnd(node: SyntaxNode): number {
  const last = node.children.findLast((child) => child.type !== "comment");
  return last ? codeEnd(last) : node.end;
}
