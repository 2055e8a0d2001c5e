import { textOf } from "../source/span.ts";
import { ancestors, type Code, childAt, descendants, namedIn, tokensOf } from "../syntax/code.ts";
import { calleeName, isCall, isFunction, isLiteral, isName, isStatement, namesIn } from "../syntax/kinds.ts";
import type { Binding, Reading } from "../syntax/view.ts";
import type { SyntaxNode } from "../tree-sitter/parse.ts";
import { fromTreeSitter } from "../tree-sitter/to-code.ts";
import type { Grammar } from "./grammars.ts";

const changesState = /^(\+\+|--|<-|:=|([-+*/%&|^.]|<<|>>|\|\||&&|\?\?)?=|new|await|yield|throw|\?|`|\$\(|-v)$/;
const readingCall = /^(len|size|length|strlen|count|inspect|to_s|toString|ToString|String|c_str|Sprintf|format)$/;

/** Reads a language without rules. It has no scopes, so every doubt counts against the edit. */
export function readWithGrammar(grammar: Grammar, tree: SyntaxNode, text: string): Reading {
  const { root, comments } = fromTreeSitter(tree, text);
  const all = descendants(root);
  const reflects = all.some((node) => grammar.reflection?.test(wordOf(node)));
  const isImport = (node: Code): boolean => grammar.imports?.test(node.type) ?? loadsScript(node);
  const imports = all.filter((node) => isStatement(node) && isImport(node)).flatMap(modulesIn);
  // cgo compiles the comment above its import.
  const cgoImport = text.indexOf('import "C"');

  return {
    language: grammar.name,
    root,
    comments,
    liveComments: comments.filter(({ end }) => end < cgoImport),
    bindingsOf: (statement) => bindingsOf(grammar, statement, reflects),
    isImport,
    isEffectFreeLog: (statement) => isEffectFreeLog(grammar, statement),
    imports: () => imports.map((node) => ({ module: textOf({ text }, node).trim(), members: [] })),
    exports: () => [],
    unboundNames: () => [],
  };
}

function wordOf(node: Code): string {
  const callee = isCall(node) ? childAt(node, "name") : undefined;
  if (callee && descendants(callee).some(({ type }) => type === "variable_name")) return "<call by variable>";
  return isName(node) ? node.form : `<${node.type}>`;
}

function loadsScript(node: Code): boolean {
  return isCall(node) && /^(require(_relative)?|source)$/.test(calleeName(node)?.form ?? "");
}

function modulesIn(statement: Code): Code[] {
  const specs = descendants(statement).filter(({ type }) => type === "import_spec");
  return specs.length > 0 ? specs : [statement];
}

function bindingsOf(grammar: Grammar, statement: Code, reflects: boolean): Binding[] {
  if (!grammar.declarations.test(statement.type)) return [];

  const tokens = tokensOf(statement);
  const names = declaredNames(statement);
  // Fields are read by serialisers, a constructor by `new`, and a Go constant's place in its group is its value.
  const isPlain = names.length === 1 && !/field|property|constructor/.test(statement.type);
  const runsCode = descendants(statement, isFunction).some(isCall);

  return names.map((name) => {
    const head = [...markersBefore(statement), ...tokens.slice(0, tokens.indexOf(name) + 1).map(({ form }) => form)];
    const isPrivate = grammar.isPrivate.test(head.join(" ")) && !implementsContract(statement);
    const isInert = isPlain && !runsCode && !reflects && head[0] !== "#";
    return { name: name.form, visibility: isPrivate ? "repository" : "public", isInert };
  });
}

function declaredNames(node: Code): Code[] {
  if (isName(node)) return [node];
  if (node.type === "variable_name") return node.children.filter(isName);

  const holders = node.children.filter(({ field }) => field === "name" || field === "declarator");
  if (holders.length > 0) return holders.flatMap(declaredNames);
  if (node.type === "impl_item")
    return descendants(childAt(node, "type") ?? node)
      .filter(isName)
      .slice(0, 1);

  return namedIn(node)
    .filter(({ type }) => /_spec|variable_declarat|_element|function_declarator/.test(type))
    .flatMap(declaredNames);
}

/** What Rust and Ruby write before a declaration instead of in it. */
function markersBefore(statement: Code): string[] {
  const siblings = statement.parent?.children ?? [];
  const earlier = siblings.slice(0, siblings.indexOf(statement));
  if (earlier.at(-1)?.type === "attribute_item") return ["#"];

  const section = earlier.findLast((node) => isName(node) && /^(private|protected|public)$/.test(node.form));
  return section ? [section.form] : [];
}

function implementsContract(statement: Code): boolean {
  return ancestors(statement).some(
    (node) => /^(trait_item|foreign_mod_item|field_declaration_list)$/.test(node.type) || !!childAt(node, "trait"),
  );
}

function isEffectFreeLog(grammar: Grammar, statement: Code): boolean {
  if (!/^(expression_statement|call|redirected_statement)$/.test(statement.type)) return false;

  const tokens = tokensOf(statement);
  if (!grammar.logs.test(tokens.map(({ form }) => form).join(" "))) return false;

  // Macro arguments are bare tokens, so calls are also told by a name before a bracket.
  const printer = tokens.findIndex(({ form }) => form === "(" || form === "<<");
  const called = tokens.filter((token, index) => index > printer && isName(token) && opensCall(tokens[index + 1]));
  const nested = descendants(statement).filter(isCall).slice(1).map(calleeName);
  const onlyReads = [...called, ...nested].every((name) => readingCall.test(name?.form ?? ""));
  const hasEffect = tokens.some((token) => !isLiteral(token) && changesState.test(token.form));
  return onlyReads && !hasEffect && (grammar.name !== "ruby" || isPlainRubyLog(statement));
}

function opensCall(token: Code | undefined): boolean {
  return token?.form === "(" || token?.form === "!";
}

// In Ruby the last statement is the result, and a bare name is a call unless it is a parameter or was assigned.
function isPlainRubyLog(statement: Code): boolean {
  if (statement.parent?.children.findLast((node) => node.isNamed) === statement) return false;

  const scope = ancestors(statement).find((node) => isFunction(node) || !node.parent) ?? statement;
  const binders = descendants(scope).filter(({ type, field }) => type.endsWith("parameters") || field === "left");
  const variables = namesIn(...binders);
  return descendants(statement).every(
    ({ type, field, form }) => type !== "identifier" || field === "method" || variables.has(form),
  );
}
