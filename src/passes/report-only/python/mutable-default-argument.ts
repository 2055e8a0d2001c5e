import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { bodyWithoutDocstring, enclosing, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode, subtree } from "../../../languages/tree-sitter/parse.ts";
import { commentsNear } from "../common/explained.ts";

const mutableLiterals = new Set(["list", "dictionary", "set"]);
const mutableCalls = /^(list|dict|set|(collections\.)?(defaultdict|deque|OrderedDict|Counter))$/;
const mutators =
  /^(append|extend|insert|add|update|setdefault|clear|appendleft|pop(item|left)?|remove|discard|sort|reverse)$/;

export const mutableDefaultArgument = defineRule({
  id: "mutable-default-argument",
  language: python,
  severity: "error",
  description: "A default list, dictionary or set that is changed or kept, and so is shared between calls.",
  example: { path: "shop/cart.py", before: "def add(item, cart=[]):\n    cart.append(item)\n    return cart\n" },
  safety: [
    "A default that is only read, or is replaced by a copy first, is left alone.",
    "So is a deliberate cache: one with a comment, a leading underscore, or cache or memo in its name.",
  ],
  *check(file) {
    for (const parameter of file.nodes("default_parameter", "typed_default_parameter")) {
      const value = fieldOf(parameter, "value");
      const fn = enclosing(parameter, "function_definition");
      if (!value || !fn || parameter.parent?.parent !== fn || !isMutable(file, value)) continue;

      const name = fieldText(file, parameter, "name");
      const isCache =
        /^_|cache|memo/i.test(name) || commentsNear(file, parameter).some(({ start }) => start > fn.start);
      if (isCache || !isShared(file, fn, name)) continue;

      yield { span: parameter, message: `Every call shares this default for \`${name}\`. Default to None instead.` };
    }
  },
});

function isMutable(file: PyFile, value: SyntaxNode): boolean {
  return mutableLiterals.has(value.type) || mutableCalls.test(fieldText(file, value, "function"));
}

function isShared(file: PyFile, fn: SyntaxNode, name: string): boolean {
  const uses = bodyWithoutDocstring(fn)
    .flatMap((statement) => subtree(statement))
    .filter((node) => node.type === "identifier" && node.field !== "attribute" && textOf(file, node) === name);
  const decisive = uses.find((use) => isAssigned(use) || isChangedOrKept(file, use));
  return decisive !== undefined && !isAssigned(decisive);
}

function isAssigned(node: SyntaxNode): boolean {
  return node.field === "left" && node.parent?.type === "assignment";
}

function isChangedOrKept(file: PyFile, { parent, field }: SyntaxNode): boolean {
  switch (parent?.type) {
    case "attribute":
      return mutators.test(fieldText(file, parent, "attribute"));
    case "subscript":
      return field === "value" && parent.field === "left" && /assignment$/.test(parent.parent?.type ?? "");
    case "augmented_assignment":
      return field === "left";
    case "assignment":
      return fieldOf(parent, "left")?.type === "attribute";
    default:
      return parent?.type === "return_statement";
  }
}
