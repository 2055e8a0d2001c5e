import { type Code, childAt, descendants, isToken, namedIn, tokensOf } from "./code.ts";

// Node types of oxc (capitalised) and of the tree-sitter grammars, which mostly agree with one another.
const statementLists = new Set([
  ...["Program", "BlockStatement", "StaticBlock", "SwitchCase", "TSModuleBlock", "ClassBody"],
  ...["module", "source_file", "program", "compilation_unit", "translation_unit"],
  ...["block", "statement_list", "compound_statement", "body_statement", "constructor_body", "do_group"],
  ...["class_body", "declaration_list", "field_declaration_list", "then", "else", "do", "block_body"],
]);
const nameType = /^(\w*identifier|constant|name|word|variable_name|(instance|class|global)_variable)$/i;
const literalType =
  /^(TemplateElement|JSXText|string_(content|fragment)|escape_sequence|raw_string|integer|float|number|true|false|none|nil|null|boolean|simple_symbol|\w*literal(_content)?)$/i;
const callType = /^((Call|New)Expression|call|command|(\w+_)?(call_expression|invocation(_expression)?))$/;
const functionType =
  /^((Arrow)?Function(Declaration|Expression)|function_(definition|declaration|item)|method(_declaration)?|lambda)$/;
const typeSyntax = /^TS(TypeAnnotation|TypeParameter\w+|TypeReference|\w+Type|\w+Keyword|Interface\w+|TypeAlias\w+)$/;

export function isStatementList(node: Code | undefined): boolean {
  return node?.isNamed === true && statementLists.has(node.type);
}

export function isStatement(node: Code): boolean {
  return node.isNamed && isStatementList(node.parent) && !isStatementList(node) && node.field !== "test";
}

export function isName(node: Code): boolean {
  return node.isNamed && isToken(node) && nameType.test(node.type);
}

/** The `b` of `a.b`. */
export function isMemberName(node: Code): boolean {
  const siblings = node.parent?.children ?? [];
  const isInMemberAccess = siblings.length <= 6 && isName(node);
  return isInMemberAccess && /^(\??\.|->|::)$/.test(siblings[siblings.indexOf(node) - 1]?.form ?? "");
}

export function isLiteral(node: Code): boolean {
  return node.isNamed && isToken(node) && literalType.test(node.type);
}

export function isCall(node: Code): boolean {
  return node.isNamed && callType.test(node.type);
}

export function isFunction(node: Code): boolean {
  return node.isNamed && functionType.test(node.type);
}

export function isErrorHandler({ type }: Code): boolean {
  return /^(CatchClause|(except|catch)_clause|rescue)$/.test(type);
}

/** False for the lists that start at the same place as their first statement. */
export function isConstructType(type: string): boolean {
  return type !== "block" && !/_list$|^body_/.test(type);
}

export function isAwait(node: Code | undefined): boolean {
  return node?.isNamed === true && /^(AwaitExpression|await(_expression)?)$/.test(node.type);
}

export function isTypeSyntax(node: Code): boolean {
  return typeSyntax.test(node.type) || (node.type === "type" && node.isNamed);
}

/** The last name in what is called: `c` in `a.b.c()`. */
export function calleeName(call: Code): Code | undefined {
  const callee = childAt(call, "callee", "function", "method", "macro", "name") ?? namedIn(call)[0];
  const last = callee && tokensOf(callee).at(-1);
  return last && isName(last) ? last : undefined;
}

export function namesIn(...nodes: Code[]): Set<string> {
  return new Set(nodes.flatMap((node) => descendants(node).filter(isName)).map((name) => name.form));
}

export function parametersOf(fn: Code | undefined): Code[] {
  const list = childAt(fn, "parameters");
  return list ? namedIn(list) : (fn?.children.filter(({ field }) => field === "params") ?? []);
}
