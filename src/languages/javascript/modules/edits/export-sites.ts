import type { Fix } from "../../../source/edits.ts";
import { removeListItems } from "../../edits/remove-list-items.ts";
import { removeStatements } from "../../edits/remove-statement.ts";
import { isEffectFree } from "../../effects/effects.ts";
import type { JsFile, Node, NodeOfType } from "../../file.ts";
import type { Layout } from "../../formatting/layout.ts";
import type { Variable } from "../../scopes/scopes.ts";
import { boundNames, dottedName, memberReadFrom, nameOf } from "../../syntax/names.ts";
import { ancestor, keyName, variableOf } from "../../syntax/syntax.ts";

/** The code that exports one name. */
export interface ExportSite {
  /** `*` for `export *`. */
  name: string;
  /** More than one for overloads and merged declarations. */
  statements: Node[];
  /** For a name that shares its statement: its specifier, property or declarator, and all of them. */
  item?: { node: Node; list: Node[] };
  variable?: Variable | undefined;
  /** For a re-export. */
  from?: { specifier: string; imported: string };
}

export function exportSites(file: JsFile): ExportSite[] {
  const sites = new Map<string, ExportSite>();

  for (const site of [...file.program.body.flatMap((statement) => sitesIn(file, statement)), ...commonJsSites(file)]) {
    const key = site.name === "*" ? `*${site.from?.specifier}` : site.name;
    sites.set(key, { ...site, statements: [...(sites.get(key)?.statements ?? []), ...site.statements] });
  }
  return [...sites.values()];
}

/** Gives no fix if what is exported has an effect, or cannot be cut out cleanly. */
export function removeExport(file: JsFile, { statements, item, from }: ExportSite, layout: Layout): Fix | undefined {
  const evaluated = item ? [item.node] : statements.map(evaluatedPart);
  const isInert = (node: Node): boolean => node.type === "ExportSpecifier" || isEffectFree(file, node);
  if (!from && !evaluated.every(isInert)) return undefined;
  if (!item) return removeStatements(file, statements);
  if (statements.length > 1) return undefined;

  const { node, list } = item;
  if (list.length > 1) return removeListItems(file, list, [node], layout);
  return node.type === "Property" ? undefined : removeStatements(file, statements);
}

function evaluatedPart(statement: Node): Node {
  const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return expression?.type === "AssignmentExpression" ? expression.right : statement;
}

function sitesIn(file: JsFile, statement: Node): ExportSite[] {
  const statements = [statement];
  const lookUp = (name: string | undefined): Variable | undefined => file.scopes().top.set.get(name ?? "");

  if (statement.type === "ExportDefaultDeclaration")
    return [{ name: "default", statements, variable: lookUp(boundNames(statement.declaration)[0]) }];
  if (statement.type === "ExportAllDeclaration") {
    return statement.exported
      ? []
      : [{ name: "*", statements, from: { specifier: statement.source.value, imported: "*" } }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];

  const { declaration, specifiers, source } = statement;
  const listed = specifiers.map((node) => {
    const site = { name: nameOf(node.exported) ?? "", statements, item: { node, list: specifiers } };
    const local = nameOf(node.local) ?? "";
    return source
      ? { ...site, from: { specifier: source.value, imported: local } }
      : { ...site, variable: lookUp(local) };
  });
  const list = declaration?.type === "VariableDeclaration" ? declaration.declarations : [];
  const declared = boundNames(declaration).map((name) => {
    const node = list.find((declarator) => boundNames(declarator).includes(name));
    return { name, statements, variable: lookUp(name), ...(node && list.length > 1 && { item: { node, list } }) };
  });
  return [...listed, ...declared];
}

function commonJsSites(file: JsFile): ExportSite[] {
  const sites = file.program.body.flatMap((statement): ExportSite[] => {
    const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    return expression?.type === "AssignmentExpression" && expression.operator === "="
      ? assignedSites(file, statement, expression)
      : [];
  });
  if (sites.length === 0 || mayReadOwnExports(file)) return [];

  // One export may reach another through `this` or `exports`.
  const targets = new Set(sites.flatMap(({ statements }) => statements.map(({ start }) => start)));
  const members = new Set(
    file
      .nodes("MemberExpression")
      .filter(({ start }) => !targets.has(start))
      .map(keyName),
  );
  return sites.filter(({ name }) => !members.has(name) && name !== "__esModule");
}

function assignedSites(
  file: JsFile,
  statement: Node,
  { left, right }: NodeOfType<"AssignmentExpression">,
): ExportSite[] {
  const statements = [statement];
  const [, name] = /^(?:module\.)?exports\.([^.]+)$/.exec(dottedName(left)) ?? [];
  if (name !== undefined) return [{ name, statements, variable: variableOf(file, right) }];
  if (dottedName(left) !== "module.exports" || right.type !== "ObjectExpression") return [];

  return right.properties.flatMap((node) => {
    const key = keyName(node);
    if (node.type !== "Property" || key === undefined) return [];
    return { name: key, statements, item: { node, list: right.properties }, variable: variableOf(file, node.value) };
  });
}

function mayReadOwnExports(file: JsFile): boolean {
  const isAssigned = (node: Node): boolean =>
    node.parent?.type === "AssignmentExpression" &&
    node.parent.left === node &&
    node.parent.parent?.type === "ExpressionStatement";
  const isExports = (node: Node): boolean =>
    /^(module\.)?exports$/.test(dottedName(node)) &&
    !(node.parent?.type === "MemberExpression" && node.parent.property === node);
  const escapes = (node: Node): boolean => memberReadFrom(node) === undefined && !isAssigned(node);
  const isOutsideClass = (node: Node): boolean => !ancestor(node, ({ type }) => type === "ClassBody");

  return (
    file.nodes("Identifier", "MemberExpression").some((node) => isExports(node) && escapes(node)) ||
    file.nodes("ThisExpression").some((node) => escapes(node) && isOutsideClass(node))
  );
}
