import { type Fix, replace } from "../../source/edits.ts";
import { endsLine, indentationAt, startsLine } from "../../source/lines.ts";
import { contains, type Span, textOf } from "../../source/span.ts";
import { commentsIn, nextToken, previousTokenEnd } from "../comments/trivia.ts";
import type { JsFile, Node } from "../file.ts";
import type { Layout } from "../formatting/layout.ts";
import { mayRejoin } from "../formatting/reflow.ts";
import type { Variable } from "../scopes/scopes.ts";
import { hasHiddenUse } from "../scopes/usage.ts";
import { isGlobalScript } from "../syntax/module-kind.ts";
import { statementsIn } from "../syntax/syntax.ts";
import { continuesLine } from "./remove-statement.ts";

/** Puts the statements of `body` in place of `statement`, which holds it, if names and layout stay right. */
export function unwrapBlock(file: JsFile, statement: Node, body: Node, layout: Layout): Fix | undefined {
  const { parent } = statement;
  const statements = body.type === "BlockStatement" ? body.body : [body];
  if (!parent || !statementsIn(parent) || !fitsBetweenNeighbours(file, statement, statements)) return undefined;

  const declared = blockVariables(file, body);
  if (!declared.every((variable) => canMoveOut(file, variable, parent))) return undefined;

  const content = body.type === "BlockStatement" ? trimmed(file, { start: body.start + 1, end: body.end - 1 }) : body;
  const text = outdented(file, content, indentationAt(file.text, statement.start), layout);
  if (text === undefined) return undefined;

  // Another block in the same list may declare the same name.
  const neighbours = { start: previousTokenEnd(file, statement.start) - 1, end: nextToken(file, statement.end) + 1 };
  return { edits: [replace(statement, text)], reliesOn: [declared.length > 0 ? parent : neighbours] };
}

function fitsBetweenNeighbours(file: JsFile, statement: Node, statements: Node[]): boolean {
  const { text } = file;
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last || !startsLine(text, statement.start) || !endsLine(text, statement.end)) return false;
  if (statements.some(({ type }) => type === "FunctionDeclaration") || /["']/.test(text.charAt(first.start)))
    return false;

  const following = nextToken(file, statement.end);
  const joinsPrevious =
    continuesLine(file, first.start) && !/[;{]/.test(text.charAt(previousTokenEnd(file, statement.start) - 1));
  const joinsNext = text[last.end - 1] !== ";" && continuesLine(file, following);
  return !joinsPrevious && !joinsNext;
}

function blockVariables(file: JsFile, body: Node): Variable[] {
  const scope = file.scopes().scopeAt(body);
  return scope.block === body ? scope.variables : [];
}

function canMoveOut(file: JsFile, variable: Variable, parent: Node): boolean {
  const { name, defs } = variable;
  const outer = file.scopes().scopeAt(parent);
  const isDisposed = defs.some(({ parent }) => parent?.type === "VariableDeclaration" && parent.kind.endsWith("using"));
  const becomesGlobal = parent.type === "Program" && isGlobalScript(file);
  if (isDisposed || becomesGlobal || parent.type === "SwitchCase" || hasHiddenUse(file, variable)) return false;

  // A name from outside the function may be hidden, as long as nothing here means it.
  const isTaken = file.scopes().lookUp(name, parent)?.scope.variableScope === outer.variableScope;
  return !isTaken && !outer.through.some((use) => use.identifier.name === name);
}

function trimmed(file: JsFile, span: Span): Span {
  const text = textOf(file, span);
  return { start: span.end - text.trimStart().length, end: span.start + text.trimEnd().length };
}

function outdented(file: JsFile, content: Span, indentation: string, layout: Layout): string | undefined {
  const current = indentationAt(file.text, content.start);
  const lines = textOf(file, content).split("\n");
  const isCommentOnBrace =
    commentsIn(file, content)[0]?.start === content.start && !startsLine(file.text, content.start);
  if (isCommentOnBrace || (lines.length > 1 && !startsLine(file.text, content.start))) return undefined;

  // The white space at the start of a line inside a string is part of its value.
  const strings = file.nodes("TemplateLiteral", "Literal").filter((node) => contains(content, node));
  let offset = content.start;
  const moved = lines.map((line) => {
    const isInString = strings.some(({ start, end }) => start < offset && offset < end);
    offset += line.length + 1;
    return !isInString && line.startsWith(current) ? indentation + line.slice(current.length) : line;
  });

  const saved = current.slice(indentation.length).replaceAll("\t", " ".repeat(layout.tabWidth)).length;
  if (layout.isEnforced && mayRejoin(layout, moved.with(0, indentation + moved[0]), saved)) return undefined;
  return moved.join("\n");
}
