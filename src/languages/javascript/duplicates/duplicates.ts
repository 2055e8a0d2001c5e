import { defineDuplicateIndex } from "../../duplicates/duplicate-index.ts";
import { type Dialect, findFragments } from "../../duplicates/fragments.ts";
import type { JsFile, Node } from "../file.ts";
import { javascript } from "../language.ts";
import { functionName } from "../syntax/function-name.ts";
import { childrenOf } from "../syntax/walk.ts";

const typeOnly = /^TS(TypeAnnotation|TypeParameter\w+|TypeReference|InterfaceDeclaration|TypeAliasDeclaration)$/;
const branchTypes = new Set([
  "IfStatement",
  "ConditionalExpression",
  "SwitchStatement",
  "CatchClause",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "WhileStatement",
  "DoWhileStatement",
  "ArrowFunctionExpression",
]);

const dialect: Dialect<Node> = {
  childrenOf: (node) => childrenOf(node).filter(({ type }) => !(type.startsWith("TS") && typeOnly.test(type))),
  shapeOf: (node) => ("operator" in node ? node.type + node.operator : node.type),
  wordOf,
  isBranch: (node) => branchTypes.has(node.type),
  isBlock: (node) => node.type === "BlockStatement",
  functionWithBody: ({ parent }) =>
    parent && "params" in parent
      ? { name: functionName(parent).name, span: parent, isMethod: !isHelper(parent) }
      : undefined,
};

export const javascriptDuplicates = defineDuplicateIndex<JsFile>(javascript, (file) =>
  findFragments(file.text, file.program, dialect),
);

function isHelper({ type, parent }: Node): boolean {
  return type === "FunctionDeclaration" || parent?.type === "VariableDeclarator";
}

function wordOf(node: Node): string | undefined {
  switch (node.type) {
    case "Literal":
      return String(node.value);
    case "TemplateElement":
      return node.value.raw;
    case "JSXText":
      return node.value.trim();
    case "JSXIdentifier":
    case "PrivateIdentifier":
      return node.name;
    case "Identifier":
      return isVariable(node) ? "" : node.name;
    default:
      return undefined;
  }
}

function isVariable(node: Node & { name: string }): boolean {
  const { parent } = node;
  if (parent?.type === "MemberExpression" && parent.property === node) return parent.computed;
  if (parent?.type === "Property" && parent.key === node) return parent.computed;
  if (parent?.type === "CallExpression" && parent.callee === node) return false;
  return !/^[A-Z]/.test(node.name);
}
