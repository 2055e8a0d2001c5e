import { readingMethods } from "../javascript/effects/built-ins.ts";
import { type Code, namedIn } from "./code.ts";
import { calleeName, isAwait, isCall, isFunction, isName, isStatementList, namesIn } from "./kinds.ts";

// The part that a node plays in its code, which takes more than its type to tell.

const valueHolder = /^(VariableDeclarator|PropertyDefinition|assignment|\w+_(spec|declarator))$/;

/** Whether a part of a declaration is a body or a computed value, on which no caller depends. */
export function isImplementation(node: Code): boolean {
  const { parent, field = "" } = node;
  if (!parent) return false;
  if (field === "body") return isFunction(parent) || isStatementList(node);

  // The names in `module.exports = { a, b }` are checked as exports.
  if (node.type === "Property") return node.children.length === 1;
  const isValue = /^(init|value|right)$/.test(field) && valueHolder.test(parent.type);
  return isValue && !isFunction(node) && !/^(Object|Class)Expression$/.test(node.type);
}

/** Whether evaluating the node itself, leaving aside its parts, may do more than read. */
export function mayAct(node: Code): boolean {
  const writesMember = node.field === "left" && !isName(node) && /assignment/i.test(node.parent?.type ?? "");
  const isKeyword = /^(yield|delete|using|\+\+|--|:=|\.\.\.)$/.test(node.form);
  return (
    writesMember ||
    isKeyword ||
    (isCall(node) && !readingMethods.has(calleeName(node)?.form ?? "")) ||
    isAwait(node) ||
    isFunction(node) ||
    /Tagged|^Class|^class_/.test(node.type)
  );
}

/** Whether a name stands where it is declared or assigned, and so is not read. */
export function isBeingBound({ field, parent }: Code): boolean {
  return field === "name" || (parent?.field === "left" && parent.type === "expression_list");
}

export function isImportForEffect(node: Code): boolean {
  return node.type === "ImportDeclaration" && namesIn(node).size === 0;
}

/** A class or a list of declarations may be empty, and is not one. */
export function isEmptyBlock(node: Code): boolean {
  const isBlock = isStatementList(node) && node.parent !== undefined && !/body$|_list$/i.test(node.type);
  return isBlock && namedIn(node).every(({ field }) => field === "test");
}
