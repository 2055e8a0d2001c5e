import { locator } from "../source/lines.ts";
import type { Span } from "../source/span.ts";

/** How one language's syntax tree is read for duplicate detection. */
export interface Dialect<Node> {
  /** Leaves out what does not run, such as comments and types. */
  childrenOf(node: Node): Node[];
  /** What must be the same in every copy: the kind of node and its operator. */
  shapeOf(node: Node): string;
  /** What copies may differ in only here and there: members, callees and literals, but not variables. */
  wordOf(node: Node): string | undefined;
  isBranch(node: Node): boolean;
  isBlock(node: Node): boolean;
  functionWithBody(block: Node): Owner | undefined;
}

interface Owner {
  name: string;
  span: Span;
  isMethod: boolean;
}

/** A function, or a run of statements, that is large enough to be worth sharing. */
export interface Fragment extends Span {
  name?: string;
  line: number;
  endLine: number;
  shape: string;
  /** Too short to be told from chance, unless the name and every word are the same. */
  isShort: boolean;
  /** Its part of the file's `words`. */
  firstWord: number;
  endWord: number;
}

export interface Fragments {
  fragments: Fragment[];
  /** Hashed, in source order. */
  words: number[];
}

interface Summary extends Span {
  hash: number;
  size: number;
  branches: number;
  firstWord: number;
  endWord: number;
}

const leastForHelper = { size: 22, lines: 3, branches: 0 };
const leastForFunction = { size: 30, lines: 6, branches: 1 };
// Small methods often come in parallel sets on purpose, such as a logger's levels.
const leastForMethod = { size: 45, lines: 6, branches: 1 };
const leastForRun = { size: 90, lines: 12, branches: 2 };
const maxStatementsInRun = 20;
const shapeHashes = new Map<string, number>();

export function findFragments<Node extends Span>(text: string, root: Node, dialect: Dialect<Node>): Fragments {
  const locate = locator(text);
  const fragments: Fragment[] = [];
  const words: number[] = [];

  function addIfLarge(code: Summary, least: typeof leastForRun, fn?: Owner): boolean {
    if (code.size < least.size || code.branches < least.branches) return false;
    if (locate(code.end).line - locate(code.start).line + 1 < least.lines) return false;

    const { start, end } = fn?.span ?? code;
    const { firstWord, endWord } = code;
    const place = { start, end, line: locate(start).line, endLine: locate(end - 1).line };
    const isShort = least === leastForHelper;
    const shape = `${code.hash}:${code.size}:${isShort ? fn?.name : ""}`;
    fragments.push({ ...(fn && { name: fn.name }), ...place, shape, isShort, firstWord, endWord });
    return true;
  }

  function addFunction(body: Summary, fn: Owner): void {
    // Every script's `main` starts it and reports a failure in the same few lines.
    if (fn.name === "main" || addIfLarge(body, fn.isMethod ? leastForMethod : leastForFunction, fn)) return;
    if (!fn.isMethod) addIfLarge(body, leastForHelper, fn);
  }

  // Only the shortest run from each statement is kept, since a longer copy is a chain of those.
  function addRuns(statements: Summary[]): void {
    statements.forEach((first, index) => {
      const run = { ...first, hash: mix(0, first.hash) };
      for (let length = 1; !addIfLarge(run, leastForRun) && length < maxStatementsInRun; length++) {
        const next = statements[index + length];
        if (!next) break;
        append(run, next);
      }
    });
  }

  function visit(node: Node): Summary {
    const firstWord = words.length;
    const word = dialect.wordOf(node);
    if (word !== undefined) words.push(hashText(word) >>> 12);

    const hash = hashShape(dialect.shapeOf(node));
    const branches = Number(dialect.isBranch(node));
    const whole = { start: node.start, end: node.end, hash, size: 1, branches, firstWord, endWord: words.length };
    const parts = dialect.childrenOf(node).map(visit);
    for (const part of parts) append(whole, part);
    if (!dialect.isBlock(node)) return whole;

    const fn = dialect.functionWithBody(node);
    if (fn) addFunction({ ...whole, start: parts[0]?.start ?? node.start }, fn);
    addRuns(parts);
    return whole;
  }

  visit(root);
  return { fragments, words: fragments.length > 0 ? words : [] };
}

function append(summary: Summary, next: Summary): void {
  summary.end = Math.max(summary.end, next.end);
  summary.hash = mix(summary.hash, next.hash);
  summary.size += next.size;
  summary.branches += next.branches;
  summary.endWord = next.endWord;
}

function hashShape(shape: string): number {
  let hash = shapeHashes.get(shape);
  if (hash === undefined) {
    hash = hashText(shape);
    shapeHashes.set(shape, hash);
  }
  return hash;
}

// A cryptographic hash for every node of every file would take longer than parsing them.
function hashText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function mix(hash: number, value: number): number {
  const product = Math.imul((hash << 5) ^ (hash >>> 27) ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
