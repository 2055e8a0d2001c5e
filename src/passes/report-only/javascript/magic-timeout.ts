import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName } from "../../../languages/javascript/syntax/names.ts";
import { magicTimeoutText, shortestMagicWaitMs, timeoutMessage } from "../common/design.ts";
import { hasCommentNear } from "../common/explained.ts";

const waits = new Set(["setTimeout", "setInterval", "sleep", "delay", "wait", "waitForTimeout"]);

export const magicTimeout = defineRule({
  ...magicTimeoutText,
  language: javascript,
  example: { path: "src/start.js", before: "await new Promise((resolve) => setTimeout(resolve, 3000));\n" },
  *check(file) {
    for (const call of file.nodes("CallExpression")) {
      const duration = call.arguments.at(-1);
      if (duration?.type !== "Literal" || typeof duration.value !== "number" || !waits.has(calledName(call))) continue;

      const isOneSecondTick = calledName(call) === "setInterval" && duration.value === 1000;
      if (duration.value < shortestMagicWaitMs || isOneSecondTick) continue;
      if (hasCommentNear(file, duration) || hasCommentNear(file, call.callee)) continue;

      yield { span: duration, message: timeoutMessage(`${duration.value} ms`) };
    }
  },
});
