import type { SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { qualifiedCallee } from "../scopes/imports.ts";
import { argumentsOf, fieldText, onlyChild } from "../syntax/syntax.ts";
import { isEffectFree } from "./effects.ts";

const printers = ["print", "pprint.pprint", "pprint.pp"];

/** Whether `statement` only prints to the standard output. A `print` that is given a file does not count. */
export function isEffectFreePrint(file: PyFile, statement: SyntaxNode): boolean {
  const call = statement.type === "expression_statement" ? onlyChild(statement) : undefined;
  if (call?.type !== "call" || !printers.includes(qualifiedCallee(file, call))) return false;

  const choosesStream = (value: SyntaxNode): boolean =>
    value.type === "keyword_argument" && ["file", "stream"].includes(fieldText(file, value, "name"));
  return argumentsOf(call).every((value) => !choosesStream(value) && isEffectFree(file, value, "lenient"));
}
