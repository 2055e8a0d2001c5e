import { perFile } from "../../source/per-file.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import type { Variable } from "../scopes/scopes.ts";
import { ancestor, globalName, isFunction, keyName, resolved, variableOf, withoutTypes } from "../syntax/syntax.ts";
import { childrenOf } from "../syntax/walk.ts";
import { isArray, isDeclaredPrimitive } from "../types/known-types.ts";
import * as builtIns from "./built-ins.ts";

/**
 * `strict`: evaluating it changes nothing and cannot throw.
 * `lenient`, for the arguments of a log call: it may also read properties and globals, and format values.
 */
type Strictness = "strict" | "lenient";

interface Context {
  file: JsFile;
  isLenient: boolean;
  isPlainRead(member: NodeOfType<"MemberExpression">): boolean;
}

type Checks = { [Type in Node["type"]]?: (node: NodeOfType<Type>, context: Context) => boolean };

const safeGlobalMember = /^((Math|Number)\.[A-Z_\d]+|Symbol\.\w+|process\.env\.\w+)$/;
const always = (): boolean => true;
const byChildren = (node: Node, context: Context): boolean => allFree(childrenOf(node), context);

const checks: Checks = {
  Literal: always,
  ThisExpression: always,
  MetaProperty: always,
  FunctionExpression: always,
  ArrowFunctionExpression: always,
  FunctionDeclaration: always,
  TSDeclareFunction: always,
  TSInterfaceDeclaration: always,
  TSTypeAliasDeclaration: always,
  TSIndexSignature: always,
  EmptyStatement: always,
  ArrayExpression: byChildren,
  ObjectExpression: byChildren,
  ChainExpression: byChildren,
  ConditionalExpression: byChildren,
  LogicalExpression: byChildren,
  SequenceExpression: byChildren,
  Identifier: canRead,
  MemberExpression: canReadMember,
  CallExpression: canCall,
  NewExpression: canConstruct,
  ClassDeclaration: canDefineClass,
  ClassExpression: canDefineClass,
  MethodDefinition: canDefineMember,
  PropertyDefinition: canDefineMember,
  TSAbstractMethodDefinition: canDefineMember,
  TSAbstractPropertyDefinition: canDefineMember,
  SpreadElement: canSpread,
  Property: (node, context) => (!node.computed || canConvert(node.key, context)) && isFree(node.value, context),
  TemplateLiteral: (node, context) => node.expressions.every((part) => canConvert(part, context)),
  UnaryExpression({ operator, argument }, context) {
    if (operator === "typeof" && argument.type === "Identifier" && globalName(context.file, argument)) return true;
    if (operator === "delete") return false;
    return ["!", "void", "typeof"].includes(operator) ? isFree(argument, context) : canConvert(argument, context);
  },
  BinaryExpression({ operator, left, right }, context) {
    if (operator === "in" || operator === "instanceof") return context.isLenient && allFree([left, right], context);
    if (operator === "===" || operator === "!==") return allFree([left, right], context);
    return canConvert(left, context) && canConvert(right, context);
  },
  VariableDeclaration: (node, context) => !node.kind.endsWith("using") && allFree(node.declarations, context),
  VariableDeclarator: ({ id, init }, context) => id.type === "Identifier" && allFree([init], context),
  TSEnumDeclaration: (node, context) => node.body.members.every((member) => allFree([member.initializer], context)),
  ExportNamedDeclaration: (node, context) => !node.source && allFree([node.declaration], context),
  ExportDefaultDeclaration: (node, context) => isFree(node.declaration, context),
};

/**
 * Whether an expression, declaration or class member can go unevaluated. Whatever is not known counts as an effect.
 * `isPlainRead` may vouch for property reads that neither throw nor run a getter.
 */
export function isEffectFree(
  file: JsFile,
  node: Node,
  strictness: Strictness = "strict",
  isPlainRead: Context["isPlainRead"] = () => false,
): boolean {
  return isFree(node, { file, isLenient: strictness === "lenient", isPlainRead });
}

function isFree(typed: Node, context: Context): boolean {
  const node = withoutTypes(typed);
  const check = checks[node.type] as ((node: Node, context: Context) => boolean) | undefined;
  return check?.(node, context) ?? false;
}

function allFree(nodes: (Node | null | undefined)[], context: Context): boolean {
  return nodes.every((node) => !node || isFree(node, context));
}

function canRead(node: NodeOfType<"Identifier">, { file, isLenient }: Context): boolean {
  if (file.nodes("WithStatement").length > 0) return false;

  const variable = variableOf(file, node);
  if (!variable) return isLenient || builtIns.standardGlobals.has(node.name);
  return !isReadTooEarly(file, variable, node);
}

function isReadTooEarly(file: JsFile, variable: Variable, read: Node): boolean {
  const [definition] = variable.defs;
  const isLexicalVariable = definition?.parent?.type === "VariableDeclaration" && definition.parent.kind !== "var";
  if (!definition || !(isLexicalVariable || definition.type === "ClassName")) return false;

  // Functions are taken to run once their module has loaded; nothing of the kind is assumed of local variables.
  const { top } = file.scopes();
  const isDeferred = variable.scope === top && ancestor(read, isFunction) !== undefined;
  return !isDeferred && read.start < definition.node.end;
}

