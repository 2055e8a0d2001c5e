import type { Code } from "../../languages/syntax/code.ts";
import { shortHash } from "../../utils/hash.ts";

/** What an expression stands for, in terms of a function's inputs and of what has happened so far. */
export interface Value {
  /** Equal for equal values. An object or function has none until other code gets hold of it. */
  text?: string;
  describe?(): string;
  isLiteral?: boolean;
  isBoolean?: boolean;
  /** The input or result that it was read from, and whose changes may therefore change it. */
  root?: string;
  /** Awaiting it does nothing. */
  isSettled?: boolean;
  fields?: Map<string, Value>;
  /** For a function or class: its code, and the variables that it sees. */
  definition?: { node: Code; scope: Scope; self?: Value };
  instanceOf?: Value;
}

export interface Scope {
  trace: Trace;
  path: string;
  variables: Map<string, Value>;
  parent?: Scope;
}

export interface Step {
  text: string;
  node: Code;
}

/** Control leaving a statement early. `skip` ends an optional chain. */
export class Jump {
  readonly kind: "return" | "throw" | "break" | "continue" | "skip";
  readonly value: Value;
  readonly node: Code;

  constructor(kind: Jump["kind"], value: Value, node: Code) {
    this.kind = kind;
    this.value = value;
    this.node = node;
  }
}

/** The parts of the interpreter, which call one another through this. */
export interface Interpreter {
  evaluate(node: Code | undefined, scope: Scope): Value;
  execute(node: Code | undefined, scope: Scope): void;
  /** What a name that no function binds stands for. */
  outerValue(name: string, scope: Scope): Value;
  /** The method or module function that `receiver.name` means, if the edit moves it. */
  memberValue(receiver: Value, name: Code, scope: Scope): Value | undefined;
  /** Answers a question about the inputs, in the same way for the code before and after the edit. */
  decide(question: string, node: Code): boolean;
  isDecided(question: string): boolean;
}

export const nothing = literal("undefined");
/** The root of all that a module declares, which any call may change. */
export const moduleState = "module";
const maxTextLength = 200;

export function literal(text: string | boolean): Value {
  return { text: String(text), isLiteral: true, isSettled: true };
}

export function opaque(text: string, root = text): Value {
  return { text: text.length > maxTextLength ? shortHash(text) : text, root };
}

/** Runs `body`, and gives the jump of one of these kinds that ends it. */
export function catching(kinds: Jump["kind"][], body: () => void): Jump | undefined {
  try {
    body();
    return undefined;
  } catch (error) {
    if (error instanceof Jump && kinds.includes(error.kind)) return error;
    throw error;
  }
}

/** One path through a function, with symbols for its inputs. */
export class Trace {
  readonly interpreter: Interpreter;
  /** Calls, writes and awaits, in order. */
  readonly steps: Step[] = [];
  /** Calls that only read, whose order does not matter. */
  readonly readings: Step[] = [];
  readonly openFunctions: Code[] = [];
  openTries = 0;
  private readonly changedAt = new Map<string, number>();

  constructor(interpreter: Interpreter) {
    this.interpreter = interpreter;
  }

  note(text: string, node: Code): Value {
    return opaque(`#${this.steps.push({ text, node })}`);
  }

  /** Something that other code can observe, that may change its inputs, and that may throw. */
  act(label: string, inputs: Value[], node: Code, alsoChanges = moduleState): Value {
    const result = this.note(`${label}(${inputs.map((input) => this.textOf(input, node)).join()})`, node);
    for (const key of [alsoChanges, ...inputs.flatMap(({ root }) => root ?? [])]) {
      this.changedAt.set(key, this.steps.length);
    }
    return this.mayThrow(result, node);
  }

  /** A value that is worked out from the present state of its inputs. */
  derive(label: string, inputs: Value[], node: Code): Value {
    const texts = inputs.map((input) => this.textOf(input, node));
    const states = inputs.map(({ root, isBoolean }) => (root && !isBoolean ? this.stateOf(root) : ""));
    return { ...opaque(`${label}(${texts.join()})@${states.join()}`), root: inputs.find(({ root }) => root)?.root };
  }

  stateOf(key: string): number {
    return Math.max(this.changedAt.get(key) ?? 0, this.changedAt.get("everything") ?? 0);
  }

  // Outside a `try` a failure ends both versions alike, so it is followed only if the other version catches it.
  mayThrow(value: Value, node: Code): Value {
    const question = `${value.text} throws`;
    const matters = this.openTries > 0 || this.interpreter.isDecided(question);
    if (matters && this.interpreter.decide(question, node)) throw new Jump("throw", opaque(question), node);
    return value;
  }

  textOf(value: Value, node: Code): string {
    if (value.isBoolean) return String(this.isTruthy(value, node));
    if (value.text !== undefined) return value.text;

    const { text = "", root } = this.note("make", node);
    Object.assign(value, { text, root });
    this.note(`${text} is ${value.describe?.()}`, node);
    value.fields = undefined;
    return text;
  }

  isTruthy(value: Value, node: Code): boolean {
    if (value.isLiteral) return !/^(false|null|undefined|0|"")$/.test(value.text ?? "");
    if (value.isBoolean) return this.interpreter.decide(value.text ?? "", node);
    return value.definition !== undefined || this.asks("truth", [value], node);
  }

  isNullish(value: Value, node: Code): boolean {
    const isKnown = value.isLiteral || value.describe !== undefined;
    return isKnown ? /^(null|undefined)$/.test(value.text ?? "") : this.asks("nullish", [value], node);
  }

  /** The outcome of a comparison. */
  asks(operator: string, inputs: Value[], node: Code): boolean {
    const [left, right] = inputs.map((input) => (input.isBoolean ? literal(this.isTruthy(input, node)) : input));
    if (left?.isLiteral && right?.isLiteral && /^(===?|is)$/.test(operator)) {
      const texts = `${left.text} ${right.text}`;
      const areAlike = /^(".*" ".*"|(true|false) (true|false)|\d+ \d+)$/.test(texts);
      if (left.text === right.text || areAlike) return left.text === right.text;
      if (operator !== "==" && /^(null|undefined) | (null|undefined)$/.test(texts)) return false;
    }
    return this.interpreter.decide(this.derive(operator, inputs, node).text ?? "", node);
  }
}
