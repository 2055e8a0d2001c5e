import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { textOf } from "../../../languages/source/span.ts";
import { namedChildren, subtree } from "../../../languages/tree-sitter/parse.ts";
import { commentsNear } from "../common/explained.ts";

export const bareExcept = defineRule({
  id: "bare-except",
  language: python,
  severity: "error",
  description: "An `except:` with no type, which also catches Ctrl-C and `sys.exit`.",
  example: { path: "shop/orders.py", before: "try:\n    save(order)\nexcept:\n    retry(order)\n" },
  safety: ["One that raises, passes the exception on with `exc_info`, or is marked `noqa` is left alone."],
  *check(file) {
    for (const clause of file.nodes("except_clause")) {
      if (namedChildren(clause).length > 1) continue;

      const span = { start: clause.start, end: clause.start + "except".length };
      const passesOn = subtree(clause).some(
        (node) => node.type === "raise_statement" || (node.type === "identifier" && textOf(file, node) === "exc_info"),
      );
      if (passesOn || commentsNear(file, span).some(({ value }) => /noqa|bare-except/i.test(value))) continue;

      yield { span, message: "A bare `except` also catches Ctrl-C and `sys.exit`. Name the errors that you expect." };
    }
  },
});
