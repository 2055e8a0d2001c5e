import { isEffectFree } from "../python/effects.ts";
import { qualifiedCallee } from "../python/imports.ts";
import type { PyFile } from "../python/language.ts";
import { argumentsOf, fieldText, onlyChild } from "../python/syntax.ts";
import type { SyntaxNode } from "../tree-sitter.ts";

const printers = ["print", "pprint.pprint", "pprint.pp"];

/** Whether `statement` only prints to the standard output. A `print` that is given a file does not count. */
export function isEffectFreePrint(file: PyFile, statement: SyntaxNode): boolean {
  const call = statement.type === "expression_statement" ? onlyChild(statement) : undefined;
  if (call?.type !== "call" || !printers.includes(qualifiedCallee(file, call))) return false;

  const choosesStream = (value: SyntaxNode): boolean =>
    value.type === "keyword_argument" && ["file", "stream"].includes(fieldText(file, value, "name"));
  return argumentsOf(call).every((value) => !choosesStream(value) && isEffectFree(file, value, "lenient"));
}
