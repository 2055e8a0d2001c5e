import { perFile } from "../../source/per-file.ts";
import { type Branch, measure } from "../../syntax/function-measures.ts";
import type { JsFile, Node } from "../file.ts";
import { functionName } from "./function-name.ts";
import { functionTypes } from "./syntax.ts";

const loops = ["ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement", "DoWhileStatement"] as const;
const others = ["IfStatement", "ConditionalExpression", "LogicalExpression", "SwitchStatement", "CatchClause"] as const;
const loopTypes = new Set<string>(loops);

export const measureFunctions = perFile((file: JsFile) =>
  measure<Node>(file.text, {
    functions: file.nodes(...functionTypes),
    branches: [...loops, ...others].flatMap((type): readonly Node[] => file.nodes(type)),
    nameOf: functionName,
    weigh,
    nests,
  }),
);

function weigh(node: Node): Branch {
  switch (node.type) {
    case "IfStatement": {
      const hasElse = node.alternate !== null && node.alternate.type !== "IfStatement";
      return { paths: 1, cost: hasElse ? 2 : 1, paysForDepth: !isElseIf(node), indents: true };
    }
    case "LogicalExpression": {
      const continuesRun = node.parent?.type === "LogicalExpression" && node.parent.operator === node.operator;
      return { paths: 1, cost: continuesRun || node.operator === "??" ? 0 : 1 };
    }
    case "SwitchStatement":
      return { paths: node.cases.filter(({ test }) => test).length, cost: 1, paysForDepth: true, indents: true };
    default:
      return { paths: 1, cost: 1, paysForDepth: true, indents: node.type !== "ConditionalExpression" };
  }
}

function nests(parent: Node, child: Node): boolean {
  if (parent.type === "IfStatement" || parent.type === "ConditionalExpression") {
    return child !== parent.test && !isElseIf(child);
  }
  if (parent.type === "SwitchCase" || parent.type === "CatchClause") return true;
  return loopTypes.has(parent.type) && "body" in parent && parent.body === child;
}

function isElseIf(node: Node): boolean {
  return node.type === "IfStatement" && node.parent?.type === "IfStatement" && node.parent.alternate === node;
}
