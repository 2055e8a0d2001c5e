import { type Code, childAt, hasToken, isToken } from "../../languages/syntax/code.ts";
import { isFunction, isStatementList } from "../../languages/syntax/kinds.ts";
import { type Handlers, handlerOf } from "../../languages/syntax/node-types.ts";
import { functionValue } from "./functions.ts";
import { catching, Jump, literal, nothing, opaque, type Scope, type Value } from "./trace.ts";
import { assign, boundBy, innerScope, partsOf } from "./variables.ts";

type Executor = (node: Code, scope: Scope) => void;

const executors: Handlers<Executor> = {
  BlockStatement: executeBlock,
  block: executeBlock,
  else_clause: executeBlock,
  finally_clause: executeBlock,
  ExpressionStatement: valuesIn,
  expression_statement: valuesIn,
  VariableDeclaration: declare,
  IfStatement: executeIf,
  if_statement: executeIf,
  WhileStatement: executeLoop,
  DoWhileStatement: executeLoop,
  ForStatement: executeLoop,
  ForInStatement: executeLoop,
  ForOfStatement: executeLoop,
  while_statement: executeLoop,
  for_statement: executeLoop,
  SwitchStatement: executeSwitch,
  TryStatement: executeTry,
  try_statement: executeTry,
  with_statement: executeWith,
  ReturnStatement: jump,
  ThrowStatement: jump,
  BreakStatement: jump,
  ContinueStatement: jump,
  return_statement: jump,
  raise_statement: jump,
  break_statement: jump,
  continue_statement: jump,
  function_definition: define,
  FunctionDeclaration: skip,
  EmptyStatement: skip,
  TSInterfaceDeclaration: skip,
  TSTypeAliasDeclaration: skip,
  pass_statement: skip,
  global_statement: skip,
  nonlocal_statement: skip,
};
// The second round shows what the first leaves behind.
const rounds = [0, 1];

export function execute(node: Code, scope: Scope): void {
  const executor = handlerOf(executors, node) ?? executeOther;
  executor(node, scope);
}

function executeBlock(block: Code, scope: Scope): void {
  executeAll(partsOf(block), scope);
}

function skip(): void {
  // It only declares something, or was hoisted when its block began.
}

function executeAll(statements: Code[], outer: Scope): void {
  const scope = blockScope(statements, outer);
  for (const statement of statements) scope.trace.interpreter.execute(statement, scope);
}

function blockScope(statements: Code[], outer: Scope): Scope {
  const declarations = statements.filter((each) => each.type === "VariableDeclaration" && !hasToken(each, "var"));
  const names = declarations.flatMap(partsOf).flatMap((declarator) => boundBy(childAt(declarator, "id")));
  const scope = names.length > 0 || statements.some(isHoisted) ? innerScope(outer, names) : outer;

  for (const fn of statements.filter(isHoisted)) define(fn, scope);
  return scope;
}

function isHoisted({ type }: Code): boolean {
  return type === "FunctionDeclaration";
}

function define(fn: Code, scope: Scope): void {
  scope.variables.set(childAt(fn, "id", "name")?.form ?? "", functionValue(fn, scope));
}

function declare(node: Code, scope: Scope): void {
  for (const declarator of partsOf(node)) {
    const value = scope.trace.interpreter.evaluate(childAt(declarator, "init"), scope);
    if (hasToken(node, "using")) scope.trace.act("using", [value], node);
    assign(childAt(declarator, "id"), value, scope);
  }
}

function executeIf(node: Code, scope: Scope): void {
  const arms = [node, ...node.children.filter(({ field }) => field === "alternative")];
  const arm = arms.find((each) => each.type === "else_clause" || holds(each, scope));
  const body = arm ? (childAt(arm, "consequent", "consequence") ?? arm) : childAt(node, "alternate");
  scope.trace.interpreter.execute(body, scope);
}

function holds(node: Code, scope: Scope): boolean {
  const test = childAt(node, "test", "condition");
  return !test || scope.trace.isTruthy(scope.trace.interpreter.evaluate(test, scope), test);
}

function executeLoop(node: Code, outer: Scope): void {
  const { trace } = outer;
  const { interpreter } = trace;
  const [start, left, right] = ["init", "left", "right"].map((field) => childAt(node, field));
  const kind = `${node.type} ${hasToken(node, "await") || hasToken(node, "async")}`;
  const items = right && trace.act(kind, [interpreter.evaluate(right, outer)], node);
  const scope = blockScope(partsOf(node), outer);
  const target = left?.type === "VariableDeclaration" ? childAt(partsOf(left)[0], "id") : left;
  if (start) interpreter[start.type === "VariableDeclaration" ? "execute" : "evaluate"](start, scope);

  for (const round of rounds) {
    const item = `${items?.text} item ${round}`;
    const mustRun = round === 0 && node.type === "DoWhileStatement";
    if (!mustRun && !(items ? interpreter.decide(item, node) : holds(node, scope))) break;

    assign(target, opaque(item), scope);
    const ending = catching(["break", "continue"], () => interpreter.execute(childAt(node, "body"), scope));
    if (ending?.kind === "break") return;
    interpreter.evaluate(childAt(node, "update"), scope);
  }
  interpreter.execute(childAt(node, "alternative"), scope);
}

