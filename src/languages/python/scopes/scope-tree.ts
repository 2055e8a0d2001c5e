import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import { childOfType } from "../syntax/syntax.ts";
import type { BindingKind } from "./name-roles.ts";

export interface Scope {
  kind: "module" | "function" | "class" | "comprehension" | "type-parameters";
  node: SyntaxNode;
  parent: Scope | undefined;
  variables: Map<string, Variable>;
  /** The names in its `global` and `nonlocal` statements. */
  declared: Map<string, "global" | "nonlocal">;
}

export interface Variable {
  name: string;
  scope: Scope;
  /** In source order. Each node is the identifier. */
  bindings: { kind: BindingKind; node: SyntaxNode }[];
  /** Whatever needs the variable to exist: reads, updates, and `global` and `nonlocal` statements. */
  references: SyntaxNode[];
}

const kindsByType: Record<string, Scope["kind"]> = {
  module: "module",
  function_definition: "function",
  lambda: "function",
  class_definition: "class",
  list_comprehension: "comprehension",
  set_comprehension: "comprehension",
  dictionary_comprehension: "comprehension",
  generator_expression: "comprehension",
};

/** A file's scopes, each made when it is first asked for. */
export class ScopeTree {
  readonly byNode = new Map<SyntaxNode, Scope>();

  /** The scope in which `node` is evaluated. Defaults, bases and a comprehension's first iterable are outside. */
  around(node: SyntaxNode): Scope {
    let grandchild: SyntaxNode | undefined;
    let child = node;

    for (let parent = node.parent; parent; parent = parent.parent) {
      const scope = this.entered(parent, child, grandchild);
      if (scope) return scope;
      grandchild = child;
      child = parent;
    }
    return this.of(child);
  }

  /** The scope that a module, definition, lambda or comprehension opens. */
  of(node: SyntaxNode): Scope {
    let scope = this.byNode.get(node);
    if (!scope) {
      const kind = kindsByType[node.type] ?? "type-parameters";
      scope = { kind, node, parent: this.parentOf(node), variables: new Map(), declared: new Map() };
      this.byNode.set(node, scope);
    }
    return scope;
  }

  private parentOf(node: SyntaxNode): Scope | undefined {
    if (!node.parent) return undefined;
    if (node.field === "type_parameters") return this.around(node.parent);

    const typeParameters = fieldOf(node, "type_parameters");
    return typeParameters ? this.of(typeParameters) : this.around(node);
  }

  private entered(parent: SyntaxNode, child: SyntaxNode, grandchild: SyntaxNode | undefined): Scope | undefined {
    const kind = kindsByType[parent.type];
    if (kind === "comprehension") {
      const isFirstIterable = grandchild?.field === "right" && child === childOfType(parent, "for_in_clause");
      return isFirstIterable ? undefined : this.of(parent);
    }
    if (parent.type === "type_alias_statement") return this.of(parent);
    if (!kind || kind === "module" || child.field === "name") return undefined;
    if (child.field === "body") return this.of(parent);

    const typeParameters = fieldOf(parent, "type_parameters");
    return typeParameters && this.of(typeParameters);
  }
}
