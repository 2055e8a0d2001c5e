import type { Construct, Item, ItemList, Outline } from "../../comments/outline.ts";
import type { Comment } from "../../language.ts";
import { isBlank } from "../../source/lines.ts";
import { textOf } from "../../source/span.ts";
import type { JsFile, Node } from "../file.ts";

const constructs: Partial<Record<Node["type"], Construct>> = {
  ImportDeclaration: "import",
  TSImportEqualsDeclaration: "import",
  ExportNamedDeclaration: "export",
  ExportDefaultDeclaration: "export",
  ExportAllDeclaration: "export",
  VariableDeclarator: "assignment",
  AssignmentExpression: "assignment",
  PropertyDefinition: "assignment",
  UpdateExpression: "update",
  CallExpression: "call",
  IfStatement: "condition",
  SwitchStatement: "condition",
  ForStatement: "loop",
  ForInStatement: "loop",
  ForOfStatement: "loop",
  WhileStatement: "loop",
  TryStatement: "try",
  ReturnStatement: "return",
  ThrowStatement: "throw",
  FunctionDeclaration: "function",
  MethodDefinition: "function",
  ClassDeclaration: "class",
  TSInterfaceDeclaration: "type",
  TSTypeAliasDeclaration: "type",
  TSEnumDeclaration: "type",
};

export function outlineJavaScript(file: JsFile): Outline {
  const list = (kind: ItemList["kind"], { start, end }: Node, nodes: Node[]): ItemList => ({
    kind,
    start,
    end,
    items: nodes.map((node) => itemOf(file, node)),
  });

  const lists = [
    { ...list("module", file.program, file.program.body), start: 0, end: file.text.length },
    ...file.nodes("BlockStatement", "TSModuleBlock", "StaticBlock").map((node) => list("block", node, node.body)),
    ...file.nodes("SwitchCase").map((node) => list("block", node, node.consequent)),
    ...file.nodes("ClassBody").map((node) => list("members", node, node.body)),
    ...file.nodes("TSInterfaceBody").map((node) => list("entries", node, node.body)),
    ...file.nodes("TSEnumBody", "TSTypeLiteral").map((node) => list("entries", node, node.members)),
    ...file.nodes("ObjectExpression").map((node) => list("entries", node, node.properties)),
    ...file.nodes("JSXElement", "JSXFragment").map((node) => list("markup", node, removableAmong(file, node.children))),
  ];
  return { lists, comments: withJsxBraces(file).filter(({ start }) => start !== file.program.hashbang?.start) };
}

// Beside text a comment decides where spaces are rendered, and without a child element the formatter may join the lines.
function removableAmong(file: JsFile, children: Node[]): Node[] {
  const hasText = children.some((child) => child.type === "JSXText" && !isBlank(textOf(file, child)));
  if (hasText || !children.some((child) => child.type === "JSXElement")) return [];

  const isComment = (child: Node): boolean =>
    child.type === "JSXExpressionContainer" && child.expression.type === "JSXEmptyExpression";
  return children.filter((child) => child.type !== "JSXText" && !isComment(child));
}

function withJsxBraces(file: JsFile): Comment[] {
  const holes = new Map(file.nodes("JSXEmptyExpression").map((node) => [node.start, node.end]));
  return file.comments.map((comment) =>
    holes.get(comment.start) === comment.end ? { ...comment, start: comment.start - 1, end: comment.end + 1 } : comment,
  );
}

function itemOf(file: JsFile, node: Node): Item {
  const core = coreOf(node);
  const name = nameNodeOf(core);
  return {
    start: node.start,
    end: node.end,
    construct: constructOf(core),
    name: name && textOf(file, name),
    bodyStart: bodyOf(core)?.start,
  };
}

function coreOf(node: Node): Node {
  switch (node.type) {
    case "ExportNamedDeclaration":
      return node.declaration ? coreOf(node.declaration) : node;
    case "ExportDefaultDeclaration":
      return node.declaration.type.endsWith("Declaration") ? node.declaration : node;
    case "VariableDeclaration":
      return node.declarations[0] ?? node;
    case "ExpressionStatement":
    case "ChainExpression":
      return coreOf(node.expression);
    case "AwaitExpression":
      return coreOf(node.argument);
    default:
      return node;
  }
}

function constructOf(core: Node): Construct {
  if (core.type === "AssignmentExpression" && core.operator !== "=") return "update";

  const value = assignedValue(core);
  if (value?.type === "ArrowFunctionExpression" || value?.type === "FunctionExpression") return "function";

  const callee = value?.type === "CallExpression" ? value.callee : undefined;
  return callee?.type === "Identifier" && callee.name === "require" ? "import" : (constructs[core.type] ?? "other");
}

function assignedValue(core: Node): Node | null | undefined {
  if (core.type === "VariableDeclarator") return core.init;
  if (core.type === "AssignmentExpression") return core.right;
  return "key" in core && "value" in core ? (core.value as Node | null) : undefined;
}

function nameNodeOf(core: Node): Node | undefined {
  if (core.type === "AssignmentExpression") return core.left;
  if (core.type === "CallExpression") return core.callee;
  if (core.type === "JSXElement") return core.openingElement.name;
  return "id" in core ? (core.id ?? undefined) : "key" in core ? core.key : undefined;
}

function bodyOf(core: Node): Node | undefined {
  if (core.type === "IfStatement") return core.consequent;
  if (core.type === "TryStatement") return core.block;
  if (core.type === "SwitchStatement") return core.cases[0];
  if (core.type === "JSXElement") return core.children[0];

  const holder = assignedValue(core) ?? core;
  return "body" in holder && holder.body && !Array.isArray(holder.body) ? holder.body : undefined;
}
