import { protectionOf } from "../../../languages/comments/protected.ts";
import { commentsOf } from "../../../languages/javascript/duplicates/exported-helpers.ts";
import type { TopLevelFunction } from "../../../languages/javascript/duplicates/top-level-functions.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { callbackMethods } from "../../../languages/javascript/effects/built-ins.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { fits, type Layout, overflows } from "../../../languages/javascript/formatting/layout.ts";
import type { Variable } from "../../../languages/javascript/scopes/scopes.ts";
import { hasHiddenUse, usesOf } from "../../../languages/javascript/scopes/usage.ts";
import { ancestor, isReassigned, keyName, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { combine, type Fix, replace } from "../../../languages/source/edits.ts";
import { isOneLine, lineEnd, lineStart } from "../../../languages/source/lines.ts";
import { contains, textOf } from "../../../languages/source/span.ts";

/** A function that is private to its file and only ever called, so that nothing can tell it from another like it. */
export interface PrivateCopy extends TopLevelFunction {
  calls: Node[];
  /** The names that it takes from outside itself, other than its own. */
  captured: Set<string>;
}

const otherCallbackMethods = new Set(["forEach", "flatMap", "reduce", "sort", "toSorted", "then", "catch"]);

export function asPrivateCopy(file: JsFile, fn: TopLevelFunction): PrivateCopy | undefined {
  const variable = stableVariable(file, fn);
  if (!variable || hasHiddenUse(file, variable)) return undefined;

  const calls = usesOf(file, variable);
  if (calls.length === 0 || !variable.references.every((use) => use.init || isCalled(use.identifier))) return undefined;
  if (!calls.every(isCalled)) return undefined;

  const scope = file.scopes().top.childScopes.find(({ block }) => contains(fn.statement, block));
  const captured = new Set(scope?.through.map(({ identifier }) => identifier.name));
  captured.delete(fn.id.name);
  return scope && { ...fn, calls, captured };
}

export function stableVariable(file: JsFile, { id }: TopLevelFunction): Variable | undefined {
  const variable = file.scopes().top.set.get(id.name);
  return variable && !isReassigned(variable) ? variable : undefined;
}

/** Deletes the copy and calls `name` in its place. No fix if a comment would be lost or go stale, or a line need reformatting. */
export function replaceCopy(
  file: JsFile,
  copy: PrivateCopy,
  original: { name: string; comments: string[] },
  layout: Layout,
): Fix | undefined {
  const comments = commentsOf(file, copy);
  const losesComment = comments.some((comment) => !original.comments.includes(comment) && protectionOf(comment));
  if (losesComment || original.comments.some((comment) => /@deprecated/.test(comment))) return undefined;

  const removal = removeStatements(file, [copy.statement], { staysModule: true });
  if (!removal || original.name === copy.id.name) return removal;

  const isStillNamed = file.comments.some(
    (comment) =>
      comment.value.split(/[^\w$]+/).includes(copy.id.name) && !removal.edits.some((edit) => contains(edit, comment)),
  );
  if (isStillNamed || !copy.calls.every((call) => keepsLayout(file, call, original.name, layout))) return undefined;

  return combine([removal, { edits: copy.calls.map((call) => replace(call, original.name)) }]);
}

function isCalled(use: Node): boolean {
  const call = use.parent;
  if (call?.type !== "CallExpression") return false;
  if (call.callee === use) return true;

  const method = keyName(call.callee) ?? "";
  return call.arguments[0] === use && (callbackMethods.has(method) || otherCallbackMethods.has(method));
}

function keepsLayout(file: JsFile, call: Node, name: string, layout: Layout): boolean {
  const oldName = textOf(file, call);
  const line = file.text.slice(lineStart(file.text, call.start), lineEnd(file.text, call.start));
  const renamed = line.replaceAll(oldName, () => name);
  if (name.length >= oldName.length) {
    return fits(layout, renamed) || name.length === oldName.length || (!layout.isEnforced && overflows(layout, line));
  }

  // With a shorter name, a formatter may join lines that it had broken.
  const statement = ancestor(call, ({ parent }) => statementsIn(parent) !== undefined) ?? call;
  const opensBlock = isOneLine(file, { start: statement.start, end: call.end }) && /\) \{$/.test(line);
  return !layout.isEnforced || isOneLine(file, statement) || opensBlock;
}
