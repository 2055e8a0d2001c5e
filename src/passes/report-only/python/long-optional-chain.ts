import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { argumentsOf, isCallTo } from "../../../languages/python/syntax/syntax.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { maxOptionalSteps, optionalChainMessage } from "../common/design.ts";

export const longOptionalChain = defineRule({
  id: "long-optional-chain",
  language: python,
  severity: "info",
  description: `A chain of more than ${maxOptionalSteps} \`.get\` calls, whose defaults hide the key that can really be missing.`,
  example: {
    path: "shop/city.py",
    before: 'city = order.get("customer", {}).get("address", {}).get("city", {}).get("name")\n',
  },
  safety: ["Only steps that fall back to an empty dictionary are counted."],
  *check(file) {
    for (const call of file.nodes("call")) {
      if (!isCallTo(file, call, "get") || continuesChain(file, call)) continue;

      const links = 1 + linksBefore(file, call);
      if (links > maxOptionalSteps) {
        yield { span: call, message: optionalChainMessage(links) };
      }
    }
  },
});

function linksBefore(file: PyFile, call: SyntaxNode): number {
  const callee = fieldOf(call, "function");
  const previous = callee && fieldOf(callee, "object");
  const isLink = isCallTo(file, previous, "get") && argumentsOf(previous)[1]?.type === "dictionary";
  return isLink ? 1 + linksBefore(file, previous) : 0;
}

function continuesChain(file: PyFile, { parent }: SyntaxNode): boolean {
  return parent?.type === "attribute" && isCallTo(file, parent.parent, "get");
}
