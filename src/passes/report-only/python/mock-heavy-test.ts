import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { enclosing, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { maxMocks, mockHeavyTestText, mockMessage } from "../common/tests.ts";

const patcher = /^((unittest\.)?mock\.|mocker\.)?patch(\.object)?$|^monkeypatch\.setattr$/;
const patched = ["cart", "prices", "tax", "stock", "payments", "mail"];

export const mockHeavyTest = defineRule({
  ...mockHeavyTestText,
  language: python,
  example: {
    path: "tests/test_checkout.py",
    before: `def test_checkout(mocker):\n${patched.map((name) => `    mocker.patch("shop.${name}")\n`).join("")}    assert checkout()\n`,
  },
  *check(file) {
    const counts = new Map<SyntaxNode, number>();

    for (const call of file.nodes("call")) {
      const fn = patcher.test(fieldText(file, call, "function")) && ownerOf(call);
      if (fn) counts.set(fn, (counts.get(fn) ?? 0) + 1);
    }

    for (const [fn, count] of counts) {
      if (count > maxMocks) yield { span: fieldOf(fn, "name") ?? fn, message: mockMessage(count) };
    }
  },
});

function ownerOf(call: SyntaxNode): SyntaxNode | undefined {
  const decorated = call.parent?.type === "decorator" ? call.parent.parent : undefined;
  return decorated ? fieldOf(decorated, "definition") : enclosing(call, "function_definition");
}
