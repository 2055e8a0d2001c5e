import { analyze } from "@typescript-eslint/scope-manager";
import { type Node, type Program, visitorKeys } from "oxc-parser";
import type { Reference, Scope, Scopes, Variable } from "./scopes.ts";

interface ScopeManager {
  scopes: Scope[];
  acquire(node: Node, inner: boolean): Scope | null;
  getDeclaredVariables(node: Node): Variable[];
}

// oxc emits the tree that scope-manager expects, but the two packages declare it with unrelated types.
const analyzeProgram = analyze as (program: never, options: object) => unknown;

export function analyzeScopes(program: Program): Scopes {
  const options = { sourceType: "module", lib: [], jsxPragma: null, childVisitorKeys: visitorKeys };
  const manager = analyzeProgram(program as never, options) as ScopeManager;
  const top = manager.acquire(program, true) as Scope;
  let references: Map<Node, Reference> | undefined;

  function scopeAt(node: Node): Scope {
    for (let current: Node | null | undefined = node; current; current = current.parent) {
      const scope = manager.acquire(current, true);
      if (scope) return scope;
    }
    return top;
  }

  return {
    all: manager.scopes,
    top,
    scopeAt,
    declaredBy: (node) => manager.getDeclaredVariables(node),
    referenceAt(identifier) {
      references ??= referencesByIdentifier(manager.scopes);
      return references.get(identifier);
    },
    lookUp(name, at) {
      for (let scope: Scope | null = scopeAt(at); scope; scope = scope.upper) {
        const variable = scope.set.get(name);
        if (variable) return variable;
      }
      return undefined;
    },
  };
}

function referencesByIdentifier(scopes: Scope[]): Map<Node, Reference> {
  const references = new Map<Node, Reference>();
  for (const scope of scopes) for (const use of scope.references) references.set(use.identifier, use);
  return references;
}
