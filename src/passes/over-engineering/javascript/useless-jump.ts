import { defineRule, type Report } from "../../../analysis/rule.ts";
import { hasComments, previousTokenEnd } from "../../../languages/javascript/comments/trivia.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { alwaysJumps } from "../../../languages/javascript/syntax/control-flow.ts";
import { isFunction } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { textOf } from "../../../languages/source/span.ts";

export const uselessJump = defineRule({
  id: "useless-jump",
  language: javascript,
  severity: "info",
  description: "A bare `return` that ends a function, or a `continue` that ends a loop.",
  example: {
    path: "src/queue.js",
    before: "export function add(queue, job) {\n  queue.push(job);\n  return;\n}\n",
    after: "export function add(queue, job) {\n  queue.push(job);\n}\n",
  },
  safety: [
    "It is the last statement of the body itself, not its only one, and has no comment.",
    "A `return` stays in a getter, and in a function that returns a value elsewhere or declares that it does.",
  ],
  commit: { subject: "remove jumps that go nowhere", why: "Each stood where its function or loop body ends anyway." },
  *check(file): Iterable<Report> {
    for (const jump of file.nodes("ReturnStatement", "ContinueStatement")) {
      const fix = goesNowhere(file, jump) && removeStatements(file, [jump]);
      const keyword = jump.type === "ReturnStatement" ? "return" : "continue";
      if (fix) yield { span: jump, message: `This \`${keyword}\` changes nothing.`, fix };
    }
  },
});

function goesNowhere(file: JsFile, jump: NodeOfType<"ReturnStatement" | "ContinueStatement">): boolean {
  const body = jump.parent;
  const isBare = jump.type === "ReturnStatement" ? !jump.argument : !jump.label;
  if (!isBare || body?.type !== "BlockStatement" || body.body.at(-1) !== jump || !body.parent) return false;
  if (hasComments(file, { start: previousTokenEnd(file, jump.start), end: body.end })) return false;

  const endsBody =
    jump.type === "ReturnStatement" ? isProcedure(file, body.parent) : /^(For|While|DoWhile)/.test(body.parent.type);
  return endsBody && !body.body.slice(0, -1).some(alwaysJumps);
}

function isProcedure(file: JsFile, owner: Node): boolean {
  if (!isFunction(owner) || !owner.body || (owner.parent && "kind" in owner.parent && owner.parent.kind === "get"))
    return false;

  const returnsValue = (node: Node): boolean => node.type === "ReturnStatement" && node.argument !== null;
  const declaresValue = owner.returnType && !/^:\s*(void|Promise<void>)$/.test(textOf(file, owner.returnType));
  return !declaresValue && !someNode(owner.body, returnsValue, isFunction);
}
