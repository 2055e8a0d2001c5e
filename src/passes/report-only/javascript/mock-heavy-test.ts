import { defineRule } from "../../../analysis/rule.ts";
import type { Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName, identifierName, rootOf } from "../../../languages/javascript/syntax/names.ts";
import { ancestor } from "../../../languages/javascript/syntax/syntax.ts";
import { maxMocks, mockHeavyTestText, mockMessage } from "../common/tests.ts";

const moduleMock = /^(mock|doMock|unstable_mockModule|stub)$/;

export const mockHeavyTest = defineRule({
  ...mockHeavyTestText,
  language: javascript,
  example: {
    path: "test/checkout.test.js",
    before: ["cart", "prices", "tax", "stock", "payments", "mail"]
      .map((name) => `vi.mock("../src/${name}.js");\n`)
      .join(""),
  },
  *check(file) {
    const byScope = new Map<Node | undefined, { first: Node; count: number }>();

    for (const call of file.nodes("CallExpression").filter(replacesCode)) {
      const scope = ancestor(call, (node) => "params" in node);
      const { first, count } = byScope.get(scope) ?? { first: call.callee, count: 0 };
      byScope.set(scope, { first, count: count + 1 });
    }

    for (const { first, count } of byScope.values()) {
      if (count > maxMocks) yield { span: first, message: mockMessage(count) };
    }
  },
});

function replacesCode(call: NodeOfType<"CallExpression">): boolean {
  if (!/^(vi|jest|sinon)$/.test(identifierName(rootOf(call))) || call.arguments.length === 0) return false;
  if (calledName(call) !== "spyOn") return moduleMock.test(calledName(call));

  const isOverridden =
    call.parent?.type === "MemberExpression" && identifierName(call.parent.property).startsWith("mock");
  return isOverridden && identifierName(call.arguments[0]) !== "console";
}
