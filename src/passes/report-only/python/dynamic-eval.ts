import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { argumentsOf, calledName, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { fieldOf } from "../../../languages/tree-sitter/parse.ts";
import { commentsNear } from "../common/explained.ts";
import { dynamicEvalText, evalMessage, hole } from "../common/injection.ts";
import { builtString } from "./built-string.ts";

export const dynamicEval = defineRule({
  ...dynamicEvalText,
  language: python,
  example: { path: "shop/calculate.py", before: "def calculate(formula):\n    return eval(formula)\n" },
  *check(file) {
    for (const call of file.nodes("call")) {
      const callee = fieldOf(call, "function");
      if (callee?.type !== "identifier" || !/^(eval|exec)$/.test(fieldText(file, call, "function"))) continue;

      const [code, scope] = argumentsOf(call);
      const isWaived = commentsNear(file, call).some(({ value }) => /nosec|noqa|(eval|exec)-used/.test(value));
      const hasOwnScope = scope && !/^(globals|locals)$/.test(calledName(file, scope));
      if (!hasOwnScope && !isWaived && builtString(file, code).includes(hole))
        yield { span: callee, message: evalMessage };
    }
  },
});
