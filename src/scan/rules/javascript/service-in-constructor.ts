import { defineRule } from "../../../analysis/rule.ts";
import type { Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { aboutServices, hidesService, serviceMessage } from "../common/design.ts";
import { calledName, nameOf } from "./syntax.ts";

export const serviceInConstructor = defineRule({
  ...aboutServices,
  language: javascript,
  example: {
    path: "src/checkout.js",
    before: "export class Checkout {\n  constructor() {\n    this.payments = new PaymentService();\n  }\n}\n",
  },
  *check(file) {
    for (const method of file.nodes("MethodDefinition")) {
      if (method.kind !== "constructor") continue;

      const owner = method.parent?.parent;
      const ownerName = owner && "id" in owner ? nameOf(owner.id) : "";
      const service = method.value.body?.body
        .flatMap(storedInstance)
        .find((made) => hidesService(ownerName, calledName(made)));
      if (service) yield { span: service, message: serviceMessage(calledName(service)) };
    }
  },
});

function storedInstance(statement: Node): Node[] {
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return [];

  const { left, right, operator } = statement.expression;
  const isField = operator === "=" && left.type === "MemberExpression" && left.object.type === "ThisExpression";
  const isPartOfOwner = right.type === "NewExpression" && right.arguments[0]?.type === "ThisExpression";
  return isField && right.type === "NewExpression" && !isPartOfOwner ? [right] : [];
}
