import { defineRule } from "../../../analysis/rule.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { childOfType, isBareString, isStub } from "../../../languages/python/syntax/syntax.ts";
import { type Fix, remove } from "../../../languages/source/edits.ts";
import { namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

export const uselessPass = defineRule({
  id: "useless-pass",
  language: python,
  severity: "info",
  description: "A `pass` beside other statements, or an `else` that holds nothing but `pass`.",
  example: {
    path: "shop/notify.py",
    before: "def notify(user):\n    user.send()\n    pass\n",
    after: "def notify(user):\n    user.send()\n",
  },
  safety: ["A `pass` with a comment stays, and so does one that stands for a function's body after its docstring."],
  commit: { subject: "remove useless pass statements", why: "Their blocks are complete without them." },

  *check(file) {
    if (isStub(file)) return;

    for (const statement of file.nodes("pass_statement")) {
      const fix = removal(file, statement);
      if (fix) yield { span: statement, message: "This `pass` does nothing.", fix };
    }
  },
});

function removal(file: PyFile, statement: SyntaxNode): Fix | undefined {
  const block = statement.parent;
  const clause = block?.parent;
  if (!block || !clause) return undefined;

  const others = namedChildren(block).filter((each) => each !== statement);
  const previous = others.findLast(({ end }) => end <= statement.start) ?? childOfType(clause, ":") ?? block;
  const following = others.find(({ start }) => start >= statement.end);
  const hasComment = commentsOn(file, { start: previous.end, end: following ? statement.end : block.end }).length > 0;
  if (hasComment) return undefined;
  const followsClassDocstring = clause.type === "class_definition" && others.length > 0;
  if (followsClassDocstring || !others.every(isBareString)) return removeStatement(file, statement);

  const isEmptyElse = others.length === 0 && clause.type === "else_clause";
  const isBelowComment = clause.parent?.children[clause.parent.children.indexOf(clause) - 1]?.type === "comment";
  return isEmptyElse && !isBelowComment ? { edits: [remove(clause)] } : undefined;
}
