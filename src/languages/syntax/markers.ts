import { type Edit, insert } from "../source/edits.ts";
import { startsLine } from "../source/lines.ts";
import type { Span } from "../source/span.ts";
import { ancestors, type Code, descendants, hasToken, isToken, namedIn } from "./code.ts";
import { isFunction, isLiteral, isStatement, isStatementList } from "./kinds.ts";
import type { View } from "./view.ts";

/** A piece of code that runs or does not run as a whole, leaving aside the markers inside it. */
export interface Marker extends Span {
  /** `statement` stands in a list, `body` is a statement without braces, and `entry` a function being called. */
  kind: "statement" | "body" | "expression" | "entry";
  node: Code;
}

/** Code to put around a node. */
export interface Wrapping {
  node: Code;
  open: string;
  close?: string;
}

/** The number that stands for loading the file. Markers are numbered by their index. */
export const loaded = -1;

const notExecuted =
  /^(Import\w+|Export(All|Named)Declaration|FunctionDeclaration|TS(?!Enum|Module)\w+|EmptyStatement|SwitchCase|future_import_statement|case_clause|pass_statement|global_statement|nonlocal_statement)$/;
const hasBodies = /^(If|For|ForIn|ForOf|While|DoWhile|With)Statement$/;
const shortCircuit = /^(LogicalExpression|boolean_operator)$/;
const comprehension = /_comprehension$|^generator_expression$/;

/** In source order, outer ones first. What lies outside them all only declares, and needs the file to be loaded. */
export function markersIn(view: View): Marker[] {
  return descendants(view.root).flatMap((node) => {
    const kinds = [kindOf(view, node), isEntered(node) ? ("entry" as const) : undefined];
    return kinds.flatMap((kind) => (kind ? { kind, node, start: node.start, end: node.end } : []));
  });
}

/** The block whose first statement shows that a function was called. */
export function bodyBlockOf(fn: Code): Code | undefined {
  return fn.children.find((child) => child.field === "body" && isStatementList(child));
}

/** Insertions at one offset keep their order: first the ends, innermost first, then the starts, outermost first. */
export function editsOf(wrappings: Wrapping[]): Edit[] {
  const ends = wrappings.flatMap(({ node, close }) => (close ? insert(node.end, close) : [])).reverse();
  return [...ends, ...wrappings.map(({ node, open }) => insert(node.start, open))];
}

function kindOf(view: View, node: Code): Marker["kind"] | undefined {
  const { parent, field } = node;
  if (!parent || !node.isNamed) return undefined;
  if (isStatement(node)) return isExecuted(view, node) ? "statement" : undefined;

  const isBody = hasBodies.test(parent.type) && /^(body|consequent|alternate)$/.test(field ?? "");
  if (isBody) return node.type === "BlockStatement" ? undefined : "body";
  return isConditional(node, parent) && !isInType(node) ? "expression" : undefined;
}

function isExecuted(view: View, statement: Code): boolean {
  const { type, parent } = statement;
  if (notExecuted.test(type) || parent?.type === "ClassBody") return false;

  // Directives must stay first, and `...` stands for a body that is never meant to run.
  const [only] = namedIn(statement);
  const isInert =
    /^expression_?statement$/i.test(type) && only !== undefined && (isLiteral(only) || only.type === "ellipsis");
  return !isInert && !isInType(statement) && (view.language !== "python" || isMarkable(view, statement));
}

function isMarkable({ file }: View, statement: Code): boolean {
  return startsLine(file.text, statement.start) || !statement.children.some(isStatementList);
}

function isEntered(node: Code): boolean {
  const block = isFunction(node) ? bodyBlockOf(node) : undefined;
  const isAbstract =
    block !== undefined && namedIn(block).every((statement) => /^(pass|\.\.\.)$/.test(onlyToken(statement)));
  return block !== undefined && !isAbstract;
}

function onlyToken(node: Code): string {
  const [child, ...rest] = node.children;
  return isToken(node) ? node.form : child && rest.length === 0 ? onlyToken(child) : "";
}

function isConditional(node: Code, parent: Code): boolean {
  const { field } = node;
  if (isFunction(parent)) return field === "body" && !isStatementList(node);
  if (shortCircuit.test(parent.type)) return field === "right";
  if (comprehension.test(parent.type)) return field === "body" && node.type !== "pair";

  switch (parent.type) {
    case "ConditionalExpression":
      return field !== "test";
    case "conditional_expression":
      return namedIn(parent)[1] !== node;
    case "AssignmentExpression":
      return field === "right" && /^(\|\||&&|\?\?)=$/.test(parent.children[1]?.form ?? "") && !isFunction(node);
    // A function or class takes its name from these places, and a literal its type.
    case "AssignmentPattern":
      return field === "right" && !isFunction(node) && node.type !== "ClassExpression";
    case "PropertyDefinition":
      return field === "value" && !isFunction(node) && !isLiteral(node) && !hasToken(parent, "static");
    case "pair":
      return field === "value" && comprehension.test(parent.parent?.type ?? "");
    case "if_clause":
      return true;
    case "elif_clause":
      return field === "condition";
    default:
      return field === "arguments" && node.type !== "SpreadElement" && followsOptionalAccess(parent);
  }
}

function followsOptionalAccess(call: Code): boolean {
  const callee = call.children.find(({ field }) => field === "callee" || field === "object");
  return hasToken(call, "?.") || (callee !== undefined && followsOptionalAccess(callee));
}

function isInType(node: Code): boolean {
  return ancestors(node).some(
    (each) => each.type === "type" || (each.type.startsWith("TS") && hasToken(each, "declare")),
  );
}
