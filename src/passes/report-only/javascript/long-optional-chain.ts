import { defineRule } from "../../../analysis/rule.ts";
import type { Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { maxOptionalSteps, optionalChainMessage } from "../common/design.ts";

export const longOptionalChain = defineRule({
  id: "long-optional-chain",
  language: javascript,
  severity: "info",
  description: `A chain with more than ${maxOptionalSteps} optional steps, which hides the one that can really be missing.`,
  example: { path: "src/city.js", before: "export const cityOf = (order) => order?.customer?.address?.city?.name;\n" },
  safety: ["Steps by index are not counted, since any element can be missing."],
  *check(file) {
    for (const chain of file.nodes("ChainExpression")) {
      const links = optionalLinks(chain.expression);
      if (links > maxOptionalSteps) {
        yield { span: chain, message: optionalChainMessage(links) };
      }
    }
  },
});

function optionalLinks(node: Node): number {
  if (node.type === "MemberExpression") return Number(node.optional && !node.computed) + optionalLinks(node.object);
  return node.type === "CallExpression" ? Number(node.optional) + optionalLinks(node.callee) : 0;
}
