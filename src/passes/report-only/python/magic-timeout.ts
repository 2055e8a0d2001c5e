import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { argumentsOf, calledName, enclosing } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { magicTimeoutText, shortestMagicWaitMs, timeoutMessage } from "../common/design.ts";
import { hasCommentNear } from "../common/explained.ts";

export const magicTimeout = defineRule({
  ...magicTimeoutText,
  language: python,
  example: { path: "shop/start.py", before: "server.start()\ntime.sleep(3)\n" },
  *check(file) {
    for (const call of file.nodes("call")) {
      const [duration] = calledName(file, call) === "sleep" ? argumentsOf(call) : [];
      const seconds = duration ? Number(textOf(file, duration)) : Number.NaN;
      if (!duration || !(seconds * 1000 >= shortestMagicWaitMs) || hasCommentNear(file, call)) continue;

      const isPolling = seconds <= 1 && (enclosing(call, "while_statement") ?? enclosing(call, "for_statement"));
      if (!isPolling) yield { span: duration, message: timeoutMessage(`${seconds} s`) };
    }
  },
});
