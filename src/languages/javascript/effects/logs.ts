import type { JsFile, Node, NodeOfType } from "../file.ts";
import { globalName } from "../syntax/syntax.ts";
import { isEffectFree } from "./effects.ts";

export type LogStatement = NodeOfType<"ExpressionStatement"> & { expression: NodeOfType<"CallExpression"> };

const loggingMethod = /^console\.(log|debug|info|trace|dir|table)$/;

/** Whether `node` is a whole statement that only prints through the global console. Warnings and errors do not count. */
export function isEffectFreeLog(file: JsFile, node: Node): node is LogStatement {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "CallExpression") return false;

  const { callee, arguments: values } = node.expression;
  const isConsoleCall =
    file.text.startsWith("console", callee.start) && loggingMethod.test(globalName(file, callee) ?? "");
  return isConsoleCall && values.every((value) => isEffectFree(file, value, "lenient"));
}
