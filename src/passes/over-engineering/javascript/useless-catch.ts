import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import { commentsAbove, hasComments } from "../../../languages/javascript/comments/trivia.ts";
import { unwrapBlock } from "../../../languages/javascript/edits/unwrap-block.ts";
import type { JsFile, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { onlyStatement, withoutTypes } from "../../../languages/javascript/syntax/syntax.ts";
import { type Fix, replace } from "../../../languages/source/edits.ts";

type Catch = NodeOfType<"CatchClause">;

export const uselessCatch = defineRule({
  id: "useless-catch",
  language: javascript,
  severity: "warning",
  description: "A `catch` that only throws the same error again.",
  example: {
    path: "src/decode.js",
    before:
      "export function decode(text) {\n  try {\n    return JSON.parse(text);\n  } catch (error) {\n    throw error;\n  }\n}\n",
    after: "export function decode(text) {\n  return JSON.parse(text);\n}\n",
  },
  safety: [
    "The `catch` holds nothing but the `throw`, and no comment there gives a reason for it.",
    "With a `finally`, only the `catch` goes.",
    "The names that the `try` block declares clash with none around it, and it holds no `using`.",
    "Lines inside template strings keep their indentation.",
  ],
  commit: { subject: "remove catches that only rethrow", why: "The same error propagates without them." },
  uses: { formatting },
  *check(file, uses): Iterable<Report> {
    for (const statement of file.nodes("TryStatement")) {
      const { handler } = statement;
      if (!handler || !onlyRethrows(handler) || isExplained(file, handler)) continue;

      const fix = removeCatch(file, statement, handler, uses.formatting.layoutOf(file.path));
      const message = "This `catch` only throws the error again.";
      yield fix ? { span: handler, message, fix } : { span: statement, message, agent: { kind: "rewrite" } };
    }
  },
});

function onlyRethrows({ param, body }: Catch): boolean {
  const statement = onlyStatement(body);
  const thrown = statement?.type === "ThrowStatement" ? withoutTypes(statement.argument) : undefined;
  return param?.type === "Identifier" && thrown?.type === "Identifier" && thrown.name === param.name;
}

function removeCatch(
  file: JsFile,
  statement: NodeOfType<"TryStatement">,
  handler: Catch,
  layout: Layout,
): Fix | undefined {
  const { block, finalizer } = statement;
  const gaps = [
    { start: statement.start, end: block.start },
    { start: block.end, end: handler.start },
  ];
  if (gaps.some((gap) => hasComments(file, gap))) return undefined;
  if (finalizer) return { edits: [replace({ start: block.end - 1, end: handler.end }, "}")] };

  const speaksOfTry = commentsAbove(file, statement.start).some(({ value }) =>
    /try|catch|error|throw|ignore|disable/i.test(value),
  );
  return speaksOfTry ? undefined : unwrapBlock(file, statement, block, layout);
}
