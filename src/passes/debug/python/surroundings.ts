import type { Fix } from "../../../languages/edits.ts";
import { commentsOn } from "../../../languages/python/attached-comments.ts";
import { isEffectFree } from "../../../languages/python/effects.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import { removeStatement } from "../../../languages/python/remove-statement.ts";
import { bodyOf, fieldText } from "../../../languages/python/syntax.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter.ts";

/** The nodes around `node`, innermost first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

/** The names of the functions and classes that hold a statement, innermost first. */
export function ownersOf(file: PyFile, statement: SyntaxNode): string[] {
  return ancestorsOf(statement).flatMap((node) => fieldText(file, node, "name") || []);
}

/** The tests of the branches around a statement, and of the early exits before it. */
export function conditionsOf(file: PyFile, statement: SyntaxNode): string[] {
  const leaves = ({ type }: SyntaxNode): boolean => type === "return_statement" || type === "continue_statement";
  const around = ancestorsOf(statement);
  const exits = around
    .flatMap(namedChildren)
    .filter((node) => node.type === "if_statement" && node.end <= statement.start && bodyOf(node).some(leaves));

  return [...around, ...exits].flatMap((node) => fieldText(file, node, "condition") || []);
}

/** Whether `noqa` or Pylint's `disable` covers the statement, or names one of these codes for the whole file. */
export function isAllowedByLinter(file: PyFile, statement: SyntaxNode, codes: RegExp): boolean {
  const isOnLine = commentsOn(file, statement).some(({ value }) => /\bnoqa\b|pylint: *disable/i.test(value));
  return isOnLine || file.comments.some(({ value }) => /^\s*(ruff|flake8): *noqa/.test(value) && codes.test(value));
}

/** Removes one of `leftovers`, or the whole `if` when nothing else is in it. */
export function removeLeftover(
  file: PyFile,
  statement: SyntaxNode,
  leftovers: ReadonlySet<SyntaxNode>,
): Fix | undefined {
  const { parent } = statement;
  if (parent?.type !== "block" || !namedChildren(parent).every((each) => leftovers.has(each))) {
    return removeStatement(file, statement);
  }

  const holder = parent.parent;
  if (holder?.type !== "if_statement" || fieldOf(holder, "alternative")) return undefined;
  if (!isEffectFree(file, fieldOf(holder, "condition"), "lenient")) return undefined;

  // A bare variable may be a flag under any name, and a comment may say why the branch is there.
  const isSwitch = /^[\w.]+$/.test(fieldText(file, holder, "condition"));
  const hasComment = commentsOn(file, holder).length > 0;
  return isSwitch || hasComment ? undefined : removeLeftover(file, holder, new Set([...leftovers, holder]));
}
