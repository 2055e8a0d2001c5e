import { type Fix, replace } from "../../source/edits.ts";
import { startsLine } from "../../source/lines.ts";
import type { Span } from "../../source/span.ts";
import { hasComments, nextToken, previousTokenEnd } from "../comments/trivia.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import type { Layout } from "../formatting/layout.ts";
import { replaceInLine } from "../formatting/reflow.ts";
import { ancestor } from "../syntax/syntax.ts";
import { continuesLine } from "./remove-statement.ts";

const takesAnyValue =
  /^(ReturnStatement|IfStatement|VariableDeclarator|AssignmentExpression|ArrayExpression|JSXExpressionContainer|ArrowFunctionExpression|Property|PropertyDefinition)$/;

/** Puts one line of `text` in place of an expression that stands where any value can, so that precedence plays no part. */
export function replaceValue(file: JsFile, layout: Layout, node: Node, text: string): Fix | undefined {
  const { parent } = node;
  if (!parent || !canHold(parent, node, text) || hasComments(file, node)) return undefined;

  // Whether a formatter breaks after `=` or inside the value depends on the kind of value.
  const hangsFromOperator =
    startsLine(file.text, node.start) && /[=:]/.test(file.text.charAt(previousTokenEnd(file, node.start) - 1));
  if (layout.isEnforced && hangsFromOperator) return undefined;

  const isResult = parent.type === "ArrowFunctionExpression" || parent.type === "ReturnStatement";
  const span = isResult ? withParentheses(file, node) : node;
  const needsSpace = /[\w$]/.test(file.text.charAt(span.start - 1));
  const edit = replaceInLine(file, layout, span, needsSpace ? ` ${text}` : text);
  return edit && { edits: [edit] };
}

export function removeElse(file: JsFile, { consequent, end }: NodeOfType<"IfStatement">): Fix | undefined {
  const following = nextToken(file, end);
  const keyword = nextToken(file, consequent.end);

  // Without this `else`, one that follows would belong to this `if`.
  const adoptsElse = /^else\b/.test(file.text.slice(following, following + "else".length + 1));
  const joinsNext =
    consequent.type !== "BlockStatement" && (continuesLine(file, following) || file.text[consequent.end - 1] !== ";");
  if (
    adoptsElse ||
    joinsNext ||
    hasComments(file, { start: consequent.end, end: nextToken(file, keyword + "else".length) })
  )
    return undefined;

  return { edits: [replace({ start: consequent.end - 1, end }, file.text.charAt(consequent.end - 1))] };
}

function canHold(parent: Node, node: Node, text: string): boolean {
  const isArgument = "arguments" in parent && parent.arguments.some((argument) => argument === node);
  if (!isArgument && !takesAnyValue.test(parent.type)) return false;

  // In the head of a `for`, a bare `in` would make it another kind of loop.
  const startsLoop = (each: Node): boolean => each.parent?.type === "ForStatement" && each.parent.init === each;
  if (/\bin\b/.test(text) && ancestor(node, startsLoop)) return false;

  const wouldOpenBlock = parent.type === "ArrowFunctionExpression" && text.startsWith("{");
  return !wouldOpenBlock;
}

function withParentheses(file: JsFile, node: Span): Span {
  const span = { start: previousTokenEnd(file, node.start) - 1, end: nextToken(file, node.end) + 1 };
  const isWrapped = file.text[span.start] === "(" && file.text[span.end - 1] === ")";
  return isWrapped && !hasComments(file, span) ? span : node;
}
