import { defineRule } from "../../../analysis/rule.ts";
import type { Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName, identifierName } from "../../../languages/javascript/syntax/names.ts";
import { dynamicEvalText, evalMessage, hole } from "../common/injection.ts";
import { builtString } from "./built-string.ts";

const globalEval = new Set(["eval", "window", "globalThis", "global"]);

export const dynamicEval = defineRule({
  ...dynamicEvalText,
  language: javascript,
  example: { path: "src/calculate.js", before: "export const calculate = (formula) => eval(formula);\n" },
  *check(file) {
    for (const call of file.nodes("CallExpression")) {
      if (codeRunBy(call).some((code) => builtString(code, file).includes(hole)))
        yield { span: call.callee, message: evalMessage };
    }
  },
});

// A function that is made and kept is a compiler's output. One that is called on the spot is `eval` by another name.
function codeRunBy(call: NodeOfType<"CallExpression">): Node[] {
  const { callee } = call;
  if (calledName(callee) === "Function" && "arguments" in callee)
    return call.arguments.length === 0 ? callee.arguments.slice(-1) : [];

  const owner = identifierName(callee.type === "MemberExpression" ? callee.object : callee);
  const isEval = calledName(call) === "eval" && globalEval.has(owner);
  return isEval || calledName(call) === "runInThisContext" ? call.arguments.slice(0, 1) : [];
}