function executeSwitch(node: Code, scope: Scope): void {
  const { trace } = scope;
  const [subject, ...cases] = partsOf(node);
  const value = trace.interpreter.evaluate(subject, scope);
  const matches = (each: Code): boolean => {
    const test = childAt(each, "test");
    return test !== undefined && trace.asks("===", [value, trace.interpreter.evaluate(test, scope)], test);
  };

  const first = cases.find(matches) ?? cases.find((each) => !childAt(each, "test"));
  const statements = first ? cases.slice(cases.indexOf(first)).flatMap(partsOf) : [];
  catching(["break"], () =>
    executeAll(
      statements.filter(({ field }) => field !== "test"),
      scope,
    ),
  );
}

function executeTry(node: Code, scope: Scope): void {
  const { interpreter } = scope.trace;
  const parts = partsOf(node);
  const handlers = parts.filter(({ type }) => /^(CatchClause|except(_group)?_clause)$/.test(type));
  const attempt = (): void => {
    const thrown = watched(scope, ["throw"], () => interpreter.execute(parts[0], scope));
    if (!thrown)
      interpreter.execute(
        parts.find(({ type }) => type === "else_clause"),
        scope,
      );
    else if (!handlers.some((handler) => handles(handler, thrown.value, scope))) throw thrown;
  };

  const last = parts.find(({ type, field }) => type === "finally_clause" || field === "finalizer");
  if (last) guarded(scope, attempt, () => interpreter.execute(last, scope));
  else attempt();
}

function handles(handler: Code, error: Value, outer: Scope): boolean {
  const { trace } = outer;
  const parts = partsOf(handler);
  const [body, head] = [parts.pop(), parts[0]];
  const [filter, name] =
    handler.type === "CatchClause" ? [undefined, head] : head?.type === "as_pattern" ? partsOf(head) : parts;
  const types = filter?.type === "tuple" ? partsOf(filter) : filter && [filter];
  const isCaught = (type: Code): boolean => trace.asks("is a", [error, trace.interpreter.evaluate(type, outer)], type);
  if (types && !types.some(isCaught)) return false;

  const scope = innerScope(outer, boundBy(name));
  scope.variables.set("raise", error);
  assign(name, error, scope);
  trace.interpreter.execute(body, scope);
  return true;
}

function executeWith(node: Code, scope: Scope): void {
  const { trace } = scope;
  const items = partsOf(partsOf(node)[0] ?? node).flatMap(partsOf);
  const managers = items.map((item) => {
    const [source, name] = item.type === "as_pattern" ? partsOf(item) : [item];
    const entered = trace.act(`with ${hasToken(node, "async")}`, [trace.interpreter.evaluate(source, scope)], item);
    assign(name, entered, scope);
    return entered;
  });
  const leave = (): void => void trace.act("leave", managers, node);
  guarded(scope, () => trace.interpreter.execute(childAt(node, "body"), scope), leave);
}

/** Runs `last` however `body` ends. */
function guarded(scope: Scope, body: () => void, last: () => void): void {
  const ending = watched(scope, ["throw", "return", "break", "continue"], body);
  last();
  if (ending) throw ending;
}

function watched({ trace }: Scope, kinds: Jump["kind"][], body: () => void): Jump | undefined {
  trace.openTries++;
  try {
    return catching(kinds, body);
  } finally {
    trace.openTries--;
  }
}

function jump(node: Code, scope: Scope): void {
  const { trace } = scope;
  const keyword = node.children[0]?.form;
  const [value, cause] = valuesIn(node, scope);
  if (keyword === "return")
    throw new Jump(keyword, value ?? (node.type === "return_statement" ? literal("null") : nothing), node);

  if (keyword === "break" || keyword === "continue") {
    if (value) trace.act(keyword, [value], node);
    throw new Jump(keyword, nothing, node);
  }
  const error = value ?? scope.variables.get("raise") ?? opaque("the last error");
  throw new Jump("throw", cause ? trace.derive("from", [error, cause], node) : error, node);
}

/** Any other statement is a step made of its parts, and each of its blocks may or may not run. */
function executeOther(node: Code, scope: Scope): void {
  const { trace } = scope;
  const isBlock = (part: Code): boolean =>
    isStatementList(part) || /_clause$|Statement$|Definition$/.test(part.type) || isFunction(part);
  const keywords = node.children.filter((part) => isToken(part) && !part.isNamed).map(({ form }) => form);
  const inputs = partsOf(node).flatMap((part) => (isBlock(part) ? [] : trace.interpreter.evaluate(part, scope)));
  const step = trace.act(`${node.type} ${keywords}`, inputs, node);

  for (const [index, block] of partsOf(node).filter(isBlock).entries()) {
    if (isFunction(block)) trace.textOf(functionValue(block, scope), block);
    else if (trace.interpreter.decide(`${step.text} block ${index}`, block)) trace.interpreter.execute(block, scope);
  }
}

function valuesIn(node: Code, scope: Scope): Value[] {
  return partsOf(node).map((part) => scope.trace.interpreter.evaluate(part, scope));
}
