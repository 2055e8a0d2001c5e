import { defineRule } from "../../../analysis/rule.ts";
import { redirectCalls } from "../../../languages/python/edits/redirect-calls.ts";
import { actsOnLoad } from "../../../languages/python/effects/load-effects.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { directlyCalledFunctions, type PrivateFunction } from "../../../languages/python/scopes/private-definitions.ts";
import { exposesLocals } from "../../../languages/python/scopes/reflection.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf, soleBinding } from "../../../languages/python/scopes/scopes.ts";
import { isPositional, parametersOf } from "../../../languages/python/syntax/parameters.ts";
import { argumentsOf, bodyWithoutDocstring, fieldText, isAsync } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { textOf, within } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { groupBy } from "../../../utils/group-by.ts";
import { meanTheSame } from "../same-meaning.ts";

// Shorter bodies are alike by chance, and their names are what they are for.
const minNames = 4;
const constants = ["none", "true", "false", "integer", "float", "string"];

export const duplicateFunction = defineRule({
  id: "duplicate-function",
  language: python,
  uses: { usage: moduleUsage, settings: toolSettings },
  severity: "warning",
  description: "A private function that is an exact copy of another function in its file.",
  example: {
    path: "shop/codes.py",
    before:
      "def _clean(code):\n    return code.strip().upper().zfill(8)\n\n\ndef _tidy(text):\n    return text.strip().upper().zfill(8)\n\n\ndef same(a, b):\n    return _clean(a) == _tidy(b)\n",
    after:
      "def _clean(code):\n    return code.strip().upper().zfill(8)\n\n\ndef same(a, b):\n    return _clean(a) == _clean(b)\n",
  },
  safety: [
    "Signature and body must be the same but for comments, the docstring and the names of locals.",
    "Their names must mean the same: `_can_edit` and `_can_delete` are two decisions, whatever their bodies.",
    "Neither may have a decorator or a default that can hold state, and the copy must be used only in calls from its own file.",
    "The original must be bound once, be visible at every call, and not be named by another file, which could patch it.",
  ],
  commit: {
    subject: "merge duplicate functions",
    why: "Each copy had the same signature and body as the function that stays.",
  },

  *check(file, { usage, settings }) {
    const copies = new Map(directlyCalledFunctions(file).map((each) => [each.definition, each]));
    if (copies.size === 0) return;

    for (const twins of groupsOfTwins(file)) {
      const byStandingFirst = twins.toSorted((a, b) => Number(copies.has(a)) - Number(copies.has(b)));

      for (const copy of twins.flatMap((each) => copies.get(each) ?? [])) {
        const original = byStandingFirst.find((each) => meanTheSame(fieldText(file, each, "name"), copy.name));
        if (!original || original === copy.definition) continue;
        if (!canStandIn(file, original, copy) || !usage.isOnlyKnownTo(file.path, copy.name)) continue;

        const name = fieldText(file, original, "name");
        const mayBePatched = name.startsWith("_") && !usage.isOnlyKnownTo(file.path, name);
        yield {
          span: fieldOf(copy.definition, "name") ?? copy.definition,
          key: copy.name,
          message: `\`${copy.name}\` is a copy of \`${name}\`.`,
          fix: mayBePatched ? undefined : redirectCalls(file, copy, name, settings.lineWidth(file.path)),
        };
      }
    }
  },
});

function groupsOfTwins(file: PyFile): SyntaxNode[][] {
  const mergeable = namedChildren(file.root).filter((node) => isMergeable(file, node));
  const groups = groupBy(mergeable, (definition) => shapeOf(file, definition));
  return [...groups.values()].filter((group) => group.length > 1);
}

function isMergeable(file: PyFile, definition: SyntaxNode): boolean {
  const body = definition.type === "function_definition" ? fieldOf(definition, "body") : undefined;
  if (!body || within(file.nodes("identifier"), body).length < minNames || exposesLocals(file, definition))
    return false;

  const variable = scopesOf(file).module.variables.get(fieldText(file, definition, "name"));
  const hasAttributes = variable?.references.some(({ field }) => field === "object");
  const hasPlainDefaults = parametersOf(file, definition).every(
    ({ fallback }) => !fallback || constants.includes(fallback.type),
  );
  return soleBinding(variable) !== undefined && !hasAttributes && hasPlainDefaults;
}

/** The function's syntax as text, with its own name and its locals numbered. */
function shapeOf(file: PyFile, definition: SyntaxNode): string {
  const { variableOf } = scopesOf(file);
  const itself = variableOf(fieldOf(definition, "name") ?? definition);
  const numbers = new Map<Variable, number>();

  function describe(node: SyntaxNode): string {
    const printsItsSource = node.type === "interpolation" && node.children.some(({ type }) => type === "=");
    if (node.children.length > 0 && node.type !== "string_content" && !printsItsSource)
      return `${node.type}(${node.children.filter(({ type }) => type !== "comment").map(describe)})`;

    const variable = variableOf(node);
    const isOwn = variable?.scope.node === definition || variable?.scope.kind === "comprehension";
    const isRenamable = isOwn && variable.bindings.every(({ kind }) => !["function", "class", "import"].includes(kind));
    if (!variable || !(isRenamable || variable === itself)) return JSON.stringify(textOf(file, node));

    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return variable === itself ? "itself" : `#${numbers.get(variable)}`;
  }

  const signature = ["type_parameters", "parameters", "return_type"].flatMap(
    (field) => fieldOf(definition, field) ?? [],
  );
  return `${isAsync(definition)} ${[...signature, ...bodyWithoutDocstring(definition)].map(describe)}`;
}

function canStandIn(file: PyFile, original: SyntaxNode, copy: PrivateFunction): boolean {
  const beforeOriginalExists = within(namedChildren(file.root), { start: copy.definition.end, end: original.start });
  if (beforeOriginalExists.some((statement) => actsOnLoad(file, statement))) return false;

  const namesOf = (definition: SyntaxNode): string =>
    parametersOf(file, definition)
      .map(({ name }) => name)
      .join();
  const calls = scopesOf(file).module.variables.get(copy.name)?.references ?? [];
  return (
    namesOf(original) === namesOf(copy.definition) ||
    calls.every(({ parent }) => parent && argumentsOf(parent).every(isPositional))
  );
}
