import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { isEffectFree } from "../../../languages/python/effects/effects.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import { bodyOf, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { type Fix, remove } from "../../../languages/source/edits.ts";
import { ancestorsOf } from "../../../languages/syntax/trees.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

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

/** Removes one of `leftovers`, or the whole `if`, last `elif` or `else` when nothing else is in it. */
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
  if (!holder || commentsOn(file, holder).length > 0 || !isIdleBranch(file, holder)) return undefined;
  if (holder.type === "if_statement") return removeLeftover(file, holder, new Set([...leftovers, holder]));

  const clauses = holder.parent?.children ?? [];
  const isBelowComment = clauses.at(-2)?.type === "comment";
  return clauses.at(-1) === holder && !isBelowComment ? { edits: [remove(holder)] } : undefined;
}

function isIdleBranch(file: PyFile, branch: SyntaxNode): boolean {
  const condition = fieldOf(branch, "condition");
  if (!condition) return branch.type === "else_clause";
  if (branch.type === "while_statement" || fieldOf(branch, "alternative")) return false;

  // A bare variable may be a flag under any name.
  return !/^[\w.]+$/.test(fieldText(file, branch, "condition")) && isEffectFree(file, condition, "lenient");
}
