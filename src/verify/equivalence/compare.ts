import { textOf } from "../../languages/source/span.ts";
import { type Code, childAt, tokensOf } from "../../languages/syntax/code.ts";
import { isFunction } from "../../languages/syntax/kinds.ts";
import { outerDeclarations } from "../../languages/syntax/view.ts";
import { surplus } from "../../utils/tally.ts";
import type { Edit } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import type { ProjectState } from "../parsed-edit/project-state.ts";
import { isClass, membersOf } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { fileScope, type Moving, OuterNames } from "./outer-names.ts";
import { execute } from "./statements.ts";
import { catching, nothing, type Scope, type Step, Trace } from "./trace.ts";
import type { Unit } from "./units.ts";
import { partsOf } from "./variables.ts";

// The comparison asks whether a rewrite does the same as the code that it replaces. Passing tests cannot show that,
// since they try only a few inputs. So a small interpreter follows the old and the new code with a symbol in the place
// of each input, and writes down a trace: the calls, writes and awaits in their order, and how the code ends. The two
// traces must be equal.
//
// Where a branch depends on a symbol, the interpreter answers no and queues another path on which it answers yes. Both
// versions get the same answers, so they are compared path by path. A function that the edit moves or inlines is
// entered; any other call is one step of the trace. Loops are followed for two rounds, and the paths are limited, so
// equal traces are evidence and not proof.

/** Answers to questions about a function's inputs, which together choose one path through it. */
type Path = Map<string, boolean>;

interface Side {
  project: ProjectState;
  unit: Unit;
}

