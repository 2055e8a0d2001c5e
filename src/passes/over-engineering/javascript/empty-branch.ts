import { defineRule, type Report } from "../../../analysis/rule.ts";
import { commentAfter, hasComments } from "../../../languages/javascript/comments/trivia.ts";
import { removeElse } from "../../../languages/javascript/edits/rewrite.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { replace } from "../../../languages/source/edits.ts";

export const emptyBranch = defineRule({
  id: "empty-branch",
  language: javascript,
  severity: "info",
  description: "An `else` or `finally` with nothing in it.",
  example: {
    path: "src/door.js",
    before: "export function open(door) {\n  if (door.isShut) {\n    door.open();\n  } else {\n  }\n}\n",
    after: "export function open(door) {\n  if (door.isShut) {\n    door.open();\n  }\n}\n",
  },
  safety: [
    "A branch that holds a comment stays.",
    "An `else` stays if a later `else` would attach to its `if`, and a `finally` if there is no `catch`.",
  ],
  commit: { subject: "remove empty branches", why: "They hold neither code nor a comment." },
  *check(file): Iterable<Report> {
    for (const statement of file.nodes("IfStatement")) {
      const { consequent, alternate } = statement;
      const fix = alternate && isEmptyAfter(file, consequent, alternate) && removeElse(file, statement);
      if (fix) yield { span: alternate, message: "This `else` is empty.", fix };
    }

    for (const { handler, finalizer } of file.nodes("TryStatement")) {
      if (!handler || !finalizer || !isEmptyAfter(file, handler, finalizer)) continue;

      const edits = [replace({ start: handler.end - 1, end: finalizer.end }, "}")];
      yield { span: finalizer, message: "This `finally` is empty.", fix: { edits } };
    }
  },
});

function isEmptyAfter(file: JsFile, previous: Node, branch: Node): boolean {
  if (branch.type !== "BlockStatement" || branch.body.length > 0) return false;
  return !hasComments(file, { start: previous.end, end: branch.end }) && !commentAfter(file, branch.end);
}
