import { commentAfter } from "../../../languages/javascript/comments/trivia.ts";
import type { LogStatement } from "../../../languages/javascript/effects/logs.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { globalName, isFunction, keyName, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { ancestorsOf } from "../../../languages/syntax/trees.ts";
import type { Log } from "../traces.ts";
import { conditionsOf, ownersOf } from "./surroundings.ts";

export function describeLog(file: JsFile, statement: LogStatement): Log {
  const values: string[] = [];
  const message = statement.expression.arguments.map((value) => render(file, value, values)).join(" ");
  const isTaggedByComment = /^\W*debug(ging)?( log| line| only)?\W*$/i.test(
    commentAfter(file, statement.end)?.value ?? "",
  );

  return {
    message: isTaggedByComment ? `DEBUG: ${message}` : message,
    values,
    owners: ownersOf(file, statement),
    conditions: conditionsOf(file, statement),
    handlesError: ancestorsOf(statement).some(isErrorHandler),
    interruptsComputation: interruptsComputation(statement),
  };
}

function render(file: JsFile, node: Node, values: string[]): string {
  const renderPart = (part: Node | undefined): string => (part ? render(file, part, values) : "");

  if (node.type === "Literal") return String(node.value).replace(/^%c/, "");
  if (node.type === "TemplateLiteral") {
    return node.quasis.map(({ value }, index) => value.cooked + renderPart(node.expressions[index])).join("");
  }
  if (node.type === "BinaryExpression" && node.operator === "+") return renderPart(node.left) + renderPart(node.right);
  if (node.type === "ObjectExpression") return node.properties.map(renderPart).join(" ");
  if (node.type === "Property" && node.shorthand) return `${keyName(node)}: ${renderPart(node.value)}`;
  if (node.type === "CallExpression" && globalName(file, node.callee) === "JSON.stringify") {
    // Bare JSON on the standard output is usually there for another program to read.
    return `json ${renderPart(node.arguments[0])}`;
  }

  values.push(textOf(file, node));
  return "{}";
}

function isErrorHandler(node: Node): boolean {
  if (node.type !== "CallExpression") return node.type === "CatchClause";

  const [event] = node.arguments;
  const isErrorEvent = event?.type === "Literal" && /error|uncaught|unhandled/i.test(String(event.value));
  return isErrorEvent || keyName(node.callee) === "catch";
}

function interruptsComputation(statement: Node): boolean {
  const around = ancestorsOf(statement);
  const owner = around.findIndex(isFunction);
  const last = statementsIn(around[owner - 1])?.at(-1);
  const isConditional = around.slice(0, owner).some(({ type }) => type === "IfStatement" || type === "SwitchCase");

  const result = last?.type === "ReturnStatement" ? last.argument : undefined;
  return Boolean(result) && result?.type !== "Literal" && !isConditional;
}
