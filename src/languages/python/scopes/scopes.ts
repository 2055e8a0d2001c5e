import { perFile } from "../../source/per-file.ts";
import { contains, textOf } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { enclosing, fieldText, statementOf } from "../syntax/syntax.ts";
import { builtinNames } from "./builtins.ts";
import { type BindingKind, roleOfName } from "./name-roles.ts";
import { type Scope, ScopeTree, type Variable } from "./scope-tree.ts";

interface Scopes {
  module: Scope;
  all: Scope[];
  /** The names that are read and that nothing in the file binds, builtins included. */
  free: Set<string>;
  around(node: SyntaxNode): Scope;
  /** The variable that an identifier binds or reads. */
  variableOf(identifier: SyntaxNode): Variable | undefined;
  /** The variable that `name` would mean if it were written at `place`. */
  lookUp(name: string, place: SyntaxNode): Variable | undefined;
}

export const scopesOf = perFile((file: PyFile): Scopes => {
  const tree = new ScopeTree();
  const module = tree.of(file.root);
  const names = file.nodes("identifier").flatMap((node) => {
    const role = roleOfName(node);
    return role === "label" ? [] : { node, role, name: compiledName(file, node), scope: homeOf(tree, node, role) };
  });

  for (const { node, role, name, scope } of names) {
    if (role === "declaration")
      scope.declared.set(name, node.parent?.type === "global_statement" ? "global" : "nonlocal");
    else if (role !== "read") declare(name, scope, module);
  }

  const variables = new Map<SyntaxNode, Variable>();
  const free = new Set<string>();
  for (const { node, role, name, scope } of names) {
    const variable = resolve(name, scope, module);
    if (variable) variables.set(node, variable);
    else if (role !== "declaration") free.add(name);
    record(variable, node, role);

    // Until a class body has bound a name, reading it there gives the module's.
    if (variable?.scope.kind === "class" && isReference(role)) module.variables.get(name)?.references.push(node);
  }

  return {
    module,
    all: [...tree.byNode.values()],
    free,
    around: (node) => tree.around(node),
    variableOf: (identifier) => variables.get(identifier),
    lookUp: (name, place) => resolve(name, tree.around(place), module),
  };
});

/** The names that the file reads, that it never binds and that are not built in. A star import may supply them. */
export function unboundNames(file: PyFile): string[] {
  return [...scopesOf(file).free].filter((name) => !builtinNames.has(name));
}

/** The variable's binding, if it has only one. */
export function soleBinding(variable: Variable | undefined): Variable["bindings"][number] | undefined {
  return variable?.bindings.length === 1 ? variable.bindings[0] : undefined;
}

/** Whether every path to `place` has given a local variable a value, as far as the nesting of blocks shows. */
export function isSurelyBound({ bindings }: Variable, place: SyntaxNode): boolean {
  const mayBeUnbound = ({ kind, node }: Variable["bindings"][number]): boolean =>
    kind === "except" || (kind === "update" && statementOf(node).type === "delete_statement");

  const comesFirst = ({ kind, node }: Variable["bindings"][number]): boolean => {
    const statement = statementOf(node);
    const isAnnotationOnly = kind === "assignment" && node.parent && !fieldOf(node.parent, "right");
    if (kind === "parameter" || kind === "walrus" || isAnnotationOnly) return kind === "parameter";

    const body = kind === "other" ? fieldOf(statement, "body") : undefined;
    return body
      ? contains(body, place)
      : statement.end <= place.start && contains(statement.parent ?? statement, place);
  };
  return !bindings.some(mayBeUnbound) && bindings.some(comesFirst);
}

/** How `__name` is spelled outside its class. */
export function mangledName(file: PyFile, owner: SyntaxNode, name: string): string {
  return `_${fieldText(file, owner, "name").replace(/^_+/, "")}${name}`;
}

type Role = BindingKind | "read" | "declaration";

function isReference(role: Role): boolean {
  return role === "read" || role === "declaration" || role === "update";
}

function record(variable: Variable | undefined, node: SyntaxNode, role: Role): void {
  if (isReference(role)) variable?.references.push(node);
  if (role !== "read" && role !== "declaration") variable?.bindings.push({ kind: role, node });
}

// Python normalises identifiers, and inside `class A` it turns `__x` into `_A__x`.
function compiledName(file: PyFile, node: SyntaxNode): string {
  const name = textOf(file, node).normalize("NFKC");
  if (!name.startsWith("__") || name.endsWith("__")) return name;

  const block = enclosing(node, "block");
  const owner = block && enclosing(block, "class_definition");
  return owner ? mangledName(file, owner, name) : name;
}

function homeOf(tree: ScopeTree, node: SyntaxNode, role: Role): Scope {
  if (role === "parameter") return tree.of(enclosing(node, "function_definition", "lambda") ?? node);

  let scope = tree.around(node);
  while (role === "walrus" && scope.kind === "comprehension" && scope.parent) scope = scope.parent;

  const isAliasName = role === "other" && scope.kind === "type-parameters";
  return (isAliasName && scope.parent) || scope;
}

function declare(name: string, scope: Scope, module: Scope): void {
  const declared = scope.declared.get(name);
  const owner = declared === "global" ? module : scope;
  if (declared === "nonlocal" || owner.variables.has(name)) return;

  owner.variables.set(name, { name, scope: owner, bindings: [], references: [] });
}

function resolve(name: string, start: Scope, module: Scope): Variable | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const seesClassBody = scope === start || (start.kind === "type-parameters" && scope === start.parent);
    if (scope.kind === "class" && !seesClassBody) continue;
    if (scope.declared.get(name) === "global") return module.variables.get(name);

    const variable = scope.variables.get(name);
    if (variable) return variable;
  }
  return undefined;
}
