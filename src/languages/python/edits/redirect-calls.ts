import { protectionOf } from "../../comments/protected.ts";
import type { Fix } from "../../source/edits.ts";
import { overlaps, textOf } from "../../source/span.ts";
import type { SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import type { PrivateFunction } from "../scopes/private-definitions.ts";
import { scopesOf } from "../scopes/scopes.ts";
import { bodyOf, isBareString } from "../syntax/syntax.ts";
import { rewriteNodes } from "./layout.ts";
import { removeStatement } from "./remove-statement.ts";

/** Deletes a function and makes its callers call `target`, a module-level or built-in name with any attributes. */
export function redirectCalls(file: PyFile, from: PrivateFunction, target: string, width: number): Fix | undefined {
  const { module, lookUp } = scopesOf(file);
  const [root = ""] = target.split(".");
  const isShadowedAt = (callee: SyntaxNode): boolean => lookUp(root, callee) !== module.variables.get(root);
  if (from.callees.some(isShadowedAt) || /(^|\.)__/.test(target)) return undefined;

  const [docstring] = bodyOf(from.definition).filter((statement, index) => index === 0 && isBareString(statement));
  if (docstring && protectionOf(textOf(file, docstring))) return undefined;

  const removal = removeStatement(file, from.definition);
  const renames = rewriteNodes(file, new Map(from.callees.map((callee) => [callee, target])), width);
  if (!removal || !renames || renames.some((edit) => overlaps(edit, from.definition))) return undefined;

  const bindings = module.variables.get(root)?.bindings.map(({ node }) => node) ?? [];
  return { edits: [...removal.edits, ...renames], reliesOn: [...(removal.reliesOn ?? []), ...bindings] };
}
