import { textOf } from "../../source/span.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import {
  constantValue,
  globalName,
  isFunction,
  isReassigned,
  keyName,
  resolved,
  variableOf,
} from "../syntax/syntax.ts";

const comparisons = ["===", "!==", "==", "!=", "<", "<=", ">", ">=", "in", "instanceof"];
const opposites: Record<string, string> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };
const predicates = /^(Boolean|isNaN|isFinite|Array\.isArray|Number\.is\w+|Object\.(is|hasOwn))$/;

/** Whether the expression can only give `true` or `false`. */
export function isBoolean(file: JsFile, node: Node): boolean {
  switch (node.type) {
    case "Literal":
      return typeof node.value === "boolean";
    case "UnaryExpression":
      return node.operator === "!";
    case "BinaryExpression":
      return comparisons.includes(node.operator);
    case "LogicalExpression":
      return isBoolean(file, node.left) && isBoolean(file, node.right);
    case "CallExpression":
      return (
        predicates.test(globalName(file, node.callee) ?? "") || isBuiltInTest(file, node) || isDeclaredTest(file, node)
      );
    default:
      return isBooleanVariable(file, node);
  }
}

/** Code that is `false` where the condition is truthy and `true` elsewhere, if there is a plain way to write it. */
export function negation(file: JsFile, condition: Node): string | undefined {
  const text = textOf(file, condition);
  if (condition.type === "UnaryExpression" && condition.operator === "!") {
    return isBoolean(file, condition.argument) ? textOf(file, condition.argument) : undefined;
  }
  if (isOperand(condition)) return `!${text}`;
  if (condition.type !== "BinaryExpression") return undefined;

  // `<=` is not the opposite of `>`: both are false for NaN.
  const opposite = opposites[condition.operator];
  if (!opposite) return `!(${text})`;

  const at = file.text.indexOf(condition.operator, condition.left.end) - condition.start;
  return text.slice(0, at) + opposite + text.slice(at + opposite.length);
}

/** Whether the expression needs no parentheses next to any prefix or infix operator. */
export function isOperand({ type }: Node): boolean {
  return ["Identifier", "MemberExpression", "CallExpression", "ChainExpression"].includes(type);
}

export function booleanValue(node: Node | null | undefined): boolean | undefined {
  return node?.type === "Literal" && typeof node.value === "boolean" ? node.value : undefined;
}

function isBooleanVariable(file: JsFile, node: Node): boolean {
  const variable = variableOf(file, node);
  const declared = variable?.defs[0]?.name;
  if (!variable || declared?.type !== "Identifier" || isReassigned(variable)) return false;
  if (declared.typeAnnotation)
    return declared.typeAnnotation.typeAnnotation.type === "TSBooleanKeyword" && !declared.optional;

  // A `var` is undefined until its declaration has run.
  const declaration = variable.defs[0]?.parent;
  const value = declaration?.type === "VariableDeclaration" && declaration.kind !== "var" && constantValue(variable);
  return value ? value.end <= node.start && isBoolean(file, value) : false;
}

function isDeclaredTest(file: JsFile, { callee }: NodeOfType<"CallExpression">): boolean {
  const variable = variableOf(file, callee);
  const target = variable && !isReassigned(variable) ? (constantValue(variable) ?? variable.defs[0]?.node) : undefined;
  const isParameter = variable?.defs[0]?.type === "Parameter";
  return !isParameter && isFunction(target) && target.returnType?.typeAnnotation.type === "TSBooleanKeyword";
}

function isBuiltInTest(file: JsFile, { callee }: NodeOfType<"CallExpression">): boolean {
  if (callee.type !== "MemberExpression") return false;

  const method = keyName(callee);
  const receiver = resolved(file, callee.object);
  if (method === "test") return receiver.type === "Literal";
  if (method === "has")
    return receiver.type === "NewExpression" && /^(Weak)?(Set|Map)$/.test(globalName(file, receiver.callee) ?? "");

  const isRedefined = (): boolean =>
    file.nodes("Property", "MethodDefinition").some((member) => keyName(member) === method);
  return /^(includes|startsWith|endsWith|some|every)$/.test(method ?? "") && !isRedefined();
}
