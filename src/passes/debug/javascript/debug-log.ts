import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { isEffectFreeLog } from "../../../languages/javascript/effects/logs.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { isNamedForLogging, isNamedForOutput, nameOfFile } from "../purpose.ts";
import { debugLogText, reportLogs } from "../traces.ts";
import { describeLog } from "./describe-log.ts";
import { isAllowedByLinter, removeLeftover } from "./surroundings.ts";

const replacesConsole = /\bconsole(\.\w+|\[\w+\])? *=[^=>]/;

export const debugLog = defineRule({
  ...debugLogText,
  language: javascript,
  uses: { moduleGraph },
  example: {
    path: "src/price.js",
    before: 'export function gross(net) {\n  console.log("[DEBUG] net:", net);\n  return net * 1.2;\n}\n',
    after: "export function gross(net) {\n  return net * 1.2;\n}\n",
  },
  check(file, { moduleGraph }) {
    if (!file.text.includes("console.") || replacesConsole.test(file.text)) return [];
    if (isWrittenToTeach(file.path) || isNamedForLogging(nameOfFile(file.path))) return [];

    const statements = file
      .nodes("ExpressionStatement")
      .filter((statement) => isEffectFreeLog(file, statement))
      .filter((statement) => !isAllowedByLinter(file, statement, /no-?console/i));

    return reportLogs(statements, {
      describe: (statement) => describeLog(file, statement),
      remove: (statement, traces) => removeLeftover(file, statement, traces),
      printsForUser: () => isNamedForOutput(nameOfFile(file.path)) || moduleGraph.isScript(file.path),
    });
  },
});
