import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { aboutEval, evalMessage, hole } from "../common/injection.ts";
import { builtString } from "./built-string.ts";
import { calledName, nameOf } from "./syntax.ts";

const globalEval = new Set(["eval", "window", "globalThis", "global"]);

export const dynamicEval = defineRule({
  ...aboutEval,
  language: javascript,
  example: { path: "src/calculate.js", before: "export const calculate = (formula) => eval(formula);\n" },
  *check(file) {
    for (const call of file.nodes("CallExpression")) {
      const [code] = call.arguments;
      if (!code || calledName(call) !== "eval") continue;

      const isBuiltIn = globalEval.has(
        nameOf(call.callee.type === "MemberExpression" ? call.callee.object : call.callee),
      );
      if (isBuiltIn && builtString(code, file).includes(hole)) yield { span: call.callee, message: evalMessage };
    }
  },
});
