import type { Note } from "../../../languages/comments/notes.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import { contains, textOf } from "../../../languages/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter.ts";
import { isSetBeside, type Reading } from "../disabled-code.ts";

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
  if (statements.every(({ type }) => definitions.includes(type))) return isStub(parsed) ? "prose" : "disabled";
  if (statements.every((statement) => isOtherValue(parsed, statement, note))) return "prose";

  if (!usesVariablesAround(file, parsed, note)) return "prose";
  return isSketch(file, parsed, note) ? "likely" : "disabled";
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
function replacesImport(file: PyFile, code: string, { list, next, ended }: Note): Reading {
  const isAmongImports = ended.length === 0 || [next, ...ended].some((slot) => slot?.item.construct === "import");
  const ownName = file.path.replace(/(\/__init__)?\.\w+$/, "").replace(/^.*\//, "");
  const importsItself = code.split(/\W+/).includes(ownName);
  return list?.kind === "module" && isAmongImports && !importsItself ? "disabled" : "prose";
}

function isStub(parsed: PyFile): boolean {
  return parsed.nodes("block").every((block) => /^(pass|raise NotImplemented.*|["'].*)$/s.test(textOf(parsed, block)));
}

function isOtherValue(parsed: PyFile, statement: SyntaxNode, note: Note): boolean {
  const [assignment] = namedChildren(statement);
  if (assignment?.type !== "assignment") return false;

  const [target, value] = [fieldOf(assignment, "left"), fieldOf(assignment, "right")];
  if (!target || !value) return false;

  const isPlain = parsed.nodes("identifier").every((name) => !contains(value, name));
  return isPlain || (note.list?.kind !== "block" && isSetBeside(note, textOf(parsed, target)));
}

// Most of the values that it reads must be at hand. A formula brings symbols of its own.
function usesVariablesAround(file: PyFile, parsed: PyFile, note: Note): boolean {
  const scope = file
    .nodes("function_definition")
    .find((node) => node.start < note.start && contains(node, note.list ?? note));
  const namesIn = (source: PyFile, nodes: SyntaxNode[]): Set<string> =>
    new Set(nodes.map((node) => textOf(source, node)));
  const isValue = ({ field }: SyntaxNode): boolean => !["attribute", "function", "name"].includes(field ?? "");
  const isTarget = (node: SyntaxNode): boolean =>
    node.field === "left" && /assignment|for/.test(node.parent?.type ?? "");

  const inFile = file.nodes("identifier").filter((node) => node.field !== "attribute");
  const near = namesIn(file, scope ? inFile.filter((node) => contains(scope, node)) : inFile);
  const anywhere = namesIn(file, inFile);
  const assigned = namesIn(parsed, parsed.nodes("identifier").filter(isTarget));
  const read = [
    ...namesIn(
      parsed,
      parsed.nodes("identifier").filter((node) => isValue(node) && !isTarget(node)),
    ),
  ];

  const unknown = read.filter((name) => !anywhere.has(name) && !assigned.has(name));
  return read.some((name) => near.has(name)) && unknown.length * 3 <= read.length;
}

// One line right above code is the usual way to say what that code computes, or what it is a faster form of.
function isSketch(file: PyFile, parsed: PyFile, note: Note): boolean {
  const isRightAboveCode = note.next !== undefined && !/\n\s*\n/.test(file.text.slice(note.end, note.next.item.start));
  const hasStructure = parsed.nodes("block").length > 0;
  return isRightAboveCode && !hasStructure && (note.lines.length === 1 || parsed.nodes("call").length === 0);
}