const definedGetters = perFile((file: JsFile) => {
  const getters = file.nodes("Property", "MethodDefinition").filter((member) => member.kind === "get");
  return new Set(getters.map(keyName));
});

function canReadMember(node: NodeOfType<"MemberExpression">, context: Context): boolean {
  const { file } = context;
  if (safeGlobalMember.test(globalName(file, node) ?? "")) return true;
  if (node.computed && !canConvert(node.property, context)) return false;

  const key = keyName(node);
  if (key !== undefined && definedGetters(file).has(key)) return false;
  return (context.isLenient || context.isPlainRead(node)) && isFree(node.object, context);
}

const definesConversion = perFile((file: JsFile) =>
  file.nodes("Property", "MethodDefinition").some((member) => {
    const name = keyName(member) ?? keyName(member.key);
    return name === "valueOf" || name === "toString" || name === "toPrimitive" || name === "toJSON";
  }),
);

// Like bundlers, this takes an unknown operand for a primitive, unless the file suggests otherwise.
function canConvert(typed: Node, context: Context): boolean {
  const node = withoutTypes(typed);
  if (node.type === "SpreadElement" || !isFree(node, context)) return false;

  const value = resolved(context.file, node);
  if (value.type === "Literal") return context.isLenient || !("bigint" in value);
  if (["TemplateLiteral", "BinaryExpression", "UnaryExpression"].includes(value.type)) return true;
  if (isDeclaredPrimitive(context.file, node)) return true;

  const isSymbol = value.type === "CallExpression" && globalName(context.file, value.callee)?.startsWith("Symbol");
  return !isSymbol && !definesConversion(context.file);
}

// Spreading anything else into a list may drain an iterator.
function canSpread(node: NodeOfType<"SpreadElement">, context: Context): boolean {
  if (!isFree(node.argument, context)) return false;
  if (node.parent?.type === "ObjectExpression") return context.isLenient && definedGetters(context.file).size === 0;

  const variable = variableOf(context.file, node.argument);
  const isRest = variable?.defs[0]?.name.parent?.type === "RestElement";
  return (isRest && context.isLenient) || isArray(context.file, node.argument);
}

function canCall(node: NodeOfType<"CallExpression">, context: Context): boolean {
  const name = globalName(context.file, node.callee) ?? "";
  const [first] = node.arguments;
  if (builtIns.inspectingFunctions.has(name)) return allFree(node.arguments, context);
  if (builtIns.convertingFunctions.has(name)) return node.arguments.every((each) => canConvert(each, context));
  if (name === "Object.freeze")
    return /^(Object|Array)Expression$/.test(first?.type ?? "") && allFree([first], context);

  return context.isLenient && canFormat(node, name, context);
}

function canFormat(
  { callee, arguments: values }: NodeOfType<"CallExpression">,
  name: string,
  context: Context,
): boolean {
  const isFreeToCall = (value: Node): boolean =>
    value.type === "ArrowFunctionExpression" && value.expression && isFree(value.body, context);

  if (builtIns.readingFunctions.has(name)) {
    const hasReplacer = values[1] !== undefined && values[1].type !== "Literal";
    return !hasReplacer && definedGetters(context.file).size === 0 && values.every((each) => canConvert(each, context));
  }
  if (callee.type !== "MemberExpression" || !canConvert(callee.object, context)) return false;

  const method = keyName(callee) ?? "";
  if (builtIns.callbackMethods.has(method)) return values.every(isFreeToCall);
  return builtIns.readingMethods.has(method) && allFree(values, context);
}

function canConstruct(node: NodeOfType<"NewExpression">, context: Context): boolean {
  const name = globalName(context.file, node.callee) ?? "";
  if (name === "Date" || name.endsWith("Error")) {
    return builtIns.convertingFunctions.has(name) && node.arguments.every((each) => canConvert(each, context));
  }

  const [items] = node.arguments;
  if (!builtIns.collections.has(name) || !allFree(node.arguments, context)) return false;
  if (!items) return true;
  if (items.type !== "ArrayExpression") return false;
  return name === "Set" || (name === "Map" && items.elements.every((entry) => entry?.type === "ArrayExpression"));
}

function canDefineClass(node: NodeOfType<"ClassDeclaration" | "ClassExpression">, context: Context): boolean {
  return node.decorators.length === 0 && allFree([node.superClass, ...node.body.body], context);
}

function canDefineMember(node: Node, context: Context): boolean {
  if (!("decorators" in node && "key" in node && "static" in node) || node.decorators?.length) return false;
  if (node.computed && !isFree(node.key, context)) return false;

  const parameters = node.value && "params" in node.value ? node.value.params : [];
  if (parameters.some((parameter) => parameter.decorators?.length)) return false;
  return !node.static || parameters.length > 0 || allFree([node.value], context);
}
