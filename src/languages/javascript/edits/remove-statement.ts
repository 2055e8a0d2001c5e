import { combine, type Edit, type Fix, insert, remove, replace } from "../../source/edits.ts";
import { startsLine } from "../../source/lines.ts";
import { contains, type Span, startOf } from "../../source/span.ts";
import { attachedComments } from "../comments/attached-comments.ts";
import { commentsIn, previousTokenEnd } from "../comments/trivia.ts";
import type { JsFile, Node } from "../file.ts";
import { hasModuleExtension, isModuleSyntax } from "../syntax/module-kind.ts";
import { statementsIn } from "../syntax/syntax.ts";
import { childrenOf } from "../syntax/walk.ts";

const endsWithBlock = /^((Function|Class|TSInterface|TSEnum)Declaration|(Block|Try|Switch)Statement|MethodDefinition)$/;

interface Options {
  /** The file is a module even with no import or export left, as under `"type": "module"`. */
  staysModule?: boolean;
  /** The statements never run, so whatever a comment above them says is about them. */
  isDead?: boolean;
}

interface Run {
  first: Node;
  last: Node;
  previous: Node | undefined;
  next: Node | undefined;
}

/**
 * Deletes statements or class members with the comments that belong to them. Gives no fix where that would leave a block
 * empty or a body missing, turn a module into a script or a string into a directive, or lose a comment that must stay.
 */
export function removeStatements(file: JsFile, statements: readonly Node[], options: Options = {}): Fix | undefined {
  const removed = new Set(statements);
  const fixes = [...new Set(statements.map(({ parent }) => parent))].map((parent) =>
    removeFrom(file, parent, removed, options),
  );

  if (statements.some(isModuleSyntax) && !options.staysModule && !hasModuleExtension(file.path)) {
    const witness = file.program.body.findLast((statement) => isModuleSyntax(statement) && !removed.has(statement));
    fixes.push(witness && { edits: [], reliesOn: [startOf(witness)] });
  }
  return combine(fixes);
}

/** A statement's own text. Without semicolons, the one that guards the next line is parsed as this statement's end. */
export function statementSpan(file: JsFile, { start, end }: Span): Span {
  const endsWithGuard = end - 1 > start && file.text[end - 1] === ";" && startsLine(file.text, end - 1);
  return { start, end: endsWithGuard ? previousTokenEnd(file, end - 1) : end };
}

/** Whether the code at `offset` would be read as going on from a line above that has no semicolon. */
export function continuesLine(file: JsFile, offset: number): boolean {
  // One character more than the longest operator shows where a word ends.
  const code = file.text.slice(offset, offset + "instanceof".length + 1);
  return /^([([`+\-/*<]|in\b|instanceof\b)/.test(code);
}

function removeFrom(
  file: JsFile,
  parent: Node | null | undefined,
  removed: ReadonlySet<Node>,
  options: Options,
): Fix | undefined {
  const siblings = statementsIn(parent);
  if (!parent || !siblings) return undefined;

  const runs = runsOf(siblings, removed);
  const fix = combine(runs.map((run) => removeRun(file, run, options)));
  const isEmptied = runs.some((run) => !run.previous && !run.next);
  if (!fix || !isEmptied || parent.type === "Program") return fix;

  const isPlainClass = parent.parent?.type === "ClassDeclaration" && !startsLine(file.text, parent.start);
  return isPlainClass ? emptyClassBody(file, parent, fix) : undefined;
}

function emptyClassBody(file: JsFile, body: Node, fix: Fix): Fix {
  const goes = (comment: Span): boolean => fix.edits.some((edit) => contains(edit, comment));
  return commentsIn(file, body).every(goes) ? { edits: [replace(body, "{}")] } : fix;
}

function runsOf(siblings: Node[], removed: ReadonlySet<Node>): Run[] {
  const runs: Run[] = [];
  for (const [index, node] of siblings.entries()) {
    if (!removed.has(node)) continue;

    const [previous, next] = [siblings[index - 1], siblings[index + 1]];
    const open = runs.at(-1);
    if (open && open.last === previous) Object.assign(open, { last: node, next });
    else runs.push({ first: node, last: node, previous, next });
  }
  return runs;
}

function removeRun(file: JsFile, { first, last, previous, next }: Run, { isDead }: Options): Fix | undefined {
  const { text } = file;
  if (wouldBecomeDirective(file, previous, next)) return undefined;

  const hasOwnGuard = text[first.start - 1] === ";" && startsLine(text, first.start - 1);
  const span = { start: first.start - Number(hasOwnGuard), end: statementSpan(file, last).end };
  const comments = attachedComments(file, span, first, next, isDead);
  if (!comments) return undefined;

  const edits: Edit[] = [span, ...comments].map(remove);
  const staysTerminated = !previous || span.end < last.end || (!hasOwnGuard && isTerminated(file, previous));
  if (next && !staysTerminated && continuesLine(file, next.start)) {
    // Formatters put the guard before a statement, but after a class field.
    const endsField = previous.type === "PropertyDefinition" && !hasOwnGuard;
    edits.push(insert(endsField ? previous.end : next.start, ";"));
  }

  const neighbours = [previous, next].filter((node) => node !== undefined);
  return { edits, reliesOn: neighbours.map(startOf) };
}

function wouldBecomeDirective(file: JsFile, previous: Node | undefined, next: Node | undefined): boolean {
  const isInPrologue = !previous || (previous.type === "ExpressionStatement" && Boolean(previous.directive));
  return isInPrologue && next?.type === "ExpressionStatement" && /["']/.test(file.text.charAt(next.start));
}

function isTerminated(file: JsFile, statement: Node): boolean {
  if (file.text[statement.end - 1] === ";" || endsWithBlock.test(statement.type)) return true;

  const tail = /^(If|For|While|Labeled|Export)/.test(statement.type) ? childrenOf(statement).at(-1) : undefined;
  return tail?.end === statement.end && isTerminated(file, tail);
}
