import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import {
  argumentsOf,
  bodyWithoutDocstring,
  calledName,
  enclosing,
  fieldText,
} from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { hidesService, serviceInConstructorText, serviceMessage } from "../common/design.ts";

export const serviceInConstructor = defineRule({
  ...serviceInConstructorText,
  language: python,
  example: {
    path: "shop/checkout.py",
    before: "class Checkout:\n    def __init__(self):\n        self.payments = PaymentService()\n",
  },
  *check(file) {
    for (const fn of file.nodes("function_definition")) {
      if (fieldText(file, fn, "name") !== "__init__") continue;

      const owner = fieldText(file, enclosing(fn, "class_definition") ?? fn, "name");
      const service = bodyWithoutDocstring(fn)
        .flatMap((statement) => storedInstance(file, statement))
        .find((call) => hidesService(owner, calledName(file, call)));
      if (service) yield { span: service, message: serviceMessage(calledName(file, service)) };
    }
  },
});

function storedInstance(file: PyFile, { children: [assignment] }: SyntaxNode): SyntaxNode[] {
  const value = assignment?.type === "assignment" ? fieldOf(assignment, "right") : undefined;
  if (!assignment || value?.type !== "call" || !fieldText(file, assignment, "left").startsWith("self.")) return [];

  const isPartOfOwner = argumentsOf(value).some((argument) => textOf(file, argument) === "self");
  return isPartOfOwner ? [] : [value];
}
