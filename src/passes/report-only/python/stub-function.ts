import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { bodyWithoutDocstring, doesNothing, enclosing, hasDecorator } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { isUnfinished, stubFunctionText } from "../common/unfinished.ts";

const returnsConstant = /^return( (None|True|False|\d+|""|''|\[\]|\{\}))?$/;

export const stubFunction = defineRule({
  ...stubFunctionText,
  language: python,
  example: { path: "shop/refunds.py", before: 'def refund(order):\n    raise NotImplementedError("TODO")\n' },
  *check(file) {
    for (const fn of file.nodes("function_definition")) {
      const [only, second] = bodyWithoutDocstring(fn);
      const name = fieldOf(fn, "name");
      if (!name || second || hasDecorator(file, fn, /abstract|overload|dispatch|register/)) continue;

      const refusal = only && refusalOf(file, only);
      const isTrivial = !only || doesNothing(only) || returnsConstant.test(textOf(file, only));
      if (refusal === undefined && !isTrivial) continue;

      if (isUnfinished(file, fn, refusal, enclosing(fn, "class_definition") !== undefined)) {
        yield { span: name, message: `\`${textOf(file, name)}\` is a stub. Finish it, or remove it.` };
      }
    }
  },
});

function refusalOf(file: PyFile, statement: SyntaxNode): string | undefined {
  if (statement.type !== "raise_statement") return undefined;

  const text = textOf(file, statement);
  return /\((?!\))(.*)/s.exec(text)?.[1] ?? text;
}
