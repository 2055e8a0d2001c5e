import { defineRule } from "../../../analysis/rule.ts";
import { protectionOf } from "../../../languages/comments/protected.ts";
import { commentsAbove, commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { unwrapBlock } from "../../../languages/python/edits/layout.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { childOfType, dottedName, enclosing, onlyChild } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { type Edit, remove } from "../../../languages/source/edits.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

export const uselessCatch = defineRule({
  id: "useless-catch",
  language: python,
  uses: { settings: toolSettings },
  severity: "warning",
  description: "An `except` clause that only raises the same error again.",
  example: {
    path: "shop/parse.py",
    before: "def parse(text):\n    try:\n        return int(text)\n    except ValueError:\n        raise\n",
    after: "def parse(text):\n    return int(text)\n",
  },
  safety: [
    "It must be the last handler: an earlier one shields its error from those below.",
    "`raise … from`, `except*`, a handler with a comment that gives a reason, and a lone handler before `else` stay.",
  ],
  commit: { subject: "remove handlers that only re-raise", why: "The error travels on just the same without them." },

  *check(file, { settings }) {
    for (const statement of file.nodes("try_statement")) {
      const handler = statement.children.findLast(({ type }) => type === "except_clause");
      if (!handler || !onlyReraises(file, handler) || isExplained(file, statement, handler)) continue;

      const edit = withoutHandler(file, statement, handler, settings.lineWidth(file.path));
      if (edit) yield { span: handler, message: "This handler only raises the error again.", fix: { edits: [edit] } };
    }
  },
});

function onlyReraises(file: PyFile, handler: SyntaxNode): boolean {
  const raise = onlyChild(childOfType(handler, "block"));
  if (raise?.type !== "raise_statement" || childOfType(handler, "*")) return false;

  const value = fieldOf(handler, "value");
  const [caught, target] = value?.type === "as_pattern" ? namedChildren(value) : [value];
  const classes = caught?.type === "tuple" ? namedChildren(caught) : [caught];
  if (caught && !classes.every((each) => dottedName(file, each))) return false;

  // Leaving a handler unbinds its name, which matters if the name is also used for something else.
  const variable = target && scopesOf(file).variableOf(onlyChild(target) ?? target);
  if (variable && !livesInHandlers(variable)) return false;
  return namedChildren(raise).every((each) => each.field !== "cause" && textOf(file, each) === variable?.name);
}

function livesInHandlers({ bindings, references }: Variable): boolean {
  const handlers = bindings.map(({ kind, node }) => (kind === "except" ? enclosing(node, "except_clause") : undefined));
  return handlers.every(Boolean) && references.every((node) => handlers.some((each) => each && contains(each, node)));
}

function isExplained(file: PyFile, statement: SyntaxNode, handler: SyntaxNode): boolean {
  const around = [...commentsAbove(file, statement.start), ...commentsOn(file, statement.children[0] ?? statement)];
  const previous = namedChildren(statement).findLast(({ end }) => end <= handler.start);
  const own = commentsOn(file, { start: previous?.end ?? handler.start, end: handler.end });
  return (
    around.some((each) => protectionOf(textOf(file, each))) ||
    own.some((each) => protectionOf(textOf(file, each)) || !/raise|propagat|bubble|throw|handle/i.test(each.value))
  );
}

function withoutHandler(file: PyFile, statement: SyntaxNode, handler: SyntaxNode, width: number): Edit | undefined {
  const [body, ...clauses] = namedChildren(statement);
  if (body && clauses.length === 1) return unwrapBlock(file, statement, body, width);

  const isOnlyHandler = clauses[0] === handler;
  if (isOnlyHandler && childOfType(statement, "else_clause")) return undefined;
  return remove({ start: commentsAbove(file, handler.start)[0]?.start ?? handler.start, end: handler.end });
}
