import { addTo } from "../../../utils/group-by.ts";
import { perFile } from "../../source/per-file.ts";
import { contains, type Span } from "../../source/span.ts";
import { namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import { commentsAbove } from "../comments/attached-comments.ts";
import type { PyFile } from "../language.ts";
import { isPrivateName } from "../modules/module-paths.ts";
import { callOf, childOfType, enclosing, fieldText, isStub } from "../syntax/syntax.ts";
import { reflectionIn } from "./reflection.ts";
import { scopesOf } from "./scopes.ts";

export interface PrivateFunction {
  name: string;
  definition: SyntaxNode;
  /** The callee of each call from outside the function. */
  callees: SyntaxNode[];
}

const occurrences = perFile((file: PyFile) => {
  const spans = new Map<string, Span[]>();
  // `_Owner__name` is also an occurrence of `__name`, and so is "\n__name" in a string.
  for (const { index, 0: word } of file.text.matchAll(/(?<=^|[^\p{L}\p{N}_]|\\[nt])_[\p{L}\p{N}_]+/gu)) {
    for (const name of new Set([word, word.replace(/^_[^_]\w*?(?=__)/, "")])) {
      const span = { start: index, end: index + word.length };
      addTo(spans, name, span);
    }
  }
  return spans;
});

/** Everywhere that a name with a leading underscore is written: in code, strings and comments alike. */
export function occurrencesOf(file: PyFile, name: string): Span[] {
  return occurrences(file).get(name) ?? [];
}

/** The statement with the comments right above it. */
export function extentOf(file: PyFile, statement: SyntaxNode): Span {
  return { start: commentsAbove(file, statement.start)[0]?.start ?? statement.start, end: statement.end };
}

/** The undecorated private functions of the module that this file only ever calls, and names in no other way. */
export const directlyCalledFunctions = perFile((file: PyFile): PrivateFunction[] => {
  const definitions = namedChildren(file.root).filter(
    (node) => node.type === "function_definition" && isPrivateName(fieldText(file, node, "name")),
  );
  if (definitions.length === 0 || isStub(file) || reflectionIn(file).readsGlobals) return [];

  return definitions.flatMap((definition) => {
    const name = fieldText(file, definition, "name");
    const extent = extentOf(file, definition);
    const variable = scopesOf(file).module.variables.get(name);
    const callees = variable?.references.filter((node) => !contains(extent, node)) ?? [];

    const isOnlyCalled = callees.length > 0 && callees.every((node) => callOf(node) && !isPrintedAsSource(node));
    const isNamedOtherwise =
      occurrencesOf(file, name).filter((each) => !contains(extent, each)).length > callees.length;
    return variable?.bindings.length === 1 && isOnlyCalled && !isNamedOtherwise ? { name, definition, callees } : [];
  });
});

// f"{_f(x)=}" prints its own source text.
function isPrintedAsSource(node: SyntaxNode): boolean {
  const interpolation = enclosing(node, "interpolation");
  return interpolation !== undefined && childOfType(interpolation, "=") !== undefined;
}
