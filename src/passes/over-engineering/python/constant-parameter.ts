import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { directlyCalledFunctions } from "../../../languages/python/scopes/private-definitions.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { isPositional, parametersOf } from "../../../languages/python/syntax/parameters.ts";
import { argumentsOf, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

export const constantParameter = defineRule({
  id: "constant-parameter",
  language: python,
  uses: { usage: moduleUsage },
  severity: "info",
  description: "A flag of a private function that has the same value at every call.",
  example: {
    path: "shop/label.py",
    before:
      "def _label(text, loud=False):\n    return text.upper() if loud else text\n\n\ndef labels(a, b):\n    return _label(a), _label(b)\n",
  },
  safety: [
    "`True` and `False` count, and a string if the function branches on it. Other values are data, and stay.",
    "Every call must be in plain sight.",
  ],

  *check(file, { usage }) {
    for (const { name, definition } of directlyCalledFunctions(file)) {
      const variable = scopesOf(file).module.variables.get(name);
      const calls = variable?.references.map((node) => node.parent ?? node) ?? [];
      const parameters = parametersOf(file, definition).filter((each) => each.name !== "/");
      if (calls.some(isOpaque) || parameters.some((each) => /^\*./.test(each.name))) continue;

      for (const [index, parameter] of parameters.entries()) {
        const values = calls.map((call) => valueFor(file, call, parameter.name, index) ?? parameter.fallback);
        const [value, ...others] = new Set(values.map((each) => each && textOf(file, each)));
        if (others.length > 0 || !value || !isSwitch(file, definition, parameter.name, value)) continue;
        if (!usage.isOnlyKnownTo(file.path, name)) continue;

        yield {
          span: parameter.node,
          key: parameter.name,
          message: `\`${parameter.name}\` is \`${value}\` in every call of \`${name}\`.`,
          agent: { kind: "rewrite", related: [definition, ...calls].map((each) => placeOf(file, each)) },
        };
      }
    }
  },
});

function isSwitch(file: PyFile, definition: SyntaxNode, name: string, value: string): boolean {
  if (!/^["']/.test(value)) return value === "True" || value === "False";

  const choices = [`${name} == ${value}`, `${name} != ${value}`];
  return file
    .nodes("comparison_operator")
    .some((each) => contains(definition, each) && choices.includes(textOf(file, each)));
}

function isOpaque(call: SyntaxNode): boolean {
  return call.type !== "call" || argumentsOf(call).some(({ type }) => type.endsWith("_splat"));
}

function valueFor(file: PyFile, call: SyntaxNode, name: string, index: number): SyntaxNode | undefined {
  const values = argumentsOf(call);
  const keyword = values.find((each) => !isPositional(each) && fieldText(file, each, "name") === name);
  return keyword ? fieldOf(keyword, "value") : values.filter(isPositional)[index];
}
