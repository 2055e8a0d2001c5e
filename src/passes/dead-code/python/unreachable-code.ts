import { defineRule } from "../../../analysis/rule.ts";
import { commentsAbove, commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { neverCompletes, standInsFor } from "../../../languages/python/syntax/dead-regions.ts";
import { bodyWithoutDocstring, childOfType, enclosing, isBareString } from "../../../languages/python/syntax/syntax.ts";
import { relyingOn } from "../../../languages/source/edits.ts";
import { textOf } from "../../../languages/source/span.ts";
import { namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

const backstop = /^(assert\b|raise\b|(\w+\.)?assert_never\()/;
const excuse = /disabl|temporar|for now|skip|todo|fixme|xxx|not (yet|implemented)/i;

export const unreachableCode = defineRule({
  id: "unreachable-code",
  language: python,
  severity: "warning",
  description: "Statements after a `return`, `raise`, `break` or `continue`, or after branches that all end in one.",
  example: {
    path: "shop/ratio.py",
    before: "def ratio(top, bottom):\n    return top / bottom\n    bottom += 1\n",
    after: "def ratio(top, bottom):\n    return top / bottom\n",
  },
  safety: [
    "Code stays if its `yield` makes the function a generator or its assignment makes a name local.",
    "An `assert` or `raise` that guards against falling through a compound statement stays.",
    "A function that looks switched off on purpose is only reported.",
  ],
  commit: { subject: "remove unreachable code", why: "No path through the function gets to it." },

  *check(file) {
    for (const block of file.nodes("block")) {
      const statements = namedChildren(block);
      const exit = statements.slice(0, -1).find((statement) => neverCompletes(file, statement));
      const dead = exit ? statements.slice(statements.indexOf(exit) + 1) : [];
      const [first] = dead;
      const last = dead.at(-1);
      if (!exit || !first || !last || dead.every(isBareString) || isBackstop(file, exit, dead)) continue;

      const span = { start: first.start, end: last.end };
      const standIns = standInsFor(file, span);
      if (!standIns) continue;

      const fix = looksSwitchedOff(file, exit, dead) ? undefined : removeStatement(file, first, last);
      yield {
        span,
        message: "This code can never run.",
        fix: relyingOn(fix, standIns),
      };
    }
  },
});

function isBackstop(file: PyFile, exit: SyntaxNode, dead: SyntaxNode[]): boolean {
  return childOfType(exit, "block") !== undefined && dead.every((statement) => backstop.test(textOf(file, statement)));
}

function looksSwitchedOff(file: PyFile, exit: SyntaxNode, dead: SyntaxNode[]): boolean {
  if (childOfType(exit, "block")) return false;

  const definition = enclosing(exit, "function_definition");
  const isShortCircuit = definition !== undefined && bodyWithoutDocstring(definition)[0] === exit && dead.length > 2;
  const comments = [...commentsAbove(file, exit.start), ...commentsOn(file, exit)];
  return (
    isShortCircuit ||
    textOf(file, exit).includes("NotImplementedError") ||
    comments.some(({ value }) => excuse.test(value))
  );
}
