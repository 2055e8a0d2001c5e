import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { debuggerStatementText } from "../debugger-text.ts";
import { isFlag, isNamedForDebugging, nameOfFile } from "../purpose.ts";
import { conditionsOf, isAllowedByLinter, ownersOf, removeLeftover } from "./surroundings.ts";

export const debuggerStatement = defineRule({
  ...debuggerStatementText,
  language: javascript,
  example: {
    path: "src/price.js",
    before: "export function gross(net) {\n  debugger;\n  return net * 1.2;\n}\n",
    after: "export function gross(net) {\n  return net * 1.2;\n}\n",
  },
  *check(file) {
    if (isWrittenToTeach(file.path)) return;

    const leftovers = file.nodes("DebuggerStatement").filter((statement) => {
      const isFeature = [nameOfFile(file.path), ...ownersOf(file, statement)].some(isNamedForDebugging);
      return (
        !isFeature &&
        !conditionsOf(file, statement).some(isFlag) &&
        !isAllowedByLinter(file, statement, /no-?debugger/i)
      );
    });

    const all = new Set(leftovers);
    for (const statement of leftovers) {
      yield { span: statement, message: "This breakpoint was left in.", fix: removeLeftover(file, statement, all) };
    }
  },
});
