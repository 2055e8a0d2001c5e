import { defineRule, type Report } from "../../../analysis/rule.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { fit, rewriteAs, rewriteNodes } from "../../../languages/python/edits/layout.ts";
import { builtinTypeOf, operatorsOf } from "../../../languages/python/effects/value-types.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import {
  bodyOf,
  childOfType,
  dottedName,
  enclosing,
  fieldText,
  nextStatement,
  onlyChild,
  withoutParentheses,
} from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import type { Edit } from "../../../languages/source/edits.ts";
import { type Span, textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

/** `prefix` is `return ` or `name = `; a conditional expression has none. */
interface Choice {
  node: SyntaxNode;
  span: Span;
  condition: SyntaxNode;
  isNegated: boolean;
  prefix?: string;
}

const opposites: Record<string, string> = {
  is: "is not",
  "is not": "is",
  in: "not in",
  "not in": "in",
  "==": "!=",
  "!=": "==",
};
const wholeValueHolders = ["assignment", "return_statement"];
const tighterThanNot = ["identifier", "attribute", "call", "subscript"];

export const redundantBoolean = defineRule({
  id: "redundant-boolean",
  language: python,
  uses: { settings: toolSettings },
  severity: "info",
  description: "A branch or conditional expression that only turns a condition into `True` or `False`.",
  example: {
    path: "shop/stock.py",
    before: "def is_missing(item):\n    if item is None:\n        return True\n    else:\n        return False\n",
    after: "def is_missing(item):\n    return item is None\n",
  },
  safety: [
    "The condition must surely be a `bool`, or be a plain name, which is wrapped in `bool()`. `==` and `<` on unknown values may give a NumPy value, so those go to an agent.",
    "The last of a series of guard clauses stays, and so do branches with comments.",
  ],
  commit: {
    subject: "use conditions as the booleans they are",
    why: "The branches only spelled out the condition's own value.",
  },

  *check(file, { settings }) {
    for (const node of file.nodes("conditional_expression", "if_statement")) {
      const choice = node.type === "if_statement" ? branchingChoice(file, node) : inlineChoice(node);
      if (!choice || commentsOn(file, choice.span).length > 0) continue;

      const report = reportChoice(file, choice, settings.lineWidth(file.path));
      if (report) yield report;
    }
  },
});

function reportChoice(file: PyFile, choice: Choice, width: number): Report | undefined {
  const finding = { span: choice.span, message: "The condition is already the answer." };
  const edits = simplify(file, choice, width);
  if (edits) return { ...finding, fix: { edits } };

  const isComparison = withoutParentheses(choice.condition).type === "comparison_operator";
  return isComparison ? { ...finding, agent: { kind: "rewrite" } } : undefined;
}

function areOpposite(a: SyntaxNode | undefined, b: SyntaxNode | undefined): boolean {
  return [a?.type, b?.type].sort().join() === "false,true";
}

function inlineChoice(node: SyntaxNode): Choice | undefined {
  const [chosen, condition, otherwise] = namedChildren(node);
  if (!condition || !areOpposite(chosen, otherwise) || enclosing(node, "interpolation")) return undefined;
  return { node, span: node, condition, isNegated: chosen?.type === "false" };
}

function branchingChoice(file: PyFile, node: SyntaxNode): Choice | undefined {
  const chosen = outcomeOf(file, onlyChild(childOfType(node, "block")));
  const condition = fieldOf(node, "condition");
  if (!chosen || !condition) return undefined;

  const clause = fieldOf(node, "alternative");
  const last = clause ? onlyChild(childOfType(clause, "block")) : fallThrough(node, chosen.prefix);
  const otherwise = outcomeOf(file, last);
  if (!last || clause?.type === "elif_clause" || otherwise?.prefix !== chosen.prefix) return undefined;
  if (!areOpposite(chosen.value, otherwise.value)) return undefined;

  const span = { start: node.start, end: Math.max(node.end, last.end) };
  return { node, span, condition, isNegated: chosen.value.type === "false", prefix: chosen.prefix };
}

function fallThrough(node: SyntaxNode, prefix: string): SyntaxNode | undefined {
  const previous = node.parent && namedChildren(node.parent).findLast(({ end }) => end <= node.start);
  const endsSeries = previous?.type === "if_statement" && bodyOf(previous).at(-1)?.type === "return_statement";
  return prefix === "return " && !endsSeries ? nextStatement(node) : undefined;
}

function outcomeOf(file: PyFile, statement: SyntaxNode | undefined): { prefix: string; value: SyntaxNode } | undefined {
  const inner = onlyChild(statement);
  if (inner && statement?.type === "return_statement") return { prefix: "return ", value: inner };

  const value = inner?.type === "assignment" && !fieldOf(inner, "type") ? fieldOf(inner, "right") : undefined;
  return inner && value && { prefix: `${fieldText(file, inner, "left")} = `, value };
}

function simplify(file: PyFile, choice: Choice, width: number): Edit[] | undefined {
  const { node, span, condition, isNegated, prefix } = choice;
  const bare = withoutParentheses(condition);
  const text = isNegated ? negationOf(file, bare) : truthOf(file, bare);
  if (!text) return undefined;

  if (prefix !== undefined) {
    const edit =
      text !== textOf(file, bare)
        ? fit(file, span, prefix + text, width)
        : rewriteAs(file, span, prefix, condition, width);
    return edit && [edit];
  }

  // Parentheses that only let a long choice span lines are not needed by what is left of it.
  const isWrapped =
    node.parent?.type === "parenthesized_expression" && wholeValueHolders.includes(node.parent.parent?.type ?? "");
  const target = (isWrapped && node.parent) || node;
  const isPlain = !text.includes("\n") && commentsOn(file, target).length === 0;
  return isPlain ? rewriteNodes(file, new Map([[target, text]]), width) : undefined;
}

function truthOf(file: PyFile, condition: SyntaxNode): string | undefined {
  const text = textOf(file, condition);
  if (builtinTypeOf(file, condition) === "bool") return text;

  // Around a call, `bool` would as often be noise: many already give one.
  const isPlainValue = dottedName(file, condition) !== undefined && !text.includes("\n");
  const mayBeShadowed = scopesOf(file).lookUp("bool", condition) || file.nodes("wildcard_import").length > 0;
  return isPlainValue && !mayBeShadowed ? `bool(${text})` : undefined;
}

/** Only where it reads as well as the original. `not` always gives a `bool`. */
function negationOf(file: PyFile, condition: SyntaxNode): string | undefined {
  const text = textOf(file, condition);
  const [left, right] = namedChildren(condition);
  if (text.includes("\n")) return undefined;
  if (tighterThanNot.includes(condition.type)) return `not ${text}`;
  if (condition.type === "not_operator") return left && truthOf(file, withoutParentheses(left));

  const opposite = builtinTypeOf(file, condition) === "bool" && opposites[operatorsOf(condition).join()];
  return opposite && left && right ? `${textOf(file, left)} ${opposite} ${textOf(file, right)}` : undefined;
}
