import { locator } from "../lines.ts";
import type { Span } from "../span.ts";

/** How one language's syntax tree is read for clone detection. */
export interface Dialect<Node> {
  /** Leaves out what does not run, such as comments and types. */
  childrenOf(node: Node): Node[];
  /** What must be the same in every copy: the kind of node and its operator. */
  shapeOf(node: Node): string;
  /** What copies may differ in only here and there: members, callees and literals, but not variables. */
  wordOf(node: Node): string | undefined;
  isBranch(node: Node): boolean;
  isBlock(node: Node): boolean;
  functionWithBody(block: Node): { name: string; span: Span } | undefined;
}

/** A function, or a run of statements, that is large enough to be worth sharing. */
export interface Fragment extends Span {
  name?: string;
  line: number;
  endLine: number;
  shape: string;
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

const leastForFunction = { size: 45, lines: 6, branches: 1 };
const leastForRun = { size: 90, lines: 12, branches: 2 };
const maxStatementsInRun = 20;

export function findFragments<Node extends Span>(text: string, root: Node, dialect: Dialect<Node>): Fragments {
  const locate = locator(text);
  const fragments: Fragment[] = [];
  const words: number[] = [];

  function addIfLarge(code: Summary, least: typeof leastForRun, fn?: { name: string; span: Span }): boolean {
    if (code.size < least.size || code.branches < least.branches) return false;
    if (locate(code.end).line - locate(code.start).line + 1 < least.lines) return false;

    const { start, end } = fn?.span ?? code;
    const { firstWord, endWord } = code;
    const place = { start, end, line: locate(start).line, endLine: locate(end - 1).line };
    fragments.push({ ...(fn && { name: fn.name }), ...place, shape: `${code.hash}:${code.size}`, firstWord, endWord });
    return true;
  }

  // Only the shortest run from each statement is kept, since a longer copy is a chain of those.
  function addRuns(statements: Summary[]): void {
    statements.forEach((first, index) => {
      let run = { ...first, hash: mix(0, first.hash) };
      for (let length = 1; !addIfLarge(run, leastForRun) && length < maxStatementsInRun; length++) {
        const next = statements[index + length];
        if (!next) break;
        run = join(run, next);
      }
    });
  }

  function visit(node: Node): Summary {
    const firstWord = words.length;
    const word = dialect.wordOf(node);
    if (word !== undefined) words.push(hashText(word) >>> 12);

    const hash = hashText(dialect.shapeOf(node));
    const branches = Number(dialect.isBranch(node));
    const own = { start: node.start, end: node.end, hash, size: 1, branches, firstWord, endWord: words.length };
    const parts = dialect.childrenOf(node).map(visit);
    const whole = parts.reduce(join, own);
    if (!dialect.isBlock(node)) return whole;

    const fn = dialect.functionWithBody(node);
    if (fn) addIfLarge({ ...whole, start: parts[0]?.start ?? node.start }, leastForFunction, fn);
    addRuns(parts);
    return whole;
  }

  visit(root);
  return { fragments, words: fragments.length > 0 ? words : [] };
}

function join(left: Summary, right: Summary): Summary {
  return {
    start: left.start,
    end: Math.max(left.end, right.end),
    hash: mix(left.hash, right.hash),
    size: left.size + right.size,
    branches: left.branches + right.branches,
    firstWord: left.firstWord,
    endWord: right.endWord,
  };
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
