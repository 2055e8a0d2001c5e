import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { aboutCommands, commandMessage, putsValueInCommand } from "../common/injection.ts";
import { builtString } from "./built-string.ts";
import { calledName, moduleOf, nameOf, resolved, rootOf } from "./syntax.ts";

export const stringBuiltCommand = defineRule({
  ...aboutCommands,
  language: javascript,
  example: {
    path: "src/git.js",
    before:
      'import { execSync } from "node:child_process";\n\nexport const checkOut = (branch) => execSync(`git checkout ${branch}`);\n',
  },
  *check(file) {
    if (!file.text.includes("child_process")) return;

    for (const call of file.nodes("CallExpression")) {
      const [command] = call.arguments;
      if (!command || !runsShell(file, call.callee, call.arguments)) continue;

      const text = builtString(resolved(file, command), file);
      if (putsValueInCommand(text)) yield { span: command, message: commandMessage };
    }
  },
});

function runsShell(file: JsFile, callee: Node, args: Node[]): boolean {
  const value = resolved(file, callee);
  const runner = (value.type === "CallExpression" && calledName(value) === "promisify" && value.arguments[0]) || callee;
  if (!/^(node:)?child_process$/.test(moduleOf(file, rootOf(runner)) ?? "")) return false;

  const name = nameOf(runner.type === "MemberExpression" ? runner.property : runner);
  return name === "exec" || name === "execSync" || args.some(asksForShell);
}

function asksForShell(options: Node): boolean {
  const properties = options.type === "ObjectExpression" ? options.properties : [];
  return properties.some(
    (each) =>
      each.type === "Property" && nameOf(each.key) === "shell" && each.value.type === "Literal" && each.value.value,
  );
}
