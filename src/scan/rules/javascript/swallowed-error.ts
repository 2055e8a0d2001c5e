import { defineRule } from "../../../analysis/rule.ts";
import type { Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { commentsIn } from "../../../languages/javascript/trivia.ts";
import { someNode } from "../../../languages/javascript/walk.ts";
import { aboutSwallowing, isCleanup, swallowingMessage } from "../common/design.ts";
import { isExplained } from "../common/explained.ts";
import { calledName } from "./syntax.ts";

const probes = /^(require|resolve|parse|decodeURI(Component)?|URL|(l?stat|access|mkdir|realpath)(Sync)?)$/;

export const swallowedError = defineRule({
  ...aboutSwallowing,
  language: javascript,
  example: { path: "src/orders.js", before: "try {\n  await saveOrder(order);\n} catch (error) {}\n" },
  *check(file) {
    for (const statement of file.nodes("TryStatement")) {
      const { handler, block } = statement;
      if (!handler || !isEmpty(handler.body) || commentsIn(file, handler).length > 0) continue;
      if (isExplained(file, { start: statement.start, end: statement.start }) || isBestEffort(block)) continue;

      yield { span: { start: handler.start, end: handler.body.start + 1 }, message: swallowingMessage };
    }

    for (const call of file.nodes("CallExpression")) {
      if (dropsRejection(call) && !isExplained(file, call)) {
        yield { span: call.arguments[0] ?? call, message: swallowingMessage };
      }
    }
  },
});

function isEmpty(body: Node | null): boolean {
  return body?.type === "BlockStatement" && body.body.length === 0;
}

function isBestEffort(block: NodeOfType<"BlockStatement">): boolean {
  const isAttempt = (node: Node): boolean =>
    node.type === "ReturnStatement" || node.type === "ImportExpression" || isCleanup(calledName(node));
  const isProbe = (node: Node): boolean => probes.test(calledName(node)) || isFeatureTest(node);

  return someNode(block, isAttempt) || (block.body.length <= 2 && someNode(block, isProbe));
}

// `promise.catch(() => {})` on a stored promise only marks it as handled; someone else awaits it.
function dropsRejection(call: NodeOfType<"CallExpression">): boolean {
  const [handler] = call.arguments;
  if (!handler || !("params" in handler) || !isEmpty(handler.body) || calledName(call) !== "catch") return false;

  const source = call.callee.type === "MemberExpression" ? call.callee.object : undefined;
  return source?.type === "CallExpression" && !isCleanup(calledName(source)) && !probes.test(calledName(source));
}

// Reading or setting a property throws only where the environment forbids it.
function isFeatureTest(node: Node): boolean {
  return node.type === "AssignmentExpression" && !someNode(node, ({ type }) => type === "CallExpression");
}
