import { defineRule } from "../../../analysis/rule.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { hasPlainAncestry } from "../../../languages/python/effects/load-effects.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { extentOf } from "../../../languages/python/scopes/private-definitions.ts";
import { scopesOf, soleBinding } from "../../../languages/python/scopes/scopes.ts";
import { parametersOf, passesOn } from "../../../languages/python/syntax/parameters.ts";
import {
  basesOf,
  bodyOf,
  childOfType,
  decoratorsOf,
  fieldText,
  isStub,
  onlyChild,
} from "../../../languages/python/syntax/syntax.ts";
import { replace } from "../../../languages/source/edits.ts";
import { textOf } from "../../../languages/source/span.ts";
import type { SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

const constantDefault = /^(None|True|False|-?[\d.]+|"[^"]*"|'[^']*')$/;

export const uselessConstructor = defineRule({
  id: "useless-constructor",
  language: python,
  uses: { usage: moduleUsage },
  severity: "info",
  description: "An `__init__` that only hands its arguments to the same `__init__` of its base class.",
  example: {
    path: "shop/items.py",
    before:
      "class Item:\n    def __init__(self, name):\n        self.name = name\n\n\nclass Book(Item):\n    kind = 'book'\n\n    def __init__(self, name):\n        super().__init__(name)\n",
    after:
      "class Item:\n    def __init__(self, name):\n        self.name = name\n\n\nclass Book(Item):\n    kind = 'book'\n",
  },
  safety: [
    "The one base class must be in the same file, with an `__init__` of the same names, types and constant defaults.",
    "It stays if it has a docstring or comment, or if the class is decorated or combined with other bases anywhere.",
  ],
  commit: {
    subject: "remove constructors that only call their base",
    why: "The inherited one takes the same arguments.",
  },

  *check(file, { usage }) {
    if (isStub(file)) return;

    for (const owner of file.nodes("class_definition")) {
      const own = initializerOf(file, owner);
      if (!own || !onlyCallsSuper(file, own) || commentsOn(file, extentOf(file, own)).length > 0) continue;

      const inherited = inheritedInitializer(file, owner);
      if (!inherited || !acceptsTheSame(file, own, inherited) || usage.isMixedIn(fieldText(file, owner, "name")))
        continue;

      const fix = bodyOf(owner).length === 1 ? { edits: [replace(own, "pass")] } : removeStatement(file, own);
      yield { span: own, message: "This `__init__` does the same as the one that it overrides.", fix };
    }
  },
});

function initializerOf(file: PyFile, owner: SyntaxNode): SyntaxNode | undefined {
  const named = bodyOf(owner).filter((member) => /\bdef __init__\b|__init__ =/.test(textOf(file, member)));
  return named.length === 1 && fieldText(file, named[0] ?? owner, "name") === "__init__" ? named[0] : undefined;
}

function onlyCallsSuper(file: PyFile, initializer: SyntaxNode): boolean {
  const statement = onlyChild(childOfType(initializer, "block"));
  const call = statement?.type === "expression_statement" ? onlyChild(statement) : undefined;
  if (call?.type !== "call" || fieldText(file, call, "function") !== "super().__init__") return false;
  return passesOn(file, call, parametersOf(file, initializer).slice(1));
}

function inheritedInitializer(file: PyFile, owner: SyntaxNode): SyntaxNode | undefined {
  const [base, ...others] = basesOf(owner);
  if (!base || others.length > 0 || decoratorsOf(owner).length > 0 || !hasPlainAncestry(file, owner)) return undefined;

  const parent = soleBinding(scopesOf(file).variableOf(base))?.node.parent;
  return parent?.type === "class_definition" ? initializerOf(file, parent) : undefined;
}

function acceptsTheSame(file: PyFile, own: SyntaxNode, inherited: SyntaxNode): boolean {
  const parameters = parametersOf(file, own).slice(1);
  if (parameters.length === 2 && parameters.every(({ name }) => name.startsWith("*"))) return true;

  const signatureOf = (definition: SyntaxNode): string =>
    parametersOf(file, definition)
      .map(({ node }) => textOf(file, node))
      .join();
  const hasConstantDefaults = parameters.every(
    ({ fallback }) => !fallback || constantDefault.test(textOf(file, fallback)),
  );
  return hasConstantDefaults && signatureOf(own) === signatureOf(inherited);
}
