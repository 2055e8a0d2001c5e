import { type Fix, insert, replace } from "../../../source/edits.ts";
import { indentationAt, isOneLine, lineWith, startsLine } from "../../../source/lines.ts";
import { type Span, textOf } from "../../../source/span.ts";
import { commentsAbove, hasComments, nextToken } from "../../comments/trivia.ts";
import { removeListItems } from "../../edits/remove-list-items.ts";
import { removeStatements, statementSpan } from "../../edits/remove-statement.ts";
import type { JsFile, Node } from "../../file.ts";
import { fits, type Layout } from "../../formatting/layout.ts";
import { isDeclarationFile } from "../resolve/paths.ts";
import type { ImportBinding, ImportSite } from "./import-sites.ts";

/** Deletes one name from an import that has others. */
export function removeBinding(
  file: JsFile,
  site: ImportSite,
  { node }: ImportBinding,
  layout: Layout,
): Fix | undefined {
  const all = site.bindings.map((binding) => binding.node);
  const listed = all.filter(({ type }) => type === "ImportSpecifier" || type === "Property");
  if (listed.includes(node) && listed.length > 1) return removeListItems(file, listed, [node], layout);

  const [first, second] = all;
  if (!first || !second) return undefined;

  const fix = node === first ? withoutDefault(file, site, first, listed, layout) : onlyDefault(file, site, first);
  return fix && { ...fix, reliesOn: [site.statement] };
}

/** Deletes the whole import. A file's last import gives way to `export {}`, so that the file stays a module. */
export function removeImport(file: JsFile, site: ImportSite, layout: Layout, isAlwaysModule: boolean): Fix | undefined {
  const { statement, declaration } = site;
  if (statement.type === "VariableDeclaration" && statement.declarations.length > 1) {
    return removeListItems(file, statement.declarations, [declaration], layout);
  }

  const fix = removeStatements(file, [statement], { staysModule: isAlwaysModule });
  if (fix) return fix;

  // In a declaration file, `export {}` also stops the other declarations from being exported.
  const isAugmentation = (node: Node): boolean =>
    node.type === "TSModuleDeclaration" && (node.global || node.id.type === "Literal");
  if (isDeclarationFile(file.path) && !file.program.body.every((node) => node === statement || isAugmentation(node)))
    return undefined;

  const isOnlyDeletion = removeStatements(file, [statement], { staysModule: true })?.edits.length === 1;
  return isOnlyDeletion ? rewrite(file, statement, `export {}${terminatorOf(file, statement)}`) : undefined;
}

/** Makes the statement load its module and bind nothing. */
export function loadOnly(file: JsFile, site: ImportSite): Fix | undefined {
  const { statement } = site;
  const isAlone =
    statement.type === "ImportDeclaration" ||
    (statement.type === "VariableDeclaration" && statement.declarations.length === 1);
  return isAlone && commentsAbove(file, statement.start).every(isProse)
    ? rewrite(file, statement, bareImport(file, site))
    : undefined;
}

/** Puts an import that only loads the module before the statement. */
export function addLoad(file: JsFile, site: ImportSite): Fix | undefined {
  const { statement } = site;
  if (statement.type !== "ImportDeclaration" || !startsLine(file.text, statement.start)) return undefined;

  const start = commentsAbove(file, statement.start).find((comment) => !isProse(comment))?.start ?? statement.start;
  return {
    edits: [insert(start, `${bareImport(file, site)}\n${indentationAt(file.text, start)}`)],
    reliesOn: [statement],
  };
}

function isProse({ value }: { value: string }): boolean {
  return !/@ts-(expect-error|ignore)|-next-line|-ignore\b/.test(value);
}

function bareImport(file: JsFile, { statement, source }: ImportSite): string {
  if (statement.type !== "ImportDeclaration") return textOf(file, source) + terminatorOf(file, statement);
  return `import ${file.text.slice(source.start, statementSpan(file, statement).end)}`;
}

function terminatorOf(file: JsFile, statement: Node): string {
  return file.text[statementSpan(file, statement).end - 1] === ";" ? ";" : "";
}

function rewrite(file: JsFile, statement: Node, text: string): Fix | undefined {
  return replaceUncommented(file, statementSpan(file, statement), text);
}

function withoutDefault(file: JsFile, site: ImportSite, first: Node, listed: Node[], layout: Layout): Fix | undefined {
  const rest = nextToken(file, nextToken(file, first.end) + 1);
  const head = { start: first.start, end: site.source.start };
  const padding = /import (\w+, )?\{\w/.test(file.text) ? "" : " ";
  const oneLine = `{${padding}${listed.map((node) => textOf(file, node)).join(", ")}${padding}} from `;

  // With the default name gone, a formatter may put the list back on one line.
  const isPlainName = listed.length === 1 && !/\sas\s/.test(oneLine);
  const collapses =
    listed.length > 0 &&
    !isOneLine(file, head) &&
    !hasComments(file, head) &&
    (isPlainName || fits(layout, lineWith(file, head, oneLine)));
  return collapses
    ? { edits: [replace(head, oneLine)] }
    : replaceUncommented(file, { start: first.start, end: rest }, "");
}

function onlyDefault(file: JsFile, { source }: ImportSite, first: Node): Fix | undefined {
  return replaceUncommented(file, { start: first.end, end: source.start }, " from ");
}

function replaceUncommented(file: JsFile, span: Span, text: string): Fix | undefined {
  return hasComments(file, span) ? undefined : { edits: [replace(span, text)] };
}
