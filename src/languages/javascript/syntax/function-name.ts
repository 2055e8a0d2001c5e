import type { Span } from "../../source/span.ts";
import { anonymous } from "../../syntax/function-measures.ts";
import type { Node } from "../file.ts";

/** The name that a reader knows the function by: its own, or that of the variable or member that holds it. */
export function functionName(fn: Node): { name: string; head: Span } {
  const id = ("id" in fn && fn.id) || holderOf(fn);
  if (id && "name" in id && typeof id.name === "string") {
    return { name: id.name, head: { start: id.start, end: id.start + id.name.length } };
  }
  return { name: anonymous, head: { start: fn.start, end: fn.start + 1 } };
}

function holderOf({ parent }: Node): Node | undefined {
  switch (parent?.type) {
    case "VariableDeclarator":
      return parent.id;
    case "MethodDefinition":
    case "PropertyDefinition":
    case "Property":
      return parent.key;
    case "AssignmentExpression":
      return parent.left.type === "MemberExpression" ? parent.left.property : parent.left;
    default:
      return undefined;
  }
}
