import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { calledName, identifierName, rootOf } from "../../../languages/javascript/syntax/names.ts";
import { textOf } from "../../../languages/source/span.ts";

const arrayMethods = new Set(["map", "filter", "flatMap", "split", "toSorted"]);
const objectMethods = new Set(["keys", "values", "entries", "from", "fromEntries"]);
const conversions = new Set(["String", "Number", "Boolean", "parseInt", "parseFloat"]);
const objectTypes = new Set(["ArrayExpression", "ObjectExpression", "NewExpression"]);
const primitiveTypes = new Set(["BinaryExpression", "TemplateLiteral"]);

export const needlessFallback = defineRule({
  id: "needless-fallback",
  language: javascript,
  severity: "warning",
  description: "A fallback after `||` or `??` that can never be used, or that changes nothing.",
  example: { path: "src/users.js", before: "export const names = (users) => users.map((user) => user.name) || [];\n" },
  safety: ["Only what the syntax shows counts: types are not trusted, and an optional chain may yield undefined."],
  *check(file) {
    for (const node of file.nodes("LogicalExpression")) {
      const reason = node.operator === "&&" ? undefined : whyNeedless(file, node);
      if (reason) yield { span: node.right, message: `This fallback does nothing: ${reason}.` };
    }
  },
});

function whyNeedless(file: JsFile, node: NodeOfType<"LogicalExpression">): string | undefined {
  const { left, operator, right } = node;
  if (isObject(left)) return "the value before it is always an object";
  const last = left.type === "LogicalExpression" && left.operator === operator ? left.right : left;
  if (last.type === "Literal" && (operator === "??" ? last.raw !== "null" : last.value))
    return "a constant comes before it";
  if (operator === "??" && isPrimitive(left)) return "the value before it is never null or undefined";

  const isEmptyObject = right.type === "ObjectExpression" && right.properties.length === 0;
  const isSpreadIntoObject = node.parent?.type === "SpreadElement" && node.parent.parent?.type === "ObjectExpression";
  if (isEmptyObject && isSpreadIntoObject && operator === "??") return "spreading null or undefined adds nothing";

  return isSame(file, last, right) ? "the same one comes just before it" : undefined;
}

function isObject(node: Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return objectTypes.has(node.type);

  const isBuiltIn = /^(Object|Array)$/.test(identifierName(rootOf(node))) && objectMethods.has(calledName(node));
  return isBuiltIn || arrayMethods.has(calledName(node));
}

function isPrimitive(node: Node): boolean {
  if (node.type === "UnaryExpression") return node.operator !== "void";
  return node.type === "CallExpression" ? conversions.has(identifierName(node.callee)) : primitiveTypes.has(node.type);
}

function isSame(file: JsFile, a: Node, b: Node): boolean {
  return a.type !== "CallExpression" && textOf(file, a) === textOf(file, b);
}
