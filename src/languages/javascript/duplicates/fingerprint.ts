import { visitorKeys } from "oxc-parser";
import { shortHash } from "../../../utils/hash.ts";
import type { Node } from "../file.ts";
import type { FunctionNode } from "../syntax/syntax.ts";

/**
 * Two functions with one hash are the same code once each of one's `names` is replaced by the other's at that position.
 * So they do the same if the names that they do not declare themselves mean the same.
 */
export interface Fingerprint {
  hash: string;
  /** The function's own name, then its variables in order of appearance. */
  names: string[];
}

// Shorter functions, such as `() => true`, are alike by chance.
const minNodes = 8;
const flags =
  "operator kind computed optional prefix async generator delegate await method readonly asserts const in out abstract".split(
    " ",
  );
const flagsByType = new Map<string, string[]>();
const memberFields = new Set(["key", "property", "right", "label"]);

/** What means something else in another function or file, or is tied to the place where it is written. */
const placeBoundTypes = new Set([
  "ThisExpression",
  "MetaProperty",
  "ImportExpression",
  "TSImportType",
  "TaggedTemplateExpression",
  "JSXElement",
  "JSXFragment",
  "ClassBody",
  "TSEnumDeclaration",
]);
const placeBoundNames = /^(arguments|eval|require|module|exports|__dirname|__filename|this)$/;

export function fingerprintOf(name: string, fn: FunctionNode): Fingerprint | undefined {
  const positions = new Map([[name, 0]]);
  const tokens = [`${fn.async},${fn.generator}`];
  let nodes = 0;

  function add(value: Node | (Node | null)[] | null | undefined, field: string): boolean {
    if (!value || Array.isArray(value)) {
      tokens.push(`[${value?.length ?? 0}`);
      return (value ?? []).every((each) => add(each, field));
    }

    nodes++;
    tokens.push(value.type, detailsOf(value));
    if (value.type === "Identifier") {
      const isVariable = !isMemberName(value, field) && value.name !== "const";
      if (isVariable && placeBoundNames.test(value.name)) return false;
      if (isVariable && !positions.has(value.name)) positions.set(value.name, positions.size);
      tokens.push(isVariable ? `#${positions.get(value.name)}` : value.name);
    }
    return !isPlaceBound(value) && (visitorKeys[value.type] ?? []).every((key) => add(Reflect.get(value, key), key));
  }

  const isMovable = [fn.typeParameters, fn.params, fn.returnType, fn.body].every((part) => add(part, ""));
  return isMovable && nodes >= minNodes
    ? { hash: shortHash(tokens.join("\0")), names: [...positions.keys()] }
    : undefined;
}

function isPlaceBound(node: Node): boolean {
  return placeBoundTypes.has(node.type) || (node.type === "ExpressionStatement" && Boolean(node.directive));
}

function isMemberName({ parent }: Node, field: string): boolean {
  if (!parent || !memberFields.has(field)) return false;
  if (field === "right") return parent.type === "TSQualifiedName";
  return parent.type !== "TSMappedType" && !("computed" in parent && parent.computed);
}

function detailsOf(node: Node): string {
  if (node.type === "Literal") return typeof node.value === "string" ? JSON.stringify(node.value) : String(node.raw);
  if (node.type === "TemplateElement") return JSON.stringify(node.value.cooked);

  const relevant = flagsByType.get(node.type) ?? flags.filter((flag) => flag in node);
  flagsByType.set(node.type, relevant);
  return relevant.map((flag) => Reflect.get(node, flag)).join();
}
