import { isEffectFree } from "../../effects/effects.ts";
import type { JsFile, Node, NodeOfType } from "../../file.ts";
import { dottedName, nameOf, requiredSpecifier } from "../../syntax/names.ts";
import { definitionOf, globalName, keyName, variableOf, withoutTypes } from "../../syntax/syntax.ts";

type Call = NodeOfType<"CallExpression" | "NewExpression">;

/** These build a value from their arguments, and call none of them. */
const globalMaker =
  /^(Object\.(keys|values|entries|create|fromEntries)|Symbol\.for|process\.cwd|Intl\.\w+|Buffer\.(from|alloc)|RegExp|Map|Set|Text(En|De)coder|AbortController|(Ui|I|Floa)n?t\d+Array)$/;
const importedMaker =
  /^(path\.\w+|url\.fileURLToPath|util\.promisify|module\.createRequire|events(\.EventEmitter)?|async_hooks\.AsyncLocalStorage|react\.(createContext|memo|forwardRef|lazy)|zod\.(?!.*(parse|code|config|register|meta|set))[\w.]+)$/i;
const readingMethod = /^(join|split|concat|slice|trim|to(Lower|Upper)Case|map|filter|flatMap)$/;

/**
 * Whether working out a value while a module loads changes nothing outside that module. The module does load today, so
 * its reads do not throw. What it requires is judged through the graph.
 */
export function isInertValue(file: JsFile, typed: Node): boolean {
  const node = withoutTypes(typed);
  const allInert = (nodes: (Node | null)[]): boolean => nodes.every((each) => !each || isInertValue(file, each));
  if (/^__(dir|file)name$/.test(dottedName(node)) || isFreeAtLoad(file, node)) return true;

  switch (node.type) {
    case "AssignmentExpression":
      return isOwnMember(file, node.left) && isInertValue(file, node.right);
    case "MemberExpression":
      return requiredSpecifier(node.object) !== undefined;
    case "ArrayExpression":
      return allInert(node.elements);
    case "ObjectExpression":
      return allInert(
        node.properties.map((each) => (each.type === "Property" ? (each.computed ? each : each.value) : each.argument)),
      );
    case "CallExpression":
    case "NewExpression":
      return requiredSpecifier(node) !== undefined || (onlyBuilds(file, node) && allInert(node.arguments));
    default:
      return false;
  }
}

/** `exports.a`, or a member of a function, class or object that this file makes. */
export function isOwnMember(file: JsFile, target: Node): boolean {
  if (/^(module\.)?exports(\.[^.]+)?$/.test(dottedName(target))) return true;
  if (target.type !== "MemberExpression") return false;

  const { object } = target;
  const owner =
    object.type === "MemberExpression" && dottedName(object).endsWith(".prototype") ? object.object : object;
  return /^((Arrow)?Function|Class|Object)(Expression|Declaration)$/.test(definitionOf(file, owner)?.type ?? "");
}

function isFreeAtLoad(file: JsFile, node: Node): boolean {
  return isEffectFree(file, node, "strict", () => true);
}

function onlyBuilds(file: JsFile, call: Call): boolean {
  const { callee, arguments: values } = call;
  const name = globalName(file, callee) ?? "";
  if (name === "Object.freeze") return /^(Object|Array|New)Expression$/.test(values[0]?.type ?? "");
  // A URL from elsewhere may be built to check it.
  if (name === "URL") return values[0]?.type === "Literal";
  if (globalMaker.test(name) || importedMaker.test(importedName(file, callee))) return true;

  return call.type === "NewExpression" ? isPlainClass(file, definitionOf(file, callee)) : readsOwnData(file, call);
}

/** `path.join` for however that was imported. A call on the way, as in `z.string().min`, must be inert itself. */
function importedName(file: JsFile, node: Node): string {
  if (node.type === "MemberExpression") return `${importedName(file, node.object)}.${keyName(node) ?? "?"}`;

  const specifier = requiredSpecifier(node);
  if (specifier !== undefined) return specifier.replace(/^node:/, "");
  if (node.type === "CallExpression") {
    return node.arguments.every((each) => isInertValue(file, each)) ? importedName(file, node.callee) : "?";
  }

  const { node: binding, parent, name } = variableOf(file, node)?.defs[0] ?? {};
  if (parent?.type === "ImportDeclaration") {
    const member = binding?.type === "ImportSpecifier" ? `.${nameOf(binding.imported)}` : "";
    return parent.source.value.replace(/^node:/, "") + member;
  }

  const init = binding?.type === "VariableDeclarator" ? binding.init : undefined;
  if (!init || requiredSpecifier(init) === undefined) return "?";
  return importedName(file, init) + (name?.parent?.type === "Property" ? `.${keyName(name.parent)}` : "");
}

/** A method of a string or array that the file spells out, with at most a callback that does nothing. */
function readsOwnData(file: JsFile, { callee, arguments: values }: Call): boolean {
  if (callee.type !== "MemberExpression" || !readingMethod.test(keyName(callee) ?? "")) return false;

  const isHarmless = (value: Node): boolean =>
    value.type === "Literal" || (value.type === "ArrowFunctionExpression" && isFreeAtLoad(file, value.body));
  const data = withoutTypes(definitionOf(file, callee.object) ?? callee.object);
  const isData = /^(Literal|TemplateLiteral|ArrayExpression)$/.test(data.type);
  return isData && isFreeAtLoad(file, data) && values.every(isHarmless);
}

/** Its instances are made by filling in fields. */
function isPlainClass(file: JsFile, node: Node | undefined): boolean {
  if (node?.type !== "ClassDeclaration" || node.superClass) return false;

  return node.body.body.every((member) => {
    if (member.type === "PropertyDefinition") return !member.value || isFreeAtLoad(file, member.value);
    if (member.type !== "MethodDefinition" || member.kind === "set" || member.kind === "get") return false;

    const { params, body } = member.value;
    const hasPlainParameters = params.every(({ type }) => type === "Identifier");
    return (
      member.kind === "method" || (hasPlainParameters && (body?.body ?? []).every((each) => setsField(file, each)))
    );
  });
}

function setsField(file: JsFile, statement: Node): boolean {
  const expression = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (expression?.type !== "AssignmentExpression" || expression.left.type !== "MemberExpression") return false;

  const { object, computed } = expression.left;
  return object.type === "ThisExpression" && !computed && isFreeAtLoad(file, expression.right);
}
