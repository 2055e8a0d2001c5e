import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { onlyReturnedValue } from "../../../languages/python/syntax/parameters.ts";
import { basesOf, bodyWithoutDocstring, calledName, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { workOnLocalClasses } from "./local-classes.ts";

export const oneProductFactory = defineRule({
  id: "one-product-factory",
  language: python,
  uses: { usage: moduleUsage },
  severity: "info",
  description: "A factory class whose only method calls one constructor.",
  example: {
    path: "shop/carts.py",
    before:
      "class Cart:\n    pass\n\n\nclass _CartFactory:\n    def create(self):\n        return Cart()\n\n\ncart = _CartFactory().create()\n",
  },
  safety: ["A factory with a base class, state or a choice to make stays.", "A public one is left to a person."],

  *check(file, { usage }) {
    for (const owner of namedChildren(file.root).filter(({ type }) => type === "class_definition")) {
      const name = fieldText(file, owner, "name");
      const product = name.endsWith("Factory") && basesOf(owner).length === 0 ? onlyProduct(file, owner) : undefined;
      if (!product) continue;

      const message = `\`${name}\` can only make a \`${product}\`; call that directly.`;
      yield { span: owner, key: name, message, agent: workOnLocalClasses(file, [owner], usage) };
    }
  },
});

function onlyProduct(file: PyFile, owner: SyntaxNode): string | undefined {
  const [member, ...others] = bodyWithoutDocstring(owner);
  const made = member && others.length === 0 ? onlyReturnedValue(fieldOf(member, "definition") ?? member) : undefined;
  const product = made?.type === "call" ? calledName(file, made) : "";
  return /^_?[A-Z]/.test(product) ? product : undefined;
}
