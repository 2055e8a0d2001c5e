import { nameSet } from "../../../utils/name-set.ts";
import { perFile } from "../../source/per-file.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { calledName, fieldText, statementOf } from "../syntax/syntax.ts";

/** Functions that take types or code as text. */
const readersOfCode = nameSet(`
  cast assert_type TypeVar ParamSpec TypeVarTuple NewType ForwardRef NamedTuple TypedDict TypeAliasType TypeAdapter
  make_dataclass create_model get_type_hints relationship timeit repeat Timer runctx query eval evaluate
  ols glm logit dmatrix dmatrices from_formula parametrize usefixtures getfixturevalue skipif
`);
const containers = nameSet(`
  concatenated_string parenthesized_expression tuple list set dictionary pair keyword_argument argument_list
  binary_operator
`);
const genericTypes = /(^|\.)(_?[A-Z]\w*[a-z]\w*|IO|list|dict|set|frozenset|tuple|type|deque|defaultdict)$/;

/**
 * The names that a file uses from inside strings and comments: quoted types, type comments, doctests and `__all__`.
 */
export const quotedNames = perFile((file: PyFile): ReadonlySet<string> => {
  const strings = file.nodes("string").map((node) => codeIn(file, node));
  const typeComments = file.comments.map(({ value }) => /(?:^|#)\s*type:(?!\s*ignore\b)(.*)/.exec(value)?.[1] ?? "");
  return new Set([...strings, ...typeComments].flatMap(wordsIn));
});

export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
}

function codeIn(file: PyFile, string: SyntaxNode): string {
  const text = textOf(file, string);
  if (text.includes(">>>")) return text.match(/(>>>|^\s*\.\.\. ).*/gm)?.join("\n") ?? "";
  if (text.includes("from __main__ import")) return text;

  return isReadAsCode(file, string) ? text.replace(/^\w+/, "") : "";
}

function isReadAsCode(file: PyFile, string: SyntaxNode): boolean {
  let value = string;
  while (value.parent && containers.has(value.parent.type)) value = value.parent;

  const holder = value.parent;
  if (holder?.type === "subscript") return namesGenericType(fieldText(file, holder, "value"));
  if (holder?.type === "type") return !isLiteralType(file, holder);
  if (holder?.type === "call" && readersOfCode.has(calledName(file, holder))) return true;
  if (holder?.type === "assignment" && fieldOf(holder, "type") && /TypeAlias/.test(fieldText(file, holder, "type")))
    return true;

  return file.text.startsWith("__all__", statementOf(string).start);
}

function namesGenericType(name: string): boolean {
  return genericTypes.test(name) && !name.endsWith("Literal");
}

function isLiteralType(file: PyFile, type: SyntaxNode): boolean {
  const generic = type.parent?.parent;
  return generic?.type === "generic_type" && file.text.startsWith("Literal[", generic.start);
}
