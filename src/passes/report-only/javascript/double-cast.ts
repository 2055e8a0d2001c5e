import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { identifierName } from "../../../languages/javascript/syntax/names.ts";
import { ancestor, isCast } from "../../../languages/javascript/syntax/syntax.ts";
import { hasCommentNear } from "../common/explained.ts";

const globalObjects = new Set(["globalThis", "global", "window", "self"]);

export const doubleCast = defineRule({
  id: "double-cast",
  language: javascript,
  severity: "warning",
  description: "A cast through `unknown` or `any`, which forces a type that the compiler knows to be wrong.",
  example: { path: "src/user.ts", before: "export const user = row as unknown as User;\n" },
  safety: ["One with a comment, in generic code or on the global object is left alone."],
  *check(file) {
    for (const outer of file.nodes("TSAsExpression", "TSTypeAssertion")) {
      const inner = outer.expression;
      if (!isCast(inner) || !/^TS(Unknown|Any)Keyword$/.test(inner.typeAnnotation.type)) continue;

      const span = { start: inner.typeAnnotation.start, end: outer.end };
      const isGeneric = ancestor(outer, (node) => "typeParameters" in node && Boolean(node.typeParameters));
      if (isGeneric || globalObjects.has(identifierName(inner.expression)) || hasCommentNear(file, span)) continue;

      yield { span, message: "This double cast overrules the compiler. Validate the value, or correct the types." };
    }
  },
});
