import type { Note } from "../../../languages/comments/notes.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import { builtinNames } from "../../../languages/python/scopes/builtins.ts";
import { roleOfName } from "../../../languages/python/scopes/name-roles.ts";
import { scopesOf, unboundNames } from "../../../languages/python/scopes/scopes.ts";
import { lineBreaksBetween } from "../../../languages/source/lines.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode, syntaxAround } from "../../../languages/tree-sitter/parse.ts";
import { isSetBeside, type Reading, standsAmongImports } from "../disabled-code.ts";

const trace = /^((print|pprint|breakpoint|i?pdb\.set_trace|(self\.)?_?(log|logger|logging)\.debug)\(|import i?pdb$)/;
const definitions = ["function_definition", "class_definition", "decorated_definition"];
const actions = ["call", "assignment", "augmented_assignment", "await", "yield"];

export function readPython(file: PyFile, code: string, note: Note): Reading {
  const parsed = file.parseSnippet(`${code}\n`);
  if ("unparsed" in parsed) return "prose";

  const statements = namedChildren(parsed.root);
  const hasEmptyBlock = parsed.nodes("block").some((block) => namedChildren(block).length === 0);
  if (statements.length === 0 || hasEmptyBlock) return "prose";
  if (!statements.every((statement) => isSubstantial(parsed, statement, statements.length))) return "prose";

  if (statements.every((statement) => trace.test(textOf(parsed, statement)))) return "disabled";

  if (statements.every(({ type }) => type.startsWith("import"))) return replacesImport(file, code, note);
  if (statements.every(({ type }) => definitions.includes(type))) {
    return onlyHasEmptyBodies(parsed) ? "prose" : unlessAnnotated(parsed);
  }
  const offersValues = statements.every((statement) => isOtherValue(parsed, statement, note));
  return offersValues ? "prose" : readStatements(file, parsed, note);
}

function readStatements(file: PyFile, parsed: PyFile, note: Note): Reading {
  if (!usesVariablesAround(file, parsed, note)) return "prose";
  if (isSketch(file, parsed, note)) return parsed.nodes("binary_operator").length > 0 ? "prose" : "likely";
  return note.list?.kind === "block" ? unlessAnnotated(parsed) : "likely";
}

// A comment within the code may be what it was kept for.
function unlessAnnotated(parsed: PyFile): Reading {
  return parsed.comments.length > 0 ? "likely" : "disabled";
}

// Much prose parses too: `note: cached`, `a or b`, `Cleanup (optional)`, `return early`.
function isSubstantial(parsed: PyFile, statement: SyntaxNode, count: number): boolean {
  const text = textOf(parsed, statement);
  if (statement.type === "print_statement" || statement.type === "exec_statement") return false;
  if (statement.type !== "expression_statement") return count > 1 || /[=([]|\w\.\w|\bimport /.test(text);

  const [expression, ...others] = namedChildren(statement);
  if (!expression || others.length > 0 || !actions.includes(expression.type)) return false;
  if (expression.type === "assignment") return fieldOf(expression, "right") !== undefined && !/^\w+: .*==/.test(text);
  return !/^[\w.]+ \(|^[OΘ]\(/.test(text);
}

// A comment such as "import helpers" above the imports describes them, and one in a header may show how to use the file.
function replacesImport(file: PyFile, code: string, note: Note): Reading {
  const ownName = file.path.replace(/(\/__init__)?\.\w+$/, "").replace(/^.*\//, "");
  const importsItself = code.split(/\W+/).includes(ownName);
  return standsAmongImports(note) && !importsItself ? "disabled" : "prose";
}

function onlyHasEmptyBodies(parsed: PyFile): boolean {
  return parsed.nodes("block").every((block) => /^(pass|raise NotImplemented.*|["'].*)$/s.test(textOf(parsed, block)));
}

function isOtherValue(parsed: PyFile, statement: SyntaxNode, note: Note): boolean {
  const [assignment] = namedChildren(statement);
  if (assignment?.type !== "assignment") return false;

  const [target, value] = [fieldOf(assignment, "left"), fieldOf(assignment, "right")];
  if (!target || !value) return false;

  const isPlain = parsed.nodes("identifier").every((name) => !contains(value, name));
  return (
    isPlain ||
    note.list?.kind === "members" ||
    (note.list?.kind !== "block" && isSetBeside(note, textOf(parsed, target)))
  );
}

// Most of the values that it reads must be at hand. A formula brings symbols of its own.
function usesVariablesAround(file: PyFile, parsed: PyFile, note: Note): boolean {
  const firstOfList = note.list?.items[0]?.start ?? 0;
  const place =
    syntaxAround(file.root, firstOfList).find((node) => node.start === firstOfList && node.type !== "block") ??
    file.root;
  const own = scopesOf(parsed);
  const isAtHand = (name: string): boolean => scopesOf(file).lookUp(name, place) !== undefined;
  const isRead = (node: SyntaxNode): boolean => node.field !== "function" && roleOfName(node) === "read";

  const reads = parsed.nodes("identifier").filter(isRead);
  const read = [...new Set(reads.map((node) => textOf(parsed, node)))];
  const unknown = read.filter((name) => own.free.has(name) && !builtinNames.has(name) && !isAtHand(name));
  return read.some(isAtHand) && unknown.length * 3 <= read.length;
}

// A line or two of assignments may say what the code beside them computes, or name a value that it does without.
function isSketch(file: PyFile, parsed: PyFile, note: Note): boolean {
  const callsRemovedFunction = unboundNames(parsed).some(
    (name) => /[a-z]{2}_[a-z]{2}/.test(name) && !file.text.replace(note.text, "").includes(name),
  );
  if (callsRemovedFunction || parsed.nodes("block").length > 0) return false;

  const isRightAboveCode = note.next !== undefined && lineBreaksBetween(file, note.end, note.next.item.start) === 1;
  if (note.lines.length === 1) return isRightAboveCode || parsed.nodes("assignment").length > 0;
  return parsed.nodes("call", "return_statement").length === 0;
}
