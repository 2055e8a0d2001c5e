import type { Note } from "../../../languages/comments/notes.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { ancestor, isFunction, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { nodesAround } from "../../../languages/javascript/syntax/walk.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { textOf } from "../../../languages/source/span.ts";
import { isSetBeside, type Reading, standsAmongImports } from "../disabled-code.ts";

interface Snippet {
  parsed: JsFile;
  statements: Node[];
}

const wrappers = {
  module: ["", ""],
  block: ["async function* wrapper() {\n", "\n}"],
  members: ["class Wrapper extends Object {\n", "\n}"],
  markup: ["<>\n", "\n</>"],
};
const actions = ["CallExpression", "AssignmentExpression", "UpdateExpression", "AwaitExpression", "ChainExpression"];

export function readJavaScript(file: JsFile, code: string, note: Note): Reading {
  const snippet = parseInPlace(file, code, note);
  if (!snippet?.statements.every((statement) => isSubstantial(snippet, statement))) return "prose";

  const { parsed, statements } = snippet;
  if (statements.every((statement) => isTrace(parsed, statement))) return "disabled";
  if (statements.some((statement) => statement.type === "ImportDeclaration") || /\brequire\(/.test(code)) {
    return standsAmongImports(note) && !isUsageExample(file, snippet) ? "disabled" : "prose";
  }
  if (note.list?.kind === "markup") return "disabled";
  if (!isWrittenLike(file, code) || statements.every((each) => isOtherValue(parsed, each, note))) return "prose";

  return note.list?.kind === "block"
    ? readStatements(file, snippet, code, note)
    : readDeclarations(file, snippet, note);
}

function readStatements(file: JsFile, { parsed }: Snippet, code: string, note: Note): Reading {
  if (!usesVariablesAround(file, parsed, note)) return "prose";
  return parsed.comments.length > 0 || isSketch(code, note) ? "likely" : "disabled";
}

// Outside functions, code that calls what the file defines shows how to use it.
function readDeclarations(file: JsFile, { parsed, statements }: Snippet, note: Note): Reading {
  if (!statements.every(isDeclaration)) return usesVariablesAround(file, parsed, note) ? "likely" : "prose";

  const callsOwnCode = parsed
    .nodes("CallExpression", "NewExpression")
    .some((call) => !ancestor(call, isFunction) && file.scopes().top.set.has(textOf(parsed, call.callee)));
  if (callsOwnCode) return "prose";
  return parsed.comments.length > 0 ? "likely" : "disabled";
}

function parseInPlace(file: JsFile, code: string, { list }: Note): Snippet | undefined {
  if (!list || list.kind === "entries") return undefined;

  const [before, after] = wrappers[list.kind];
  const parsed = file.parseSnippet(before + code + after);
  if ("unparsed" in parsed) return undefined;

  const statements = {
    module: (): Node[] => parsed.program.body,
    block: (): Node[] => statementsIn(parsed.nodes("BlockStatement")[0]) ?? [],
    members: (): Node[] => statementsIn(parsed.nodes("ClassBody")[0]) ?? [],
    markup: (): Node[] =>
      parsed.nodes("JSXFragment")[0]?.children.filter((child) => textOf(parsed, child).trim()) ?? [],
  }[list.kind]();
  return statements.length > 0 ? { parsed, statements } : undefined;
}

// Much prose parses too: `note: cached`, `a + b`, `Cleanup (optional)`, `return early`.
function isSubstantial({ parsed, statements }: Snippet, statement: Node): boolean {
  const text = textOf(parsed, statement);
  switch (statement.type) {
    case "ExpressionStatement":
      return actions.includes(statement.expression.type) && !/^[\w.]+ \(|^[OΘ]\(/.test(text);
    case "LabeledStatement":
    case "BlockStatement":
    case "EmptyStatement":
    case "JSXText":
      return false;
    case "PropertyDefinition":
      return text.endsWith(";") || /^(private|static|readonly|protected|public) .*=/.test(text);
    case "MethodDefinition":
    case "FunctionDeclaration":
      return /\{\s*[^\s}]/.test(text);
    default:
      return statements.length > 1 || /[;=({<'"]|^debugger/.test(text);
  }
}

function isTrace(parsed: JsFile, statement: Node): boolean {
  return statement.type === "DebuggerStatement" || /^console\.\w+\(/.test(textOf(parsed, statement));
}

// A header that imports this very module, or imports and then calls, shows how to use the file.
function isUsageExample(file: JsFile, { parsed, statements }: Snippet): boolean {
  const ownName = file.path.replace(/^.*\/|\.\w+$/g, "");
  const importsItself = parsed.nodes("Literal").some(({ value }) => String(value).split(/[/.]/).includes(ownName));
  return importsItself || statements.some((statement) => statement.type === "ExpressionStatement");
}

// Code that once ran here ends its statements as the file does. A formula in a comment does not bother.
function isWrittenLike(file: JsFile, code: string): boolean {
  return !usesSemicolons(file) || /;\s*(\/\/.*)?$|\n\s*\}$/m.test(code) || /^(const|let|var) /.test(code);
}

const usesSemicolons = perFile((file: JsFile) => {
  const statements = file.nodes("ExpressionStatement", "ReturnStatement");
  return statements.filter(({ end }) => file.text[end - 1] === ";").length * 2 > statements.length;
});

function isOtherValue(parsed: JsFile, statement: Node, note: Note): boolean {
  const core = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const setting = core?.type === "VariableDeclaration" ? core.declarations[0] : undefined;
  if (setting) return !/\w\(|=>/.test(textOf(parsed, setting)) && isSetBeside(note, textOf(parsed, setting.id));

  const expression = core?.type === "ExpressionStatement" ? core.expression : undefined;
  const setsOption = expression?.type === "AssignmentExpression" && expression.operator === "=";
  return setsOption && expression.right.type === "Literal";
}

function usesVariablesAround(file: JsFile, parsed: JsFile, note: Note): boolean {
  const place = nodesAround(file.program, note.start).at(-1) ?? file.program;
  const isCallee = (node: Node): boolean =>
    Boolean(node.parent && "callee" in node.parent && node.parent.callee === node);
  const free = parsed.scopes().top.through.map(({ identifier }) => identifier);
  const known = free.filter((identifier) => file.scopes().lookUp(identifier.name, place));

  const members = parsed.nodes("MemberExpression").filter(({ object }) => object.type === "ThisExpression");
  const usesThis = members.some((member) => file.text.replace(note.text, "").includes(textOf(parsed, member)));
  const isInBlock = note.list?.kind === "block";
  return usesThis || known.some((identifier) => !isCallee(identifier) || (isInBlock && known.length === free.length));
}

// One line of arithmetic right above code is the usual way to say what that code computes.
function isSketch(code: string, note: Note): boolean {
  return !code.includes("\n") && note.next !== undefined && /^[\w.[\]]+ \S?= [^"'`]*$/.test(code) && !/\w\(/.test(code);
}

function isDeclaration({ type }: Node): boolean {
  return /(Declaration|Definition)$/.test(type);
}
