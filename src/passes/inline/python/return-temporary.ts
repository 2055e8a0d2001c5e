import { defineRule } from "../../../analysis/rule.ts";
import { stemsOf } from "../../../languages/comments/words.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { rewriteAs } from "../../../languages/python/edits/layout.ts";
import { builtinTypeOf } from "../../../languages/python/effects/value-types.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { exposesLocals } from "../../../languages/python/scopes/reflection.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { fieldText, nextStatement, onlyChild, statementOf } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { addsNothing } from "../telling-names.ts";

export const returnTemporary = defineRule({
  id: "return-temporary",
  language: python,
  uses: { settings: toolSettings },
  severity: "info",
  description: "A variable that exists only to be returned on the next line.",
  example: {
    path: "shop/total.py",
    before: "def total(prices):\n    result = sum(prices)\n    return result\n",
    after: "def total(prices):\n    return sum(prices)\n",
  },
  safety: [
    "The variable must be local and read nowhere else: not by a closure, a `finally` block or `locals()`.",
    "It stays if its name tells something that the function's name and the value do not.",
    "It stays if it has a comment, or an annotation that a type checker may need.",
  ],
  commit: { subject: "return values directly", why: "Each variable was only read by the return right after it." },

  *check(file, { settings }) {
    for (const statement of file.nodes("return_statement")) {
      const returned = onlyChild(statement);
      const variable = returned?.type === "identifier" ? scopesOf(file).variableOf(returned) : undefined;
      const assignment = variable && returned && assignmentBefore(variable, returned);
      const value = assignment && fieldOf(assignment, "right");
      if (!value || !isOnlyReturned(file, variable, statement) || addsMeaning(file, variable, assignment, value))
        continue;

      const span = { start: assignment.start, end: statement.end };
      const hasComment = commentsOn(file, span).some(({ start }) => start < value.start || start >= value.end);
      const edit = hasComment ? undefined : rewriteAs(file, span, "return ", value, settings.lineWidth(file.path));
      if (!edit) continue;

      const message = `\`${variable.name}\` only carries a value to the return below it.`;
      yield { span, key: variable.name, message, fix: { edits: [edit] } };
    }
  },
});

function assignmentBefore({ bindings }: Variable, returned: SyntaxNode): SyntaxNode | undefined {
  const binding = bindings.findLast(({ node }) => node.start < returned.start);
  const assignment = binding?.kind === "assignment" ? binding.node.parent : undefined;
  const isWholeStatement = assignment?.parent?.type === "expression_statement";
  return isWholeStatement && nextStatement(statementOf(assignment)) === returned.parent ? assignment : undefined;
}

function isOnlyReturned(file: PyFile, variable: Variable, statement: SyntaxNode): boolean {
  const { scope, references, bindings } = variable;
  return (
    scope === scopesOf(file).around(statement) &&
    bindings.length === references.length &&
    references.every((node) => node.parent?.type === "return_statement" && assignmentBefore(variable, node)) &&
    !exposesLocals(file, scope.node)
  );
}

function addsMeaning(file: PyFile, { name, scope }: Variable, assignment: SyntaxNode, value: SyntaxNode): boolean {
  const annotation = fieldText(file, assignment, "type");
  // On a value of unknown type an annotation is how code tells a type checker what it is.
  const isRedundant = annotation === fieldText(file, scope.node, "return_type") && builtinTypeOf(file, value);
  if (annotation !== "" && !isRedundant) return true;
  if (["yield", "assignment", "augmented_assignment", "pattern_list"].includes(value.type)) return true;

  const context = [fieldText(file, scope.node, "name"), textOf(file, value)];
  return stemsOf(name).length > 1 && !addsNothing(name, context);
}
