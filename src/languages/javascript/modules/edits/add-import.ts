import { type Edit, insert } from "../../../source/edits.ts";
import { endsLine, indentationAt, isOneLine, lineWith, startsLine } from "../../../source/lines.ts";
import { textOf } from "../../../source/span.ts";
import { attachedComments } from "../../comments/attached-comments.ts";
import { commentAfter, hasComments } from "../../comments/trivia.ts";
import { statementSpan } from "../../edits/remove-statement.ts";
import type { JsFile, Node } from "../../file.ts";
import { fits, type Layout } from "../../formatting/layout.ts";
import { requiredSpecifier } from "../../syntax/names.ts";

export interface WantedImport {
  name: string;
  specifier: string;
  syntax: "import" | "require";
}

/** Imports a name in the file's own style, after the imports that open it. No edit if that cannot be done neatly. */
export function addImport(file: JsFile, wanted: WantedImport, layout: Layout): Edit | undefined {
  const code = file.program.body.filter((each) => !(each.type === "ExpressionStatement" && each.directive));
  const firstOther = code.findIndex((statement) => specifierOf(statement) === undefined);
  const opening = code.slice(0, firstOther);

  const existing = code.filter((statement) => specifierOf(statement) === wanted.specifier);
  const list = existing.find((statement) => opening.includes(statement) && namesIn(statement).length > 0);
  if (list) return extendList(file, list, wanted.name, layout);

  const line = importLine(file, wanted, opening);
  if (existing.length > 0 || (layout.isEnforced && !fits(layout, line))) return undefined;

  const last = opening.at(-1);
  return last ? insertAfter(file, last, line) : insertBefore(file, code, line);
}

function specifierOf(statement: Node): string | undefined {
  if (statement.type === "ImportDeclaration") return statement.source.value;
  if (statement.type === "ExpressionStatement") return requiredSpecifier(statement.expression);

  const value = statement.type === "VariableDeclaration" ? statement.declarations[0]?.init : undefined;
  return requiredSpecifier(value?.type === "MemberExpression" ? value.object : value);
}

/** The items between the braces of a value import or a destructured `require`. */
function namesIn(statement: Node): Node[] {
  if (statement.type === "ImportDeclaration") {
    return statement.importKind === "type" ? [] : statement.specifiers.filter(({ type }) => type === "ImportSpecifier");
  }

  const [{ id, init } = {}] = statement.type === "VariableDeclaration" ? statement.declarations : [];
  const items = id?.type === "ObjectPattern" && init?.type === "CallExpression" ? id.properties : [];
  return items.every(({ type }) => type === "Property") ? items : [];
}

function extendList(file: JsFile, statement: Node, name: string, layout: Layout): Edit | undefined {
  const items = namesIn(statement);
  const last = items.at(-1);
  if (!last || hasComments(file, statement)) return undefined;

  const separator = startsLine(file.text, last.start) ? `,\n${indentationAt(file.text, last.start)}` : ", ";
  const sortKey = (item: Node): string => textOf(file, item).replace(/^type /, "");
  const next = items.find((item) => sortKey(item).localeCompare(name, "en") > 0);
  const edit = next ? insert(next.start, name + separator) : insert(last.end, separator + name);

  const isTooLong = isOneLine(file, statement) && !fits(layout, lineWith(file, edit, edit.text));
  return layout.isEnforced && isTooLong ? undefined : edit;
}

function importLine(file: JsFile, { name, specifier, syntax }: WantedImport, imports: Node[]): string {
  const strings = file
    .nodes("Literal")
    .filter(({ value, parent }) => typeof value === "string" && parent?.type !== "JSXAttribute");
  const quote = strings[0] ? file.text.charAt(strings[0].start) : '"';

  const sample = imports[0] ?? file.nodes("ReturnStatement", "ExpressionStatement")[0];
  const semicolon = !sample || textOf(file, statementSpan(file, sample)).endsWith(";") ? ";" : "";

  const braced = imports.flatMap(namesIn)[0];
  const names = braced && file.text[braced.start - 1] === "{" ? `{${name}}` : `{ ${name} }`;

  const source = quote + specifier + quote;
  return (syntax === "import" ? `import ${names} from ${source}` : `const ${names} = require(${source})`) + semicolon;
}

function insertAfter(file: JsFile, statement: Node, line: string): Edit | undefined {
  const { end } = statementSpan(file, statement);
  const offset = commentAfter(file, end)?.end ?? end;
  return endsLine(file.text, offset) ? insert(offset, `\n${line}`) : undefined;
}

function insertBefore(file: JsFile, [first, next]: Node[], line: string): Edit | undefined {
  const comments = first && attachedComments(file, { start: first.start, end: first.end }, first, next);
  if (!first || !comments || !startsLine(file.text, first.start)) return undefined;

  return insert(Math.min(first.start, ...comments.map(({ start }) => start)), `${line}\n\n`);
}
