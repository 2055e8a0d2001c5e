import { indentationAt, startsLine } from "../../languages/source/lines.ts";
import { textOf } from "../../languages/source/span.ts";
import { ancestors, type Code, descendants, isToken, tokensOf } from "../../languages/syntax/code.ts";
import { changesCode } from "../../languages/syntax/diff-code.ts";
import { isStatement, isStatementList } from "../../languages/syntax/kinds.ts";
import { isEmptyBlock } from "../../languages/syntax/roles.ts";
import type { View } from "../../languages/syntax/view.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import { commentTextIn } from "./comments.ts";

export function reformatsNothing({ files }: Edit): string | undefined {
  return firstOf(files, (file) => {
    if (isOnlyLayout(file)) return `it only reformats ${file.path}`;

    const [reformatted] = file.kept.find(([old, now]) => isStatement(old) && isLaidOutAnew(file, old, now)) ?? [];
    return (
      reformatted &&
      `it reformats code in ${file.path} that it does not change: ${excerpt(textOf(file.before.file, reformatted))}`
    );
  });
}

export function leavesNoEmptyBlock({ files }: Edit): string | undefined {
  const emptied = files.find(({ before, after }) => emptyBlocksIn(after) > emptyBlocksIn(before));
  return emptied && `it leaves an empty block in ${emptied.path}`;
}

export function shrinks({ files }: Edit): string | undefined {
  const total = (measure: (view: View) => number): number =>
    files.reduce((sum, { before, after }) => sum + measure(after) - measure(before), 0);

  const tokens = total((view) => tokensOf(view.root).length);
  const commentCharacters = total((view) => commentTextIn(view).join("").length);
  // The length of an import's path says nothing about the code.
  const characters = total(({ file, statements, isImport }) =>
    statements.filter(isImport).reduce((sum, each) => sum - widthOf(textOf(file, each)), widthOf(file.text)),
  );
  if (tokens > 0 || commentCharacters > 0 || characters > 0) return "it makes the code or its comments longer";

  const removesSomething = files.some(changesCode) ? tokens < 0 : characters < 0;
  return removesSomething ? undefined : "it rewrites code without making it shorter";
}

function widthOf(text: string): number {
  return text.replace(/\s/g, "").length;
}

function isOnlyLayout(file: EditedFile): boolean {
  const isPunctuation = (node: Code): boolean => isToken(node) && /^[;,()]$/.test(node.form);
  const commentsOf = (view: View): string =>
    view.comments.map((comment) => textOf(view.file, comment).replace(/\s+/g, "")).join("");

  const keepsCode = [...file.removed, ...file.added].every(isPunctuation);
  return keepsCode && !file.isDeleted && commentsOf(file.before) === commentsOf(file.after);
}

function isLaidOutAnew({ before, after }: EditedFile, old: Code, now: Code): boolean {
  const [oldText, newText] = [before.file.text, after.file.text];
  const indent = (text: string, node: Code): string => indentationAt(text, node.start);
  const keepsItsPlace = startsLine(oldText, old.start) && depthOf(oldText, old) === depthOf(newText, now);
  if (!keepsItsPlace) return false;
  if (indent(oldText, old) !== indent(newText, now)) return true;
  if (textOf(before.file, old) === textOf(after.file, now)) return false;

  // The space between two tokens is free to change only where it held a comment.
  const newGaps = gapsIn(newText, now);
  return gapsIn(oldText, old).some((gap, index) => gap.trim() === "" && gap !== newGaps[index]);
}

function depthOf(text: string, statement: Code): string {
  const owner = ancestors(statement).find((node) => node.start < statement.start && !isStatementList(node));
  return owner ? indentationAt(text, owner.start) : "";
}

function gapsIn(text: string, node: Code): string[] {
  return tokensOf(node).map((token, index, tokens) => text.slice(tokens[index - 1]?.end ?? token.start, token.start));
}

function emptyBlocksIn(view: View): number {
  const holdsComment = (block: Code): boolean =>
    view.comments.some(({ start }) => block.start <= start && start < block.end);

  return descendants(view.root).filter((node) => isEmptyBlock(node) && !holdsComment(node)).length;
}
