import { nameSet } from "../../../utils/name-set.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { qualifiedCallee } from "../scopes/imports.ts";
import { scopesOf, soleBinding } from "../scopes/scopes.ts";
import { calledName, fieldText, withoutParentheses } from "../syntax/syntax.ts";

type BuiltinType = "bool" | "number" | "text" | "collection" | "none";

const typesByNode: Record<string, BuiltinType> = {
  true: "bool",
  false: "bool",
  not_operator: "bool",
  none: "none",
  integer: "number",
  float: "number",
  string: "text",
  concatenated_string: "text",
  list: "collection",
  tuple: "collection",
  set: "collection",
  dictionary: "collection",
  list_comprehension: "collection",
  set_comprehension: "collection",
  dictionary_comprehension: "collection",
};

const results: [BuiltinType, ReadonlySet<string>][] = [
  ["bool", nameSet("bool isinstance issubclass callable hasattr any all os.path.exists os.path.isfile os.path.isdir")],
  ["number", nameSet("len int float ord id hash time.time time.monotonic time.perf_counter")],
  ["text", nameSet("str repr chr")],
  ["collection", nameSet("list tuple set frozenset dict sorted")],
];

// `float` and `bool` are left out: what is passed for them is often a NumPy scalar, or merely truthy.
const trustedAnnotations: [BuiltinType, RegExp][] = [
  ["number", /^int$/],
  ["text", /^(str|bytes)$/],
  ["collection", /^(list|dict|set|tuple|frozenset|List|Dict|Set|Tuple)(\[[^|]*\])?$/],
];

const textTests = /^(startswith|endswith|is(alnum|alpha|ascii|decimal|digit|identifier|lower|numeric|space|upper))$/;
const textTransforms = /^([lr]?strip|lower|upper|casefold|title|replace|join|format)$/;
const alwaysBoolean = new Set(["is", "is not", "in", "not in"]);
const maxHops = 8;

/** The kind of built-in value that an expression is sure to give, if any. Such values overload no operator. */
export function builtinTypeOf(file: PyFile, expression: SyntaxNode | undefined, hops = 0): BuiltinType | undefined {
  if (!expression || hops > maxHops) return undefined;

  const node = withoutParentheses(expression);
  const typeOf = (inner: SyntaxNode | undefined): BuiltinType | undefined => builtinTypeOf(file, inner, hops + 1);

  switch (node.type) {
    case "identifier":
      return typeOfName(file, node, typeOf);
    case "call":
      return typeOfCall(file, node, typeOf);
    case "comparison_operator":
      return comparesPlainly(node, typeOf) ? "bool" : undefined;
    case "boolean_operator":
      return commonType(namedChildren(node).map(typeOf));
    case "binary_operator":
    case "unary_operator": {
      const type = commonType(namedChildren(node).map(typeOf));
      return type === "bool" ? undefined : type;
    }
    default:
      return typesByNode[node.type];
  }
}

export function operatorsOf(comparison: SyntaxNode): string[] {
  return comparison.children.filter(({ field }) => field === "operators").map(({ type }) => type);
}

type TypeOf = (node: SyntaxNode | undefined) => BuiltinType | undefined;

function commonType(types: (BuiltinType | undefined)[]): BuiltinType | undefined {
  return new Set(types).size === 1 ? types[0] : undefined;
}

function comparesPlainly(comparison: SyntaxNode, typeOf: TypeOf): boolean {
  return operatorsOf(comparison).every((each) => alwaysBoolean.has(each)) || namedChildren(comparison).every(typeOf);
}

function typeOfName(file: PyFile, name: SyntaxNode, typeOf: TypeOf): BuiltinType | undefined {
  const variable = scopesOf(file).variableOf(name);
  const binding = soleBinding(variable);
  const holder = binding?.node.parent;
  if (!holder || variable?.scope.kind !== "function") return undefined;
  if (binding.kind === "assignment") return typeOf(fieldOf(holder, "right"));

  const fallback = fieldOf(holder, "value");
  if (binding.kind !== "parameter" || (fallback && textOf(file, fallback) === "None")) return undefined;
  return trustedAnnotations.find(([, pattern]) => pattern.test(fieldText(file, holder, "type")))?.[0];
}

function typeOfCall(file: PyFile, call: SyntaxNode, typeOf: TypeOf): BuiltinType | undefined {
  const callee = fieldOf(call, "function");
  if (callee && typeOf(fieldOf(callee, "object")) === "text") {
    if (textTests.test(calledName(file, call))) return "bool";
    return textTransforms.test(calledName(file, call)) ? "text" : undefined;
  }

  const name = qualifiedCallee(file, call);
  // `from numpy import *` brings an `any` and an `all` of its own.
  if ((name === "any" || name === "all") && file.nodes("wildcard_import").length > 0) return undefined;

  return results.find(([, names]) => names.has(name))?.[0];
}
