import type { Node } from "oxc-parser";

// The part of @typescript-eslint/scope-manager's model that rules use, typed with oxc's nodes.

export type Identifier = Node & { name: string };

export interface Scope {
  type: string;
  block: Node;
  upper: Scope | null;
  childScopes: Scope[];
  variableScope: Scope;
  variables: Variable[];
  set: Map<string, Variable>;
  references: Reference[];
  /** References made in or below this scope that it does not resolve. */
  through: Reference[];
}

export interface Variable {
  name: string;
  scope: Scope;
  defs: Definition[];
  identifiers: Identifier[];
  references: Reference[];
}

export interface Definition {
  type: string;
  name: Identifier;
  node: Node;
  parent: Node | null;
}

export interface Reference {
  identifier: Identifier;
  from: Scope;
  /** Null for a global. */
  resolved: Variable | null;
  init?: boolean;
  isTypeReference: boolean;
  isValueReference: boolean;
  isRead(): boolean;
  isWrite(): boolean;
}

export interface Scopes {
  all: Scope[];
  /** The file's top level, for scripts and modules alike. */
  top: Scope;
  scopeAt(node: Node): Scope;
  declaredBy(node: Node): Variable[];
  referenceAt(identifier: Node): Reference | undefined;
  lookUp(name: string, at: Node): Variable | undefined;
}
