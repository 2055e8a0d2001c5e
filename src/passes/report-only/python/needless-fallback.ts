import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { fieldText } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

const emptyValues = new Map([
  ["list_comprehension", "[]"],
  ["dictionary_comprehension", "{}"],
  ["list()", "[]"],
  ["sorted()", "[]"],
  ["dict()", "{}"],
  ["len()", "0"],
  ["int()", "0"],
  ["str()", '""'],
  ["bool()", "False"],
]);

export const needlessFallback = defineRule({
  id: "needless-fallback",
  language: python,
  severity: "warning",
  description: "A fallback that gives the very value that it replaces.",
  example: { path: "shop/users.py", before: "def names(users):\n    return [user.name for user in users] or []\n" },
  safety: ["Only what the syntax shows counts: annotations are not trusted."],
  *check(file) {
    for (const node of file.nodes("boolean_operator", "conditional_expression")) {
      const fallback = namedChildren(node).at(-1);
      const isNeedless = node.type === "boolean_operator" ? replacesEmptyWithEmpty : replacesNoneWithNone;
      if (fallback && isNeedless(file, node)) {
        yield { span: fallback, message: "This fallback does nothing: it equals the value that it replaces." };
      }
    }
  },
});

function replacesEmptyWithEmpty(file: PyFile, node: SyntaxNode): boolean {
  const left = fieldOf(node, "left");
  if (!left || fieldText(file, node, "operator") !== "or") return false;

  const kind = left.type === "call" ? `${fieldText(file, left, "function")}()` : left.type;
  return emptyValues.get(kind) === fieldText(file, node, "right").replaceAll("'", '"');
}

function replacesNoneWithNone(file: PyFile, node: SyntaxNode): boolean {
  const [value, test, fallback] = namedChildren(node).map((part) => textOf(file, part));
  return fallback === "None" && test === `${value} is not None`;
}
