import { defineRule } from "../../../analysis/rule.ts";
import type { Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName, identifierName } from "../../../languages/javascript/syntax/names.ts";
import { statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { isCleanup, swallowedErrorText, swallowingMessage } from "../common/design.ts";
import { excusesFailure, hasCommentNear } from "../common/explained.ts";

const expectedToFail = /^(require|resolve|parse|decodeURI(Component)?|URL|(l?stat|access|mkdir|realpath)(Sync)?)$/;

export const swallowedError = defineRule({
  ...swallowedErrorText,
  language: javascript,
  example: { path: "src/orders.js", before: "try {\n  await saveOrder(order);\n} catch (error) {}\n" },
  *check(file) {
    for (const statement of file.nodes("TryStatement")) {
      const { handler } = statement;
      if (!handler || !dropsError(handler) || excusesFailure(file, handler, statement) || isBestEffort(statement))
        continue;

      yield { span: { start: handler.start, end: handler.body.start + 1 }, message: swallowingMessage };
    }

    for (const call of file.nodes("CallExpression")) {
      if (dropsRejection(call) && !hasCommentNear(file, call)) {
        yield { span: call.arguments[0] ?? call, message: swallowingMessage };
      }
    }
  },
});

function isEmpty(body: Node | null): boolean {
  return body?.type === "BlockStatement" && body.body.length === 0;
}

// With no binding, or one marked as unused, `catch { return null; }` says that failing is one of the answers.
function dropsError({ param, body }: NodeOfType<"CatchClause">): boolean {
  const [first] = body.body;
  const isBound = /^[^_]/.test(identifierName(param));
  return !first || (isBound && first.type === "ReturnStatement" && isNothing(first.argument));
}

function isNothing(value: Node | null): boolean {
  return !value || identifierName(value) === "undefined" || (value.type === "Literal" && value.raw === "null");
}

function isBestEffort(statement: NodeOfType<"TryStatement">): boolean {
  const { block, handler, parent } = statement;
  const isLast = statementsIn(parent)?.at(-1) === statement && parent?.parent && "params" in parent.parent;
  const hasNextAttempt = !isLast && isEmpty(handler?.body ?? null);
  const isAttempt = (node: Node): boolean =>
    (node.type === "ReturnStatement" && hasNextAttempt) || node.type === "ImportExpression";
  const dropsParseError = Boolean(handler?.param) && isEmpty(handler?.body ?? null);
  const isExpectedToFail = (node: Node): boolean =>
    calledName(node) === "parse" ? !dropsParseError : expectedToFail.test(calledName(node)) || isFeatureTest(node);
  const cleanups = block.body.filter((each) => someNode(each, (node) => isCleanup(calledName(node))));

  return (
    someNode(block, isAttempt) ||
    cleanups.length * 2 >= block.body.length ||
    (block.body.length <= 2 && someNode(block, isExpectedToFail))
  );
}

// `promise.catch(() => {})` on a stored promise only marks it as handled; someone else awaits it.
function dropsRejection(call: NodeOfType<"CallExpression">): boolean {
  const [handler] = call.arguments;
  if (!handler || !("params" in handler) || calledName(call) !== "catch") return false;

  const user = call.parent?.type === "AwaitExpression" ? call.parent.parent : call.parent;
  if (!isEmpty(handler.body) && !(user?.type === "ExpressionStatement" && isNothing(handler.body))) return false;

  const source = call.callee.type === "MemberExpression" ? call.callee.object : undefined;
  return (
    source?.type === "CallExpression" && !isCleanup(calledName(source)) && !expectedToFail.test(calledName(source))
  );
}

// Reading or setting a property throws only where the environment forbids it.
function isFeatureTest(node: Node): boolean {
  return node.type === "AssignmentExpression" && !someNode(node, ({ type }) => type === "CallExpression");
}
