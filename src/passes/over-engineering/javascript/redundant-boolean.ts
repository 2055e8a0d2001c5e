import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isDirective } from "../../../languages/comments/directives.ts";
import { commentAfter, commentsAbove, hasComments } from "../../../languages/javascript/comments/trivia.ts";
import { replaceValue } from "../../../languages/javascript/edits/rewrite.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { replaceInLine } from "../../../languages/javascript/formatting/reflow.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { isFunction, onlyStatement, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { booleanValue, isBoolean, negation } from "../../../languages/javascript/types/booleans.ts";
import { isOneLine } from "../../../languages/source/lines.ts";
import { textOf } from "../../../languages/source/span.ts";

type If = NodeOfType<"IfStatement">;

export const redundantBoolean = defineRule({
  id: "redundant-boolean",
  language: javascript,
  severity: "info",
  description: "A ternary or an `if` that chooses between `true` and `false`, where its condition would do.",
  example: {
    path: "src/age.js",
    before: "export function isAdult(age) {\n  return age >= 18 ? true : false;\n}\n",
    after: "export function isAdult(age) {\n  return age >= 18;\n}\n",
  },
  safety: [
    "The condition is known to be a boolean; otherwise the choice is a conversion, and stays.",
    "An ordering is negated with `!`, never by turning the operator round, which would differ for NaN.",
    "The last of a series of guards, a commented branch and a condition of several lines stay.",
  ],
  commit: { subject: "use boolean conditions directly", why: "Each condition already is the value that was chosen." },
  uses: { formatting },
  *check(file, uses): Iterable<Report> {
    const layout = (): Layout => uses.formatting.layoutOf(file.path);

    for (const node of file.nodes("ConditionalExpression")) {
      const text = simplified(file, node.test, node.consequent, node.alternate);
      if (!text || hasComments(file, node)) continue;

      yield { span: node, message: `This is just \`${text}\`.`, fix: replaceValue(file, layout(), node, text) };
    }
    for (const node of file.nodes("IfStatement")) yield* checkIf(file, node, layout);
  },
});

function simplified(
  file: JsFile,
  test: Node,
  whenTrue: Node | undefined,
  whenFalse: Node | undefined,
): string | undefined {
  const [first, second] = [booleanValue(whenTrue), booleanValue(whenFalse)];
  if (first === undefined || second !== !first || !isOneLine(file, test) || test.type === "Literal") return undefined;
  if (!first) return negation(file, test);
  return isBoolean(file, test) ? textOf(file, test) : undefined;
}

function checkIf(file: JsFile, node: If, layout: () => Layout): Report[] {
  const whenTrue = returned(node.consequent);
  const siblings = whenTrue?.type === "Literal" ? statementsIn(node.parent) : undefined;
  if (!siblings) return [];

  const index = siblings.indexOf(node);
  const otherwise = node.alternate ?? siblings[index + 1];
  const text = simplified(file, node.test, whenTrue, returned(otherwise));
  const endsSeries = !node.alternate && siblings.slice(0, index).some(isGuard);
  if (!text || !otherwise || endsSeries) return [];

  const span = { start: node.start, end: otherwise.end };
  const hasDirective = commentsAbove(file, span.start).some((comment) => isDirective(textOf(file, comment)));
  if (hasComments(file, span) || commentAfter(file, span.end) || hasDirective) return [];

  const exit = onlyStatement(otherwise) ?? otherwise;
  const line = `return ${text}${file.text[exit.end - 1] === ";" ? ";" : ""}`;
  const isSelfContained = siblings.at(-1)?.end === span.end || line.endsWith(";");
  const edit = isSelfContained ? replaceInLine(file, layout(), span, line) : undefined;
  return [{ span, message: `This is just \`return ${text}\`.`, fix: edit && { edits: [edit] } }];
}

function returned(branch: Node | undefined): Node | undefined {
  const statement = onlyStatement(branch);
  return statement?.type === "ReturnStatement" ? (statement.argument ?? undefined) : undefined;
}

/** A check that answers `true` or `false` early, alone or in a loop. */
function isGuard(statement: Node): boolean {
  const answers = (node: Node): boolean => node.type === "ReturnStatement" && booleanValue(node.argument) !== undefined;
  return someNode(statement, answers, isFunction);
}
