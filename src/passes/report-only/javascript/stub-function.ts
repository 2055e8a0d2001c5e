import { defineRule } from "../../../analysis/rule.ts";
import type { Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { functionName } from "../../../languages/javascript/syntax/function-name.ts";
import { functionTypes } from "../../../languages/javascript/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { isUnfinished, stubFunctionText } from "../common/unfinished.ts";

export const stubFunction = defineRule({
  ...stubFunctionText,
  language: javascript,
  example: {
    path: "src/refunds.js",
    before: 'export function refund(order) {\n  throw new Error("Not implemented");\n}\n',
  },
  *check(file) {
    for (const fn of file.nodes(...functionTypes)) {
      if (fn.body?.type !== "BlockStatement" || fn.body.body.length > 1) continue;

      const [only] = fn.body.body;
      const error = only?.type === "ThrowStatement" && "arguments" in only.argument && only.argument;
      if (!error && only && !returnsConstant(only)) continue;

      const refusal = error ? textOf(file, error.arguments[0] ?? error) : undefined;
      if (!isUnfinished(file, fn.body, refusal, mayBeOverridden(fn))) continue;

      const { name, head } = functionName(fn);
      yield { span: head, message: `\`${name}\` is a stub. Finish it, or remove it.` };
    }
  },
});

function mayBeOverridden({ type, parent }: Node): boolean {
  const isMethod = type !== "FunctionDeclaration" && parent?.type !== "VariableDeclarator";

  // No subclass is meant to supply what a class promises with `implements`.
  const owner = parent?.parent?.parent;
  const isPromised = owner?.type === "ClassDeclaration" && !owner.abstract && Boolean(owner.implements?.length);
  return isMethod && !isPromised;
}

function returnsConstant(statement: Node): boolean {
  if (statement.type !== "ReturnStatement") return false;

  const value = statement.argument;
  if (value?.type === "ArrayExpression") return value.elements.length === 0;
  if (value?.type === "ObjectExpression") return value.properties.length === 0;
  return !value || value.type === "Literal";
}
