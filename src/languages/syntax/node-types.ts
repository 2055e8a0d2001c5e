import type { Node } from "../javascript/file.ts";
import type { PythonNodeType } from "../python/syntax/node-types.ts";
import type { Code } from "./code.ts";

/** The type of a named node in a language with rules. oxc's are capitalised, and Python's are not. */
export type NodeType = Node["type"] | PythonNodeType;

/** What to do for each type of node. The compiler refuses a type that neither language has, or one that is given twice. */
export type Handlers<Handler> = Partial<Record<NodeType, Handler>>;

export function handlerOf<Handler>(handlers: Handlers<Handler>, { type }: Code): Handler | undefined {
  return Object.hasOwn(handlers, type) ? handlers[type as NodeType] : undefined;
}
