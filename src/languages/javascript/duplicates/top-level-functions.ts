import { perFile } from "../../source/per-file.ts";
import type { JsFile, Node } from "../file.ts";
import type { Identifier } from "../scopes/scopes.ts";
import { type FunctionNode, isFunction } from "../syntax/syntax.ts";
import { type Fingerprint, fingerprintOf } from "./fingerprint.ts";

export interface TopLevelFunction extends Fingerprint {
  id: Identifier;
  /** With its `export`, if it has one. */
  statement: Node;
  isHoisted: boolean;
}

/** The functions that a file declares, as `function f` or `const f =`, and that could stand in for a copy. */
export const topLevelFunctions = perFile((file: JsFile): TopLevelFunction[] => {
  const overloaded = new Set(file.nodes("TSDeclareFunction").map(({ id }) => id?.name));

  return file.program.body.flatMap((statement) => {
    const declared = declaredFunction(statement.type === "ExportNamedDeclaration" ? statement.declaration : statement);
    if (!declared || overloaded.has(declared.id.name)) return [];

    const { id, fn } = declared;
    const fingerprint = fingerprintOf(id.name, fn);
    return fingerprint ? [{ ...fingerprint, id, statement, isHoisted: fn.type === "FunctionDeclaration" }] : [];
  });
});

function declaredFunction(node: Node | null): { id: Identifier; fn: FunctionNode } | undefined {
  if (isFunction(node)) return node.id ? { id: node.id, fn: node } : undefined;
  if (node?.type !== "VariableDeclaration" || node.kind !== "const") return undefined;

  const [declarator, another] = node.declarations;
  if (declarator?.id.type !== "Identifier" || declarator.id.typeAnnotation || another) return undefined;

  const { id, init } = declarator;
  return isFunction(init) && !init.id ? { id, fn: init } : undefined;
}
