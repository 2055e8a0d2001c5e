import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { argumentsOf, bodyWithoutDocstring, onlyChild } from "./syntax.ts";

interface Parameter {
  /** With its stars, as in `*args`; `*` and `/` for the separators. */
  name: string;
  node: SyntaxNode;
  fallback: SyntaxNode | undefined;
}

export function parametersOf(file: PyFile, definition: SyntaxNode): Parameter[] {
  const list = fieldOf(definition, "parameters");
  return (list ? namedChildren(list) : []).map((node) => {
    const name = node.type === "typed_parameter" ? node.children[0] : fieldOf(node, "name");
    return { name: textOf(file, name ?? node), node, fallback: fieldOf(node, "value") };
  });
}

/** The value of a function whose body is one `return`. */
export function onlyReturnedValue(definition: SyntaxNode): SyntaxNode | undefined {
  const [statement, ...rest] = bodyWithoutDocstring(definition);
  return statement?.type === "return_statement" && rest.length === 0 ? onlyChild(statement) : undefined;
}

/** Whether the call's arguments are exactly these parameters, in order. */
export function passesOn(file: PyFile, call: SyntaxNode, parameters: Parameter[]): boolean {
  const values = argumentsOf(call).map((node) => textOf(file, node));
  return values.length === parameters.length && parameters.every(({ name }, index) => name === values[index]);
}

export function isPositional(argument: SyntaxNode): boolean {
  return !["keyword_argument", "list_splat", "dictionary_splat"].includes(argument.type);
}
