import { perFile } from "../../source/per-file.ts";
import type { JsFile, Node } from "../file.ts";
import { isFunction, keyName } from "./syntax.ts";
import { someNode } from "./walk.ts";

/** Whether the statement is one of those that make a file an ES module. */
export function isModuleSyntax(statement: Node): boolean {
  if (statement.type === "TSImportEqualsDeclaration")
    return statement.moduleReference.type === "TSExternalModuleReference";
  return /^(ImportDeclaration|Export\w+Declaration|TSExportAssignment)$/.test(statement.type);
}

export function hasModuleExtension(path: string): boolean {
  return /\.[cm][jt]s$/.test(path);
}

/** Whether the file may be a classic script, whose top-level names are globals that any other file can use. */
export const isGlobalScript = perFile((file: JsFile): boolean => {
  const { body, hashbang } = file.program;
  if (hasModuleExtension(file.path) || body.some(isModuleSyntax)) return false;
  return file.isTypeScript || !(hashbang || body.some(needsCommonJs));
});

// A script that also works under CommonJS tests for it first, so only an unconditional use settles the matter.
function needsCommonJs(statement: Node): boolean {
  if (statement.type !== "ExpressionStatement" && statement.type !== "VariableDeclaration") return false;

  const isConditional = (node: Node): boolean =>
    isFunction(node) || node.type === "ConditionalExpression" || node.type === "LogicalExpression";
  return someNode(statement, isCommonJsUse, isConditional);
}

function isCommonJsUse(node: Node): boolean {
  if (node.type === "CallExpression") return node.callee.type === "Identifier" && node.callee.name === "require";
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return false;
  return node.object.name === "exports" || (node.object.name === "module" && keyName(node) === "exports");
}
