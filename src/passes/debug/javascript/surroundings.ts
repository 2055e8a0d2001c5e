import { isExempted } from "../../../languages/javascript/comments/attached-comments.ts";
import { commentAfter, hasComments } from "../../../languages/javascript/comments/trivia.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { removeElse } from "../../../languages/javascript/edits/rewrite.ts";
import { isEffectFree } from "../../../languages/javascript/effects/effects.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { keyName, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { isArray } from "../../../languages/javascript/types/known-types.ts";
import type { Fix } from "../../../languages/source/edits.ts";
import { textOf } from "../../../languages/source/span.ts";
import { ancestorsOf } from "../../../languages/syntax/trees.ts";

const fileDirective = /^\s*((es|ox)lint(-disable)?\s|biome-ignore-(all|start)|deno-lint-ignore-file|tslint:disable:)/;

/** The names of the functions, classes and objects that hold a statement, innermost first. */
export function ownersOf(file: JsFile, statement: Node): string[] {
  return ancestorsOf(statement).flatMap((node) => {
    if (node.type === "AssignmentExpression") return textOf(file, node.left);
    return "id" in node && node.id ? textOf(file, node.id) : "key" in node ? (keyName(node) ?? []) : [];
  });
}

/** The tests of the branches around a statement, and of the early exits before it. */
export function conditionsOf(file: JsFile, statement: Node): string[] {
  const leaves = (node: Node): boolean => node.type === "ReturnStatement" || node.type === "ContinueStatement";
  const around = ancestorsOf(statement);
  const exits = around
    .flatMap((node) => statementsIn(node) ?? [])
    .filter((node) => node.type === "IfStatement" && node.end <= statement.start && someNode(node.consequent, leaves));

  return [...around, ...exits].flatMap((node) => {
    const test = "test" in node ? node.test : node.type === "LogicalExpression" ? node.left : undefined;
    return test ? textOf(file, test) : [];
  });
}

/** Whether a comment turns off one of these lint rules for the statement or for the whole file. */
export function isAllowedByLinter(file: JsFile, statement: Node, rules: RegExp): boolean {
  const turnsOffForFile = (value: string): boolean => fileDirective.test(value) && rules.test(value);
  const withBlanket = new RegExp(`${rules.source}|lint-disable-(next-)?line\\s*($|--)`, "i");
  return isExempted(file, statement, withBlanket) || file.comments.some(({ value }) => turnsOffForFile(value));
}

/** Removes one of `leftovers`, or the whole branch or loop when nothing else is in it. */
export function removeLeftover(file: JsFile, statement: Node, leftovers: ReadonlySet<Node>): Fix | undefined {
  const isLeftover = (branch: Node): boolean => (statementsIn(branch) ?? [branch]).every((each) => leftovers.has(each));
  const branch = statement.parent && statementsIn(statement.parent) ? statement.parent : statement;
  const holder = branch.parent;
  if (!holder || !isLeftover(branch)) return removeStatements(file, [statement]);

  // A comment may say why the branch is there.
  if (hasComments(file, holder)) return undefined;
  if (onlyRuns(file, holder, isLeftover)) return removeLeftover(file, holder, new Set([...leftovers, holder]));

  const isElse = holder.type === "IfStatement" && holder.alternate === branch;
  return isElse && !commentAfter(file, holder.end) ? removeElse(file, holder) : undefined;
}

function onlyRuns(file: JsFile, holder: Node, isLeftover: (branch: Node) => boolean): boolean {
  if (holder.type === "ForOfStatement") {
    const bindsPlainName =
      holder.left.type === "VariableDeclaration" && holder.left.kind !== "var" && isEffectFree(file, holder.left);
    return (
      !holder.await && bindsPlainName && isArray(file, holder.right) && isEffectFree(file, holder.right, "lenient")
    );
  }
  if (holder.type !== "IfStatement" || isSwitch(file, holder.test)) return false;

  const branches = holder.alternate ? [holder.consequent, holder.alternate] : [holder.consequent];
  return branches.every(isLeftover) && isEffectFree(file, holder.test, "lenient");
}

// A bare variable may be a flag under any name.
function isSwitch(file: JsFile, test: Node): boolean {
  return /^[\w$.?#]+$/.test(textOf(file, test)) && !/^(length|size)$/.test(keyName(test) ?? "");
}
