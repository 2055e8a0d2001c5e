import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { quotedNames } from "../../../languages/python/scopes/quoted-names.ts";
import { basesOf, bodyWithoutDocstring, fieldText, hasDecorator } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { workOnLocalClasses } from "./local-classes.ts";

export const oneCaseStrategy = defineRule({
  id: "one-case-strategy",
  language: python,
  uses: { usage: moduleUsage },
  severity: "info",
  description: "An abstract class with no code of its own and one subclass, both in the same file.",
  example: {
    path: "shop/pricing.py",
    before:
      "from abc import ABC, abstractmethod\n\n\nclass _Pricing(ABC):\n    @abstractmethod\n    def price(self, net): ...\n\n\nclass Standard(_Pricing):\n    def price(self, net):\n        return net\n",
  },
  safety: [
    "An abstract class that is in `__all__` or that another file uses may be an extension point, and stays.",
    "A public one is reported only if it is called a strategy, and is left to a person.",
  ],

  *check(file, { usage }) {
    const classes = file.nodes("class_definition");

    for (const base of classes.filter((each) => each.parent === file.root && isPurelyAbstract(file, each))) {
      const name = fieldText(file, base, "name");
      const subclasses = classes.filter((each) =>
        basesOf(each).some((parent) => textOf(file, parent).split("[")[0] === name),
      );
      if (subclasses.length !== 1 || quotedNames(file).has(name) || usage.reachOf(file.path, name) !== "none") continue;

      const agent = workOnLocalClasses(file, [base, ...subclasses], usage);
      if (agent || name.endsWith("Strategy"))
        yield { span: base, key: name, message: `\`${name}\` has only one implementation.`, agent };
    }
  },
});

function isPurelyAbstract(file: PyFile, definition: SyntaxNode): boolean {
  const members = bodyWithoutDocstring(definition).map((member) => fieldOf(member, "definition") ?? member);
  const isAbstract = (member: SyntaxNode): boolean => hasDecorator(file, member, /abstractmethod$/);
  return members.length > 0 && members.every(isAbstract);
}
