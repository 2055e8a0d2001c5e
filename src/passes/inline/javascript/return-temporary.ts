import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isDirective } from "../../../languages/comments/directives.ts";
import { commentAfter, commentsAbove, hasComments, nextToken } from "../../../languages/javascript/comments/trivia.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import { fits, type Layout } from "../../../languages/javascript/formatting/layout.ts";
import { mayRejoin, replaceInLine } from "../../../languages/javascript/formatting/reflow.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { hasHiddenUse } from "../../../languages/javascript/scopes/usage.ts";
import { functionName } from "../../../languages/javascript/syntax/function-name.ts";
import {
  ancestor,
  type FunctionNode,
  isFunction,
  statementsIn,
  variableOf,
  withoutTypes,
} from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { keepsTypes } from "../../../languages/javascript/types/return-types.ts";
import { type Edit, replace } from "../../../languages/source/edits.ts";
import { indentationAt, isOneLine, lineWith } from "../../../languages/source/lines.ts";
import { type Span, textOf } from "../../../languages/source/span.ts";
import { anonymous } from "../../../languages/syntax/function-measures.ts";
import { addsNothing } from "../telling-names.ts";

type Declarator = NodeOfType<"VariableDeclarator">;

interface Temporary {
  name: string;
  declaration: Node;
  declarator: Declarator;
  init: Node;
  /** The initialiser with any parentheses around it. */
  value: Span;
  exit: Node;
}

export const returnTemporary = defineRule({
  id: "return-temporary",
  language: javascript,
  severity: "info",
  description: "A variable that is returned on the next line, under a name that says nothing.",
  example: {
    path: "src/area.js",
    before: "export function area(width, height) {\n  const result = width * height;\n  return result;\n}\n",
    after: "export function area(width, height) {\n  return width * height;\n}\n",
  },
  safety: [
    "The `return` is its only use and follows at once, so nothing is evaluated in another order. An `await` stays.",
    "A name that tells more than the names of the function and of the call that it holds stays, unless it is one word for a named function's only result.",
    "A type annotation goes only if the function declares the same return type.",
    "A function or class that takes its name from the variable, a `using` declaration and a commented pair stay.",
  ],
  commit: { subject: "return values directly", why: "Each variable was only returned, on the next line." },
  uses: { formatting },
  *check(file, uses): Iterable<Report> {
    for (const exit of file.nodes("ReturnStatement")) {
      const temporary = temporaryBefore(file, exit);
      if (!temporary || isCommented(file, temporary) || !isPointless(file, temporary)) continue;

      const edits = returnDirectly(file, temporary, uses.formatting.layoutOf(file.path));
      const span = { start: temporary.declaration.start, end: exit.end };
      const message = `\`${temporary.name}\` is only returned.`;
      yield { span, key: temporary.name, message, fix: edits && { edits, reliesOn: [span] } };
    }
  },
});

function temporaryBefore(file: JsFile, exit: NodeOfType<"ReturnStatement">): Temporary | undefined {
  if (exit.argument?.type !== "Identifier") return undefined;

  const siblings = statementsIn(exit.parent) ?? [];
  const declaration = siblings[siblings.indexOf(exit) - 1];
  if (declaration?.type !== "VariableDeclaration" || declaration.kind.endsWith("using")) return undefined;

  const [declarator, another] = declaration.declarations;
  const { name } = exit.argument;
  if (!declarator?.init || another || declarator.id.type !== "Identifier" || declarator.id.name !== name)
    return undefined;

  const value = { start: nextToken(file, nextToken(file, declarator.id.end) + 1), end: declarator.end };
  return { name, declaration, declarator, init: declarator.init, value, exit };
}

function isCommented(file: JsFile, { name, declaration, value, exit }: Temporary): boolean {
  const dependsOnVariable = (comment: Span): boolean => {
    const text = textOf(file, comment);
    return text.startsWith("/**") || isDirective(text) || text.includes(`\`${name}\``);
  };

  return (
    hasComments(file, { start: declaration.start, end: value.start }) ||
    hasComments(file, { start: value.end, end: exit.end }) ||
    commentAfter(file, exit.end) !== undefined ||
    commentsAbove(file, declaration.start).some(dependsOnVariable)
  );
}

function isPointless(file: JsFile, { name, declarator, init, exit }: Temporary): boolean {
  const owner = ancestor(exit, isFunction);
  const value = withoutTypes(init);
  if (!owner || isFunction(value) || value.type === "ClassExpression") return false;
  if (!addsNothing(name, [functionName(owner).name, sourceName(value)]) && !namesSoleResult(name, owner, exit))
    return false;

  const variable = variableOf(file, declarator.id);
  const isOnlyReturned =
    variable?.defs.length === 1 && variable.defs[0]?.node === declarator && variable.references.length === 2;
  return isOnlyReturned && !hasHiddenUse(file, variable) && keepsTypes(file, owner, declarator);
}

/** One word, such as `total` or `trimmed`, for the only result of a function whose own name already stands for that. */
function namesSoleResult(name: string, owner: FunctionNode, exit: Node): boolean {
  const isOtherExit = (node: Node): boolean => node.type === "ReturnStatement" && node !== exit;
  const body = exit.parent ?? exit;
  const isNamed = functionName(owner).name !== anonymous;
  return /^[a-z]+$/.test(name) && isNamed && body === owner.body && !someNode(body, isOtherExit, isFunction);
}

/** The name of the function or property that gives the value. */
function sourceName(node: Node): string {
  if (node.type === "AwaitExpression") return sourceName(node.argument);
  if (node.type === "CallExpression" || node.type === "NewExpression") return sourceName(node.callee);
  if (node.type === "MemberExpression") return sourceName(node.property);
  return node.type === "Identifier" ? node.name : "";
}

function returnDirectly(file: JsFile, temporary: Temporary, layout: Layout): Edit[] | undefined {
  const { declaration, init, value, exit } = temporary;
  const head = { start: declaration.start, end: value.start };
  const tail = { start: value.end - 1, end: exit.end };
  const lastCharacter = file.text.charAt(value.end - 1);
  if (!isOneLine(file, exit)) return undefined;

  const ending = file.text[exit.end - 1] === ";" ? ";" : "";
  const whole = { start: declaration.start, end: exit.end };
  const line = `return ${textOf(file, value)}${ending}`;
  const isOperation = /^(Binary|Logical)Expression$/.test(init.type) && init.start === value.start;

  if (isOneLine(file, value) && (isOneLine(file, head) || fits(layout, lineWith(file, whole, line)) || !isOperation)) {
    const edit = replaceInLine(file, layout, whole, line);
    return edit && [edit];
  }
  if (isOneLine(file, head)) {
    return keepsLayout(file, layout, head, value, ending)
      ? [replace(head, "return "), replace(tail, lastCharacter + ending)]
      : undefined;
  }
  if (!isOperation) return undefined;

  const opening = `return (\n${indentationAt(file.text, value.start)}`;
  const closing = `\n${indentationAt(file.text, declaration.start)})${ending}`;
  return [replace(head, opening), replace(tail, lastCharacter + closing)];
}

function keepsLayout(file: JsFile, layout: Layout, head: Span, value: Span, ending: string): boolean {
  const lines = `${indentationAt(file.text, head.start)}return ${textOf(file, value)}${ending}`.split("\n");
  return !layout.isEnforced || !mayRejoin(layout, lines, head.end - head.start - "return ".length, 0);
}
