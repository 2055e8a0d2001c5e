import { isEffectFree } from "../effects.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import { constantValue, variableOf, withoutTypes } from "../syntax.ts";
import { dottedName, requiredSpecifier, runsAtLoad } from "./names.ts";
import { isDeclarationFile } from "./paths.ts";

/** `evident`: a statement is there only to do something. `possible`: a declaration runs code that may. */
export type EffectLevel = "none" | "possible" | "evident";

const harmlessCall =
  /^((\w+\.)?(promisify|fileURLToPath|createRequire)|path\.(join|resolve|dirname)|dirname|Object\.freeze|Symbol\.for|process\.cwd)$/;

/** What the file's own statements do when it loads. */
export function topLevelEffect(file: JsFile): EffectLevel {
  if (isDeclarationFile(file.path)) return "none";

  const isDeclaration = (node: Node): boolean => node.type.endsWith("Declaration") || assignsOwnMember(file, node);
  const isDecorated = file.nodes("Decorator").length > 0;
  if (isDecorated || file.program.body.some((node) => !isDeclaration(node) && !isInert(file, node))) return "evident";

  return file.program.body.every((node) => isInert(file, node)) ? "none" : "possible";
}

export function readsEnvironmentAtLoad(file: JsFile): boolean {
  if (!/\b(env|globalThis|window|global)\b/.test(file.text)) return false;

  const isSharedState = (node: Node): boolean => /^(process\.env|globalThis|window|global)$/.test(dottedName(node));
  return file
    .nodes("MemberExpression")
    .some((node) => (isSharedState(node) || isSharedState(node.object)) && runsAtLoad(node));
}

function isInert(file: JsFile, node: Node): boolean {
  if ("declare" in node && node.declare) return true;

  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSNamespaceExportDeclaration":
      return true;
    case "ExportNamedDeclaration":
      return !node.declaration || isInert(file, node.declaration);
    case "ExportDefaultDeclaration":
      return isInertValue(file, node.declaration);
    case "TSExportAssignment":
      return isInertValue(file, node.expression);
    case "TSModuleDeclaration":
      return node.body?.body.every((each) => isInert(file, each)) ?? true;
    case "VariableDeclaration":
      return !node.kind.endsWith("using") && node.declarations.every((each) => isInertDeclarator(file, each));
    case "ExpressionStatement":
      return Boolean(node.directive) || (assignsOwnMember(file, node) && isInertValue(file, node.expression));
    default:
      return isInertValue(file, node);
  }
}

function isInertDeclarator(file: JsFile, { id, init }: NodeOfType<"VariableDeclarator">): boolean {
  const isPlainPattern =
    id.type === "ObjectPattern" &&
    id.properties.every((each) => each.type === "Property" && !each.computed && each.value.type === "Identifier");
  return (id.type === "Identifier" || isPlainPattern) && (!init || isInertValue(file, init));
}

// The module does load today, so its reads do not throw. What it requires is judged through the graph.
function isInertValue(file: JsFile, typed: Node): boolean {
  const node = withoutTypes(typed);
  if (requiredSpecifier(node.type === "MemberExpression" ? node.object : node) !== undefined) return true;
  if (node.type === "AssignmentExpression") return isOwnMember(file, node.left) && isInertValue(file, node.right);
  if (node.type === "CallExpression" && harmlessCall.test(dottedName(node.callee))) {
    return dottedName(node.callee) === "Object.freeze"
      ? isEffectFree(file, node, "strict", () => true)
      : node.arguments.every((each) => isInertValue(file, each));
  }
  if (node.type === "ObjectExpression") {
    return node.properties.every((each) =>
      each.type === "Property"
        ? isInertValue(file, each.key.type === "Identifier" && !each.computed ? each.value : each)
        : isInertValue(file, each.argument),
    );
  }
  return /^__(dir|file)name$/.test(dottedName(node)) || isEffectFree(file, node, "strict", () => true);
}

function assignsOwnMember(file: JsFile, node: Node): boolean {
  const expression = node.type === "ExpressionStatement" ? node.expression : undefined;
  return expression?.type === "AssignmentExpression" && isOwnMember(file, expression.left);
}

/** `exports.a`, or a member of a function, class or object that this file makes. */
function isOwnMember(file: JsFile, target: Node): boolean {
  if (/^(module\.)?exports(\.[^.]+)?$/.test(dottedName(target))) return true;
  if (target.type !== "MemberExpression") return false;

  const { object } = target;
  const owner =
    object.type === "MemberExpression" && dottedName(object).endsWith(".prototype") ? object.object : object;
  const variable = variableOf(file, owner);
  const value = constantValue(variable) ?? variable?.defs[0]?.node;
  return /^((Arrow)?Function|Class|Object)(Expression|Declaration)$/.test(value?.type ?? "");
}
