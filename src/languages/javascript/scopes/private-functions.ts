import { perFile } from "../../source/per-file.ts";
import type { JsFile, Node, NodeOfType } from "../file.ts";
import { type FunctionNode, functionTypes, isReassigned, onlyStatement } from "../syntax/syntax.ts";
import { hasHiddenUse, usesOf } from "./usage.ts";

/** A named function that only its own file can see, and that is only ever called by name. */
export interface PrivateFunction {
  name: string;
  id: Node;
  node: FunctionNode;
  statement: Node;
  calls: NodeOfType<"CallExpression">[];
}

export const privateFunctions = perFile((file: JsFile): PrivateFunction[] =>
  file.nodes(...functionTypes).flatMap((node) => asPrivateFunction(file, node) ?? []),
);

/** The one expression that makes up the function's body. */
export function soleExpression({ body }: FunctionNode): Node | undefined {
  if (body?.type !== "BlockStatement") return body ?? undefined;

  const statement = onlyStatement(body);
  if (statement?.type === "ReturnStatement") return statement.argument ?? undefined;
  return statement?.type === "ExpressionStatement" ? statement.expression : undefined;
}

/** Whether the call is given the function's parameters: all of them, in order, and nothing else. */
export function forwardsParameters({ params }: { params: Node[] }, call: { arguments: Node[] }): boolean {
  const spelling = (node: Node | undefined): string | undefined => {
    if (node?.type === "RestElement" || node?.type === "SpreadElement") {
      return node.argument.type === "Identifier" ? `...${node.argument.name}` : undefined;
    }
    return node?.type === "Identifier" && !node.decorators?.length ? node.name : undefined;
  };

  const isPassedOn = (parameter: Node, index: number): boolean =>
    spelling(parameter) !== undefined && spelling(parameter) === spelling(call.arguments[index]);
  return params.length === call.arguments.length && params.every(isPassedOn);
}

function asPrivateFunction(file: JsFile, node: FunctionNode): PrivateFunction | undefined {
  const declaration = node.type === "FunctionDeclaration" ? node : node.parent;
  if (declaration?.type !== "FunctionDeclaration" && declaration?.type !== "VariableDeclarator") return undefined;

  const { id } = declaration;
  const statement = declaration === node ? node : declaration.parent;
  if (id?.type !== "Identifier" || !statement || statement.parent?.type.startsWith("Export")) return undefined;
  if (declaration.type === "VariableDeclarator" && (declaration.init !== node || node.id || id.typeAnnotation))
    return undefined;
  if (statement.type === "VariableDeclaration" && statement.declarations.length > 1) return undefined;

  const calls = directCalls(file, declaration, id);
  return calls.length > 0 ? { name: id.name, id, node, statement, calls } : undefined;
}

function directCalls(file: JsFile, declaration: Node, id: Node): NodeOfType<"CallExpression">[] {
  const variable = file
    .scopes()
    .declaredBy(declaration)
    .find(({ identifiers }) => identifiers[0] === id);
  if (!variable || isReassigned(variable) || hasHiddenUse(file, variable)) return [];

  const uses = usesOf(file, variable);
  const isRecursive = variable.references.filter((use) => !use.init).length > uses.length;
  const calls = uses.flatMap((use) =>
    use.parent?.type === "CallExpression" && use.parent.callee === use ? [use.parent] : [],
  );
  return calls.length === uses.length && !isRecursive ? calls : [];
}
