import { defineRule } from "../../../analysis/rule.ts";
import type { Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName, identifierName } from "../../../languages/javascript/syntax/names.ts";
import { hidesService, serviceInConstructorText, serviceMessage } from "../common/design.ts";

export const serviceInConstructor = defineRule({
  ...serviceInConstructorText,
  language: javascript,
  example: {
    path: "src/checkout.js",
    before: "export class Checkout {\n  constructor() {\n    this.payments = new PaymentService();\n  }\n}\n",
  },
  *check(file) {
    for (const owner of file.nodes("ClassDeclaration", "ClassExpression")) {
      const service = owner.body.body
        .flatMap(storedValues)
        .find((made) => isIndependentInstance(made) && hidesService(identifierName(owner.id), calledName(made)));
      if (service) yield { span: service, message: serviceMessage(calledName(service)) };
    }
  },
});

function storedValues(member: Node): Node[] {
  if (member.type === "PropertyDefinition") return member.value && !member.static ? [member.value] : [];

  const isConstructor = member.type === "MethodDefinition" && member.kind === "constructor";
  return isConstructor ? (member.value.body?.body.flatMap(assignedToField) ?? []) : [];
}

function assignedToField(statement: Node): Node[] {
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return [];

  const { left, right, operator } = statement.expression;
  return operator === "=" && left.type === "MemberExpression" && left.object.type === "ThisExpression" ? [right] : [];
}

// What is handed `this` is a part of its owner.
function isIndependentInstance(value: Node): boolean {
  return value.type === "NewExpression" && value.arguments[0]?.type !== "ThisExpression";
}