// Beyond the first limit, only paths that take a branch in a new direction are followed.
const maxPathsInFull = 256;
const maxPaths = 1024;
const maxNodesPerTrace = 50_000;
const linkage =
  /^(export \{|export \*|["']use strict["']|(module \. )?exports( \. \S+)? = ([\w$]+|\{[\w$, ]*\})( ;)?$)/;

class TooLong extends Error {}

/** Runs declarations before and after an edit, with symbols for their inputs, and compares what they do. */
export class Comparison {
  /** Whether every path was followed, so that code which was not visited cannot run. */
  isComplete = true;
  private readonly edit: Edit;
  private readonly moving: Moving;
  private readonly visited = new Set<string>();

  constructor(edit: Edit, moving: Moving) {
    this.edit = edit;
    this.moving = moving;
  }

  /** Whether a piece of the old code ran on some path. */
  hasVisited(path: string, { start }: Code): boolean {
    return this.visited.has(`${path} ${start}`);
  }

  /** The first difference on any path, in words. */
  differenceOf(before: Unit, after: Unit): string | undefined {
    const paths: Path[] = [new Map()];
    const taken = new Map<Code, Set<boolean>>();

    for (const path of paths) {
      const decide = (question: string, node: Code): boolean => {
        const answers = taken.get(node) ?? new Set();
        if (!path.has(question)) {
          const limit = answers.has(true) ? maxPathsInFull : maxPaths;
          if (paths.length < limit) paths.push(new Map([...path, [question, true]]));
          else this.isComplete = false;
          path.set(question, false);
          taken.set(node, answers.add(true));
        }
        return path.get(question) === true;
      };

      try {
        const old = this.follow({ project: this.edit.base, unit: before }, path, decide);
        const now = this.follow({ project: this.edit.project, unit: after }, path, decide);
        const difference = this.describeDifference(old, now);
        if (difference) return difference;
      } catch (error) {
        if (error instanceof TooLong || error instanceof RangeError) return "it is too involved to compare";
        throw error;
      }
    }
    return undefined;
  }

  private follow({ project, unit }: Side, path: Path, decide: (question: string, node: Code) => boolean): Trace {
    const names = new OuterNames(project, this.moving);
    let nodes = 0;
    const visit = (node: Code, scope: Scope): Code => {
      if (++nodes > maxNodesPerTrace) throw new TooLong();
      if (project === this.edit.base) this.visited.add(`${scope.path} ${node.start}`);
      return node;
    };

    const trace = new Trace({
      evaluate: (node, scope) => (node ? evaluate(visit(node, scope), scope) : nothing),
      execute: (node, scope) => {
        if (node && !names.callsIdleBase(node, scope.path)) execute(visit(node, scope), scope);
      },
      outerValue: (name, scope) => names.valueOf(name, scope),
      memberValue: (receiver, name, scope) => names.memberOf(receiver, name, scope),
      decide,
      isDecided: (question) => path.has(question),
    });
    const scope = fileScope({ trace }, unit.path);
    const thrown = catching(["throw", "return"], () => this.runUnit({ project, unit }, names, scope));
    if (thrown) trace.act(thrown.kind, [thrown.value], thrown.node);
    return trace;
  }

  private runUnit({ project, unit }: Side, names: OuterNames, scope: Scope): void {
    const { trace } = scope;
    const view = project.view(unit.path);
    const declarations = outerDeclarations(view);
    const isLinkage = (node: Code): boolean => view?.isImport(node) === true || linkage.test(wordsOf(node));

    const runCode = (node: Code): void => {
      if (isFunction(node)) trace.textOf(trace.interpreter.evaluate(node, scope), node);
      else if (isClass(node)) {
        trace.act(
          "extends",
          names.realBasesOf(node, unit.path).map((base) => trace.interpreter.evaluate(base, scope)),
          node,
        );
        for (const decorator of node.children.filter(({ field }) => field === "decorators")) runCode(decorator);
        runOthers(membersOf(node));
      } else if (/^(Export\w+|decorated_definition)$/.test(node.type)) partsOf(node).forEach(runCode);
      else if (/Statement$|_statement$|Declaration$|Definition$|^StaticBlock$/.test(node.type))
        trace.interpreter.execute(node, scope);
      else trace.act("value", [trace.interpreter.evaluate(node, scope)], node);
    };

    // A declaration is compared by itself if it stays. If it comes or goes, making it must do nothing.
    const runOthers = (statements: Code[]): void => {
      for (const statement of statements.filter((each) => !isLinkage(each))) {
        const declared = declarations.filter(({ node }) => node.start === statement.start);
        if (declared.length === 0) runCode(statement);
        for (const { name, owner } of declared) {
          if (!owner && this.moving.layers.has(name) && !isDefinition(statement))
            this.makeLayer(name, statement, scope);
        }
      }
    };

    if (!unit.node.parent) runOthers(partsOf(unit.node));
    else if (!isLinkage(unit.node)) runCode(unit.node);
  }

  private makeLayer(name: string, statement: Code, scope: Scope): void {
    const { trace } = scope;
    const isOpaque = trace.interpreter.outerValue(name, scope).root !== undefined;
    if (isOpaque) trace.note(`declares ${name}`, statement);
  }

  private describeDifference(old: Trace, now: Trace): string | undefined {
    const length = Math.max(old.steps.length, now.steps.length);
    const index = Array.from({ length }).findIndex((_, at) => old.steps[at]?.text !== now.steps[at]?.text);
    const [was, is] =
      index === -1 ? [extraReading(old, now), extraReading(now, old)] : [old.steps[index], now.steps[index]];
    const [before, after] = [was, is].map((step) => step && this.quote(step.node));

    if (before && after) return before === after ? `${before} gets other values` : `${before} gives way to ${after}`;
    return before ? `it loses ${before}` : after && `it gains ${after}`;
  }

  private quote(node: Code): string {
    let root = node;
    while (root.parent) root = root.parent;

    const view = this.edit.files.flatMap(({ before, after }) => [before, after]).find((each) => each.root === root);
    return excerpt(view ? textOf(view.file, node) : wordsOf(node));
  }
}

function extraReading(trace: Trace, other: Trace): Step | undefined {
  const [extra] = surplus(
    trace.readings.map(({ text }) => text),
    other.readings.map(({ text }) => text),
  );
  return trace.readings.find(({ text }) => text === extra);
}

function isDefinition(statement: Code): boolean {
  const node = childAt(statement, "declaration") ?? statement;
  return isFunction(node) || isClass(node) || node.type.startsWith("TS");
}

function wordsOf(node: Code): string {
  return tokensOf(node)
    .map(({ form }) => form)
    .join(" ");
}
