import { defineRule, type Report } from "../../../analysis/rule.ts";
import { hasComments } from "../../../languages/javascript/comments/trivia.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import { replaceInLine } from "../../../languages/javascript/formatting/reflow.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { globalName } from "../../../languages/javascript/syntax/syntax.ts";
import { isOperand } from "../../../languages/javascript/types/booleans.ts";
import { isOneLine } from "../../../languages/source/lines.ts";
import { textOf } from "../../../languages/source/span.ts";

export const uselessCoercion = defineRule({
  id: "useless-coercion",
  language: javascript,
  severity: "info",
  description: "`!!` or `Boolean()` around a whole condition, which is converted anyway.",
  example: {
    path: "src/title.js",
    before: "export function title(page) {\n  if (!!page.title) return page.title;\n}\n",
    after: "export function title(page) {\n  if (page.title) return page.title;\n}\n",
  },
  safety: [
    "Only the whole condition of an `if`, a loop or a ternary is changed, never a value that is kept.",
    "A project whose linter demands strict booleans has its reason for `Boolean()`, so in TypeScript only `!!` goes.",
  ],
  commit: { subject: "remove coercions in conditions", why: "A condition is converted to a boolean anyway." },
  uses: { formatting },
  *check(file, uses): Iterable<Report> {
    for (const { test, type } of file.nodes(
      "IfStatement",
      "WhileStatement",
      "DoWhileStatement",
      "ConditionalExpression",
    )) {
      const value = coerced(file, test);
      if (!value || hasComments(file, test) || !isOneLine(file, test)) continue;

      const text = textOf(file, value);
      const standsAlone =
        type === "ConditionalExpression"
          ? isOperand(value) && /^[\w$]/.test(text) && !/^(function|class)\b/.test(text)
          : !/Assignment|Sequence/.test(value.type);
      if (!standsAlone) continue;

      const edit = replaceInLine(file, uses.formatting.layoutOf(file.path), test, text);
      yield { span: test, message: "A condition needs no conversion to a boolean.", fix: edit && { edits: [edit] } };
    }
  },
});

function coerced(file: JsFile, test: Node): Node | undefined {
  if (test.type !== "CallExpression") return negated(negated(test));

  const [value, extra] = test.arguments;
  const isConversion =
    !file.isTypeScript && "name" in test.callee && test.callee.name === "Boolean" && globalName(file, test.callee);
  return isConversion && !extra && value?.type !== "SpreadElement" ? value : undefined;
}

function negated(node: Node | undefined): Node | undefined {
  return node?.type === "UnaryExpression" && node.operator === "!" ? node.argument : undefined;
}
