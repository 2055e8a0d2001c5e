import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { argumentsOf, enclosing, fieldText } from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode, subtree } from "../../../languages/tree-sitter/parse.ts";
import { commandMessage, putsValueInCommand, stringBuiltCommandText } from "../common/injection.ts";
import { builtString } from "./built-string.ts";

const shellCalls = /^((os\.)?(system|popen)|(subprocess\.)?get(status)?output|asyncio\.create_subprocess_shell)$/;

export const stringBuiltCommand = defineRule({
  ...stringBuiltCommandText,
  language: python,
  example: {
    path: "shop/git.py",
    before: 'def check_out(branch):\n    subprocess.run(f"git checkout {branch}", shell=True)\n',
  },
  *check(file) {
    if (!/shell|system|popen|output/.test(file.text)) return;

    for (const call of file.nodes("call")) {
      const [command, ...options] = argumentsOf(call);
      const asksForShell = options.some((option) => /^shell ?= ?True$/.test(textOf(file, option)));
      if (!command || !(asksForShell || shellCalls.test(fieldText(file, call, "function")))) continue;

      const text = builtString(file, lastValue(file, command));
      if (putsValueInCommand(text)) yield { span: command, message: commandMessage };
    }
  },
});

/** What was last assigned to a local name before this use of it; else `node` itself. */
function lastValue(file: PyFile, node: SyntaxNode): SyntaxNode {
  if (node.type !== "identifier") return node;

  const assignment = subtree(enclosing(node, "function_definition") ?? file.root).findLast(
    (each) =>
      each.type === "assignment" && each.end <= node.start && fieldText(file, each, "left") === textOf(file, node),
  );
  return (assignment && fieldOf(assignment, "right")) ?? node;
}
