import { textOf } from "../../source/span.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import { type FunctionNode, keyName } from "../syntax/syntax.ts";

/** Whether returning the variable's value directly leaves the function's type, and the checks on it, as they are. */
export function keepsTypes(
  file: JsFile,
  owner: FunctionNode,
  { id, init, parent }: NodeOfType<"VariableDeclarator">,
): boolean {
  if (!init) return false;
  if (!file.isTypeScript) return !isFresh(init) || !file.comments.some(({ value }) => /@returns? \{/.test(value));

  const returned = returnedType(owner);
  const declared = id.typeAnnotation?.typeAnnotation;
  if (declared) return returned !== undefined && textOf(file, declared) === textOf(file, returned);
  if (owner.returnType) return !isFresh(init) || (returned !== undefined && acceptsLiteral(file, returned, init));

  // `let` widens a literal type, and an empty array gets its type from how its variable is used.
  const isConstant = parent?.type === "VariableDeclaration" && parent.kind === "const";
  const keepsWidth = isConstant || /^(Call|New|Await|Binary|Object)Expression$|^Template/.test(init.type);
  return keepsWidth && !(init.type === "ArrayExpression" && init.elements.length === 0);
}

function returnedType({ returnType, async, generator }: FunctionNode): Node | undefined {
  const type = generator ? undefined : returnType?.typeAnnotation;
  if (!async) return type;
  return type?.type === "TSTypeReference" ? type.typeArguments?.params[0] : undefined;
}

/** An object literal that meets a type directly is checked for properties that the type lacks; one in a variable is not. */
function isFresh(node: Node | null): boolean {
  switch (node?.type) {
    case "ObjectExpression":
      return node.properties.length > 0;
    case "ArrayExpression":
      return node.elements.some(isFresh);
    case "ConditionalExpression":
      return isFresh(node.consequent) || isFresh(node.alternate);
    case "LogicalExpression":
      return isFresh(node.left) || isFresh(node.right);
    case "TSSatisfiesExpression":
      return isFresh(node.expression);
    case "TSAsExpression":
      return node.typeAnnotation.end - node.typeAnnotation.start === "const".length && isFresh(node.expression);
    default:
      return false;
  }
}

function acceptsLiteral(file: JsFile, type: Node, literal: Node): boolean {
  if (/^(any|unknown|object|Record<string, (any|unknown)>)$/.test(textOf(file, type))) return true;
  if (literal.type !== "ObjectExpression") return false;

  const keys = new Set(membersOf(file, type).map(keyName));
  keys.delete(undefined);
  return literal.properties.every(
    (each) => each.type === "Property" && keys.has(keyName(each)) && !isFresh(each.value),
  );
}

function membersOf(file: JsFile, type: Node): Node[] {
  if (type.type === "TSTypeLiteral") return type.members;
  if (type.type !== "TSTypeReference" || type.typeName.type !== "Identifier") return [];

  const declaration = file.scopes().lookUp(type.typeName.name, type)?.defs[0]?.node;
  if (declaration?.type === "TSInterfaceDeclaration") return declaration.body.body;

  const aliased = declaration?.type === "TSTypeAliasDeclaration" ? declaration.typeAnnotation : undefined;
  return aliased?.type === "TSTypeLiteral" ? aliased.members : [];
}
