import type { PyFile } from "../../../languages/python/language.ts";
import { argumentsOf, bodyOf, fieldText, onlyChild } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { ancestorsOf } from "../../../languages/syntax/trees.ts";
import { namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import type { Log } from "../traces.ts";
import { conditionsOf, ownersOf } from "./surroundings.ts";

export function describeLog(file: PyFile, statement: SyntaxNode): Log {
  const values: string[] = [];
  const printed = argumentsOf(onlyChild(statement) ?? statement).filter(({ type }) => type !== "keyword_argument");

  return {
    message: printed.map((value) => render(file, value, values)).join(" "),
    values,
    owners: ownersOf(file, statement),
    conditions: conditionsOf(file, statement),
    handlesError: ancestorsOf(statement).some(({ type }) => type.startsWith("except")),
    interruptsComputation: interruptsComputation(statement),
  };
}

function render(file: PyFile, node: SyntaxNode, values: string[]): string {
  const isJoin = node.type === "binary_operator" && ["+", "%"].includes(fieldText(file, node, "operator"));
  const isFormatCall = node.type === "call" && /^["'].*\.format$/s.test(fieldText(file, node, "function"));

  if (node.type === "string_content") return textOf(file, node).replace(/\\[nt]/g, " ");
  if (node.type === "string_start" || node.type === "string_end") return "";
  if (isJoin || node.type === "string" || node.type === "concatenated_string") {
    return namedChildren(node)
      .map((part) => render(file, part, values))
      .join("");
  }
  if (isFormatCall) {
    values.push(...argumentsOf(node).map((value) => textOf(file, value)));
    return fieldText(file, node, "function").slice(1, -"'.format".length);
  }

  values.push(node.type === "interpolation" ? fieldText(file, node, "expression") : textOf(file, node));
  return "{}";
}

function interruptsComputation(statement: SyntaxNode): boolean {
  const around = ancestorsOf(statement);
  const depth = around.findIndex(({ type }) => type === "function_definition");
  const owner = around[depth];
  const last = owner && bodyOf(owner).at(-1);
  const isConditional = around.slice(0, depth).some(({ type }) => type === "if_statement" || type === "case_clause");

  const result = last?.type === "return_statement" ? onlyChild(last) : undefined;
  return result !== undefined && !["integer", "true", "false", "none"].includes(result.type) && !isConditional;
}
