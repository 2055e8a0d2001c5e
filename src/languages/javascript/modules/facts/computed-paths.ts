import type { JsFile, Node, NodeOfType } from "../../file.ts";
import { dottedName, stringValue } from "../../syntax/names.ts";
import { constantValue, keyName, variableOf, withoutTypes } from "../../syntax/syntax.ts";
import { folderOf, isRelative, packageNameOf, withoutModuleExtension } from "../resolve/paths.ts";

const unknown = "*";
const ownPlace = /^(__dirname|__filename|import\.meta\.(dirname|url))$/;
const maxConstants = 8;

/** The text of a computed path, from the file's folder, with `*` for each unknown part. */
export function shapeOf(file: JsFile, typed: Node, constants = 0): string {
  const node = withoutTypes(typed);
  const part = (each: Node): string => shapeOf(file, each, constants);
  const name = dottedName(node);
  if (ownPlace.test(name) && !variableOf(file, node)) return name.endsWith("dirname") ? "." : "./this-file";

  switch (node.type) {
    case "TemplateLiteral": {
      const parts = node.expressions.map(part);
      return node.quasis.map(({ value }, at) => value.cooked + (parts[at] ?? "")).join("");
    }
    case "BinaryExpression":
      return node.operator === "+" ? part(node.left) + part(node.right) : unknown;
    case "MemberExpression":
      return /^(href|pathname)$/.test(keyName(node) ?? "") ? part(node.object) : unknown;
    case "CallExpression":
    case "NewExpression":
      return shapeOfCall(node, part);
    default: {
      const value = constants < maxConstants ? constantValue(variableOf(file, node)) : undefined;
      return value ? shapeOf(file, value, constants + 1) : (stringValue(node) ?? unknown);
    }
  }
}

/** Whether the known start of a shape says where to look. */
export function isAnchored(shape: string): boolean {
  const [prefix = ""] = shape.split(unknown);
  return /^(\.\.?|[@~]|[#$]\w+)\//.test(prefix) || packageNameOf(prefix) !== undefined;
}

/** An unknown part may hold slashes, so everything that starts with the known part counts. */
export function globsOf(shape: string): string[] {
  const [prefix = ""] = withoutModuleExtension(shape).split(unknown);
  const hasStartOfName = isRelative(prefix) && /^[\w./-]*\/\w[\w.-]*$/.test(prefix);
  return hasStartOfName ? [`${prefix}*`, `${prefix}*/**`] : [`${prefix.replace(/[^/]*$/, "")}**`];
}

// To a URL, a path that ends in a slash or a dot is a folder already.
function folderAbove(shape: string, isUrl: boolean): string {
  if (/\/\w[^/*]*$/.test(shape)) return folderOf(shape);
  return isUrl ? shape : `${shape}/..`;
}

function shapeOfCall(call: NodeOfType<"CallExpression" | "NewExpression">, part: (node: Node) => string): string {
  const name = dottedName(call.callee);
  if (!/^(URL|(path\.)?(join|resolve|dirname)|(url\.)?(fileURLToPath|pathToFileURL))$/.test(name)) return unknown;

  const parts = call.arguments.map(part);
  const [start = unknown, ...rest] = name === "URL" ? parts.toReversed() : parts;
  const takesFolder = name.endsWith("dirname") || (name === "URL" && rest.length > 0);
  const base = takesFolder ? folderAbove(start, name === "URL") : start;
  // Any other start is the working directory's, and a first step that is unknown may lead anywhere.
  const isFromOwnPlace = isRelative(base) && stringValue(call.arguments.at(name === "URL" ? -1 : 0)) === undefined;
  const isOpen = /^\.\/?$/.test(base) && rest[0]?.startsWith(unknown);
  return isFromOwnPlace && !isOpen ? [base, ...rest].join("/") : unknown;
}
