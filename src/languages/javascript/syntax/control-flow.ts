import { contains, type Span } from "../../source/span.ts";
import type { JsFile, Node } from "../file.ts";
import { hasHiddenUse, usesOf } from "../scopes/usage.ts";
import { isFunction } from "./syntax.ts";
import { someNode } from "./walk.ts";

export const jumpTypes = ["ReturnStatement", "ThrowStatement", "BreakStatement", "ContinueStatement"] as const;

/** Whether the next statement cannot run after this one. Loops and switches are never trusted to say so. */
export function alwaysJumps(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case "BlockStatement":
      return statement.body.some(alwaysJumps);
    case "IfStatement":
      return alwaysJumps(statement.consequent) && alwaysJumps(statement.alternate);
    case "TryStatement":
      return (
        alwaysJumps(statement.finalizer) ||
        (alwaysJumps(statement.block) && (!statement.handler || alwaysJumps(statement.handler.body)))
      );
    default:
      return jumpTypes.some((type) => type === statement?.type);
  }
}

/** Whether code that never runs still means something outside `dead`: to other code, a compiler or a bundler. */
export function mattersUnrun(file: JsFile, code: Node, dead: Span): boolean {
  const isNestedFunction = (node: Node): boolean => node !== code && isFunction(node.parent);
  const isHint = (node: Node): boolean =>
    node.type === "YieldExpression" ||
    node.type === "ImportExpression" ||
    node.type === "Super" ||
    /^(Import|Export|TSModule|TSImport|TSExport)/.test(node.type) ||
    (node.type === "Identifier" && ["require", "exports"].includes(node.name));

  return someNode(code, (node) => isHint(node) || declaresBeyond(file, node, dead), isNestedFunction);
}

function declaresBeyond(file: JsFile, node: Node, dead: Span): boolean {
  if (!node.type.endsWith("Declaration") && node.type !== "TSDeclareFunction") return false;

  return file
    .scopes()
    .declaredBy(node)
    .some((variable) => {
      const places = [...variable.identifiers, ...usesOf(file, variable)];
      return hasHiddenUse(file, variable) || places.some((place) => !contains(dead, place));
    });
}
