import { defineRule } from "../../../analysis/rule.ts";
import { commentsAbove, commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { unwrapBlock } from "../../../languages/python/edits/layout.ts";
import { holdsProtectedComment, removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { standInsFor } from "../../../languages/python/syntax/dead-regions.ts";
import { childOfType, isStub, withoutParentheses } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { type Fix, relyingOn, remove } from "../../../languages/source/edits.ts";
import { type Span, textOf, within } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

const truths = new Map([
  ["True", true],
  ["1", true],
  ["False", false],
  ["0", false],
  ["None", false],
]);

export const constantBranch = defineRule({
  id: "constant-branch",
  language: python,
  uses: { settings: toolSettings },
  severity: "warning",
  description: "A branch whose condition is a literal, so that it always or never runs.",
  example: {
    path: "shop/price.py",
    before: "def price(net):\n    if False:\n        return 0\n    return net * 1.2\n",
    after: "def price(net):\n    return net * 1.2\n",
  },
  safety: [
    "Only literals count: a named constant may be a feature flag.",
    "`if False:` around imports is for type checkers and bundlers, and stays.",
    "A branch stays if its `yield` makes the function a generator or its assignment makes a name local.",
    "A condition with a comment is taken for a switch, and is only reported.",
  ],
  commit: { subject: "resolve constant conditions", why: "The condition is a literal, so only one branch can run." },

  *check(file, { settings }) {
    if (isStub(file)) return;

    for (const branch of file.nodes("if_statement", "elif_clause", "while_statement")) {
      const condition = fieldOf(branch, "condition");
      const truth = condition && truths.get(textOf(file, withoutParentheses(condition)));
      if (!condition || truth === undefined || (truth && branch.type !== "if_statement")) continue;

      const dead = deadPartOf(branch, truth);
      const standIns = standInsFor(file, dead);
      if (!standIns || within(file.nodes("import_statement", "import_from_statement"), dead).length > 0) continue;

      const isExplained = commentsAbove(file, branch.start).length + commentsOn(file, condition).length > 0;
      const isKept = isExplained || holdsProtectedComment(file, dead);
      const fix = isKept ? undefined : keepLiveBranch(file, branch, truth, settings.lineWidth(file.path));
      yield {
        span: condition,
        message: `This condition is always ${truth}.`,
        fix: relyingOn(fix, standIns),
      };
    }
  },
});

function deadPartOf(branch: SyntaxNode, truth: boolean): Span {
  const { end } = childOfType(branch, "block") ?? branch;
  return truth ? { start: end, end: branch.end } : { start: branch.start, end };
}

function keepLiveBranch(file: PyFile, branch: SyntaxNode, truth: boolean, width: number): Fix | undefined {
  if (branch.type === "elif_clause") return { edits: [remove(branch)] };

  const survivor = truth ? branch : fieldOf(branch, "alternative");
  if (!survivor) return removeStatement(file, branch);
  if (!truth && holdsProtectedComment(file, { start: branch.start, end: survivor.start })) return undefined;
  if (survivor.type === "elif_clause")
    return { edits: [remove({ start: branch.start, end: survivor.start + "el".length })] };

  const block = childOfType(survivor, "block");
  const edit = block && unwrapBlock(file, branch, block, width);
  return edit && { edits: [edit] };
}
