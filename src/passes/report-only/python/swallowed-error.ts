import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import {
  bodyWithoutDocstring,
  calledName,
  childOfType,
  doesNothing,
  enclosing,
  fieldText,
} from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { namedChildren, type SyntaxNode, subtree } from "../../../languages/tree-sitter/parse.ts";
import { isCleanup, swallowedErrorText, swallowingMessage } from "../common/design.ts";
import { excusesFailure } from "../common/explained.ts";

const imports = new Set(["import_statement", "import_from_statement"]);

export const swallowedError = defineRule({
  ...swallowedErrorText,
  language: python,
  example: { path: "shop/orders.py", before: "try:\n    save(order)\nexcept Exception:\n    pass\n" },
  *check(file) {
    for (const clause of file.nodes("except_clause")) {
      const [caught] = namedChildren(clause);
      const attempt = clause.parent;
      if (!caught || !attempt || !/^(\((.*, *)?)?(Base)?Exception\b/.test(textOf(file, caught))) continue;
      if (!bodyWithoutDocstring(clause).every((each) => dropsError(file, each)) || isBestEffort(file, attempt))
        continue;
      if (excusesFailure(file, clause, attempt)) continue;

      yield { span: { start: clause.start, end: caught.end }, message: swallowingMessage };
    }
  },
});

function dropsError(file: PyFile, statement: SyntaxNode): boolean {
  return doesNothing(statement) || /^(continue|return( None)?)$/.test(textOf(file, statement));
}

function isBestEffort(file: PyFile, attempt: SyntaxNode): boolean {
  const owner = enclosing(attempt, "function_definition");
  const isFinaliser = owner && fieldText(file, owner, "name") === "__del__";
  if (isFinaliser || childOfType(attempt, "else_clause")) return true;

  const hasNextAttempt = !owner || bodyWithoutDocstring(owner).at(-1) !== attempt;
  const isAttempt = ({ type, parent }: SyntaxNode): boolean =>
    imports.has(type) || (type === "return_statement" && hasNextAttempt && parent?.parent?.type !== "except_clause");
  return subtree(attempt).some((node) => isAttempt(node) || isCleanup(calledName(file, node)));
}
