import { type Edit, type Fix, remove, replace } from "../../source/edits.ts";
import { lineEnd, lineStart, skipSpace, skipSpaceBack } from "../../source/lines.ts";
import { type Span, startOf } from "../../source/span.ts";
import type { SyntaxNode } from "../../tree-sitter/parse.ts";
import { commentsAbove } from "../comments/attached-comments.ts";
import type { PyFile } from "../language.ts";

/** Consecutive statements of one block, and their neighbours. */
export interface Run extends Span {
  first: SyntaxNode;
  previous: SyntaxNode | undefined;
  next: SyntaxNode | undefined;
}

/** Deletes `span`, the lines of a run, and leaves the blank lines that Black wants between its neighbours. */
export function deleteLines(file: PyFile, run: Run, span: Span): Fix {
  const gap = { start: skipSpaceBack(file.text, span.start), end: skipSpace(file.text, span.end) };
  return run.first.parent?.type === "module"
    ? deleteFromModule(file, run, span, gap)
    : { edits: [deleteFromBlock(file, run, span, gap)] };
}

export function isDefinition(statement: SyntaxNode | undefined): boolean {
  return statement?.type.endsWith("_definition") === true;
}

// Imports are followed by exactly one blank line, unless a definition comes next.
function deleteFromModule(file: PyFile, { first, previous, next }: Run, span: Span, gap: Span): Fix {
  const leavesWideGap = file.text.slice(span.end, gap.end).split("\n").length > 3 || isDefinition(first);
  if (!previous || !next || !leavesWideGap || first.type.includes("import")) return { edits: [remove(span)] };

  const isBeforeDefinition = isDefinition(next) && (commentsAbove(file, next.start)[0] ?? next).start === gap.end;
  if (isBeforeDefinition) return { edits: [remove(span)] };

  const followsImports = previous.type.includes("import") && gap.start <= lineEnd(file.text, previous.end);
  return { edits: [followsImports ? replace(gap, "\n\n") : remove(span)], reliesOn: [startOf(previous)] };
}

// At the edge of a block, the blank lines that set the statement apart go with it.
function deleteFromBlock({ text }: PyFile, { first, previous, next }: Run, span: Span, gap: Span): Edit {
  if (!previous && next) {
    const isDefinedInBranch = isDefinition(next) && !isDefinition(first.parent?.parent);
    const wholeLines = { start: lineStart(text, span.start), end: lineStart(text, gap.end) };
    return isDefinedInBranch ? replace(wholeLines, "\n") : remove({ start: span.start, end: gap.end });
  }

  const isRightAboveClause = /^\r?\n[ \t]*$/.test(text.slice(span.end, gap.end)) && gap.end < text.length;
  return remove(!next && isRightAboveClause && !isDefinition(previous) ? { start: gap.start, end: span.end } : span);
}
