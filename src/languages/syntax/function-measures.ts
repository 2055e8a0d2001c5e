import { locator } from "../source/lines.ts";
import type { Span } from "../source/span.ts";

export const anonymous = "(anonymous)";

/** A nested function is measured on its own and adds nothing to the one around it. */
export interface FunctionMeasure {
  name: string;
  span: Span;
  /** The name, or the first word of a function that has none. */
  head: Span;
  lines: number;
  cyclomatic: number;
  cognitive: number;
  nesting: number;
}

/** What one node adds to its function's complexity. */
export interface Branch {
  paths: number;
  /** Its cognitive cost at the top level of a function. */
  cost: number;
  /** Whether it costs one more for each structure around it. */
  paysForDepth?: boolean;
  /** Whether it is a statement that indents its body. */
  indents?: boolean;
}

export interface ComplexityModel<Node> {
  functions: readonly Node[];
  branches: readonly Node[];
  nameOf(fn: Node): { name: string; head: Span };
  weigh(branch: Node): Branch;
  nests(parent: Node, child: Node): boolean;
}

export function measure<Node extends Span & { parent?: Node | null }>(
  text: string,
  model: ComplexityModel<Node>,
): FunctionMeasure[] {
  const locate = locator(text);
  const measures = new Map<Node, FunctionMeasure>();

  for (const fn of model.functions) {
    const lines = locate(fn.end - 1).line - locate(fn.start).line + 1;
    const span = { start: fn.start, end: fn.end };
    measures.set(fn, { ...model.nameOf(fn), span, lines, cyclomatic: 1, cognitive: 0, nesting: 0 });
  }

  for (const node of model.branches) {
    let depth = 0;
    let child = node;
    for (; child.parent && !measures.has(child.parent); child = child.parent) {
      if (model.nests(child.parent, child)) depth++;
    }

    const owner = child.parent && measures.get(child.parent);
    if (owner) add(owner, model.weigh(node), depth);
  }
  return [...measures.values()];
}

function add(owner: FunctionMeasure, { paths, cost, paysForDepth, indents }: Branch, depth: number): void {
  owner.cyclomatic += paths;
  owner.cognitive += cost + (paysForDepth ? depth : 0);
  if (indents) owner.nesting = Math.max(owner.nesting, depth + 1);
}
