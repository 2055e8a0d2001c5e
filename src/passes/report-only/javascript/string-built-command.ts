import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  calledName,
  identifierName,
  moduleOf,
  rootOf,
  stringValue,
} from "../../../languages/javascript/syntax/names.ts";
import { resolved, variableOf } from "../../../languages/javascript/syntax/syntax.ts";
import { commandMessage, putsValueInCommand, stringBuiltCommandText } from "../common/injection.ts";
import { builtString } from "./built-string.ts";

export const stringBuiltCommand = defineRule({
  ...stringBuiltCommandText,
  language: javascript,
  example: {
    path: "src/git.js",
    before:
      'import { execSync } from "node:child_process";\n\nexport const checkOut = (branch) => execSync(`git checkout ${branch}`);\n',
  },
  *check(file) {
    if (!file.text.includes("child_process")) return;

    for (const call of file.nodes("CallExpression")) {
      const command = shellCommandOf(file, call.callee, call.arguments);
      if (!command) continue;

      const text = builtString(resolved(file, command), file);
      if (putsValueInCommand(text)) yield { span: command, message: commandMessage };
    }
  },
});

function shellCommandOf(file: JsFile, callee: Node, args: Node[]): Node | null | undefined {
  const value = resolved(file, callee);
  const runner = (value.type === "CallExpression" && calledName(value) === "promisify" && value.arguments[0]) || callee;
  if (!/^(node:)?child_process$/.test(moduleOf(file, rootOf(runner)) ?? "")) return undefined;

  const binding = variableOf(file, runner)?.defs[0]?.node;
  const imported = binding?.type === "ImportSpecifier" ? binding.imported : runner;
  const name = identifierName(runner.type === "MemberExpression" ? runner.property : imported);
  const [program, list] = args;
  if (name === "exec" || name === "execSync" || args.some(asksForShell)) return program;

  const [flag, script] = list?.type === "ArrayExpression" ? list.elements : [];
  return /(^|\/)(ba|z)?sh$/.test(stringValue(program) ?? "") && stringValue(flag) === "-c" ? script : undefined;
}

function asksForShell(options: Node): boolean {
  const properties = options.type === "ObjectExpression" ? options.properties : [];
  return properties.some(
    (each) =>
      each.type === "Property" &&
      identifierName(each.key) === "shell" &&
      each.value.type === "Literal" &&
      each.value.value,
  );
}
