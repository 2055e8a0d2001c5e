import { type Code, childAt, hasToken, isToken } from "../../languages/syntax/code.ts";
import { isFunction, isLiteral, isName, isTypeSyntax } from "../../languages/syntax/kinds.ts";
import { type Handlers, handlerOf } from "../../languages/syntax/node-types.ts";
import { evaluateCall, skipIfMissing } from "./calls.ts";
import { functionValue, settle } from "./functions.ts";
import { evaluateCollection, evaluateComprehension, evaluateLiteral, evaluateTemplate } from "./literals.ts";
import { catching, literal, nothing, type Scope, type Value } from "./trace.ts";
import { accessOf, assign, lookUp, partsOf, readMember } from "./variables.ts";

type Evaluator = (node: Code, scope: Scope) => Value;

const evaluators: Handlers<Evaluator> = {
  CallExpression: evaluateCall,
  NewExpression: evaluateCall,
  call: evaluateCall,
  MemberExpression: evaluateMember,
  attribute: evaluateMember,
  subscript: evaluateMember,
  ChainExpression: evaluateChain,
  TemplateLiteral: evaluateTemplate,
  string: evaluateTemplate,
  ArrayExpression: evaluateCollection,
  ObjectExpression: evaluateCollection,
  list: evaluateCollection,
  tuple: evaluateCollection,
  expression_list: evaluateCollection,
  set: evaluateCollection,
  dictionary: evaluateCollection,
  list_comprehension: evaluateComprehension,
  set_comprehension: evaluateComprehension,
  dictionary_comprehension: evaluateComprehension,
  generator_expression: evaluateComprehension,
  LogicalExpression: evaluateLogical,
  boolean_operator: evaluateLogical,
  ConditionalExpression: evaluateConditional,
  conditional_expression: evaluateConditional,
  AssignmentExpression: evaluateAssignment,
  assignment: evaluateAssignment,
  augmented_assignment: evaluateAssignment,
  named_expression: evaluateAssignment,
  UpdateExpression: evaluateUpdate,
  AwaitExpression: evaluateAwait,
  await: evaluateAwait,
  TSAsExpression: lastOf,
  TSSatisfiesExpression: lastOf,
  TSNonNullExpression: lastOf,
  SequenceExpression: lastOf,
  ParenthesizedExpression: lastOf,
  parenthesized_expression: lastOf,
};
const comparison = /^([=!]==?|[<>]=?|(not )?in|is( not)?|instanceof)$/;
const negated: Record<string, string> = { "!==": "===", "!=": "==", "not in": "in", "is not": "is" };
const acting = /^(YieldExpression|yield|TaggedTemplateExpression|ImportExpression|SpreadElement|list_splat)$/;

export function evaluate(node: Code, scope: Scope): Value {
  if (isLiteral(node) && node.type !== "JSXText") return evaluateLiteral(node);
  if (isToken(node)) return evaluateToken(node, scope);
  if (isFunction(node)) return functionValue(node, scope);

  const evaluator = handlerOf(evaluators, node) ?? evaluateOperation;
  return evaluator(node, scope);
}

function evaluateToken(token: Code, scope: Scope): Value {
  const { form, type, field } = token;
  const isLabel = type === "JSXIdentifier" ? !/^[A-Z]/.test(form) : field === "key" || field === "label";
  if (form === "undefined") return nothing;
  return (isName(token) && !isLabel) || form === "this"
    ? lookUp(form, scope)
    : { text: form.replace(/\s*\n\s*/g, "\n") };
}

function evaluateMember(node: Code, scope: Scope): Value {
  const access = accessOf(node, scope, (object) => skipIfMissing(node, object, scope));
  return access ? readMember(access, node, scope) : nothing;
}

function evaluateAwait(node: Code, scope: Scope): Value {
  return settle(lastOf(node, scope), node, scope);
}

function evaluateChain(node: Code, scope: Scope): Value {
  let value = nothing;
  catching(["skip"], () => {
    value = lastOf(node, scope);
  });
  return value;
}

function evaluateLogical(node: Code, scope: Scope): Value {
  const { interpreter } = scope.trace;
  const left = interpreter.evaluate(childAt(node, "left"), scope);
  return goesOn(operatorOf(node), left, node, scope) ? interpreter.evaluate(childAt(node, "right"), scope) : left;
}

function goesOn(operator: string, left: Value, node: Code, { trace }: Scope): boolean {
  return operator.startsWith("??")
    ? trace.isNullish(left, node)
    : trace.isTruthy(left, node) === /^(&&|and)/.test(operator);
}

function evaluateConditional(node: Code, scope: Scope): Value {
  const { trace } = scope;
  const [first, second, otherwise] = partsOf(node);
  const [test, then] = hasToken(node, "if") ? [second, first] : [first, second];
  return trace.interpreter.evaluate(
    trace.isTruthy(trace.interpreter.evaluate(test, scope), node) ? then : otherwise,
    scope,
  );
}

function evaluateAssignment(node: Code, scope: Scope): Value {
  const { trace } = scope;
  const [target, source] = partsOf(node);
  const operator = operatorOf(node);
  const old = /^[:= ]+$/.test(operator) ? undefined : trace.interpreter.evaluate(target, scope);
  const isLogical = /^(&&|\|\||\?\?)=$/.test(operator);
  if (!source || (old && isLogical && !goesOn(operator, old, node, scope))) return old ?? nothing;

  let value = trace.interpreter.evaluate(source, scope);
  // In Python, `+=` changes a list in place.
  if (old && node.type === "augmented_assignment") value = trace.act(operator, [old, value], node);
  else if (old && !isLogical) value = trace.derive(operator.slice(0, -1), [old, value], node);

  assign(target, value, scope);
  return value;
}

function evaluateUpdate(node: Code, scope: Scope): Value {
  const [target] = partsOf(node);
  const old = lastOf(node, scope);
  const value = scope.trace.derive(operatorOf(node), [old], node);

  assign(target, value, scope);
  return node.children[0] === target ? old : value;
}

/** Operators, and any syntax without a meaning of its own here: the same parts must give the same result. */
function evaluateOperation(node: Code, scope: Scope): Value {
  const { trace } = scope;
  const operator = operatorOf(node);
  const inputs = partsOf(node).map((part) => trace.interpreter.evaluate(part, scope));
  const [first = nothing] = inputs;

  if (operator === "!" || operator === "not") return literal(!trace.isTruthy(first, node));
  if (comparison.test(operator) && /^(BinaryExpression|comparison_operator)$/.test(node.type)) {
    return literal(trace.asks(negated[operator] ?? operator, inputs, node) !== operator in negated);
  }

  // Where the parts stand among the punctuation tells `a[b:]` from `a[:b]`.
  const label = node.type === "slice" ? node.children.map(({ isNamed }) => isNamed).join() : operator;
  if (acting.test(node.type) || operator === "delete") return trace.act(`${node.type} ${label}`, inputs, node);

  const value = { ...trace.derive(label || node.type, inputs, node), isSettled: true };
  return node.type === "binary_operator" ? trace.mayThrow(value, node) : value;
}

function lastOf(node: Code, scope: Scope): Value {
  const values = partsOf(node).map((part) => scope.trace.interpreter.evaluate(part, scope));
  return values.at(-1) ?? nothing;
}

function operatorOf(node: Code): string {
  const tokens = node.children.filter(
    (child) => !child.isNamed && !isTypeSyntax(child) && !/^[(),;]$/.test(child.form),
  );
  return tokens.map((token) => (isToken(token) ? token.form : token.type)).join(" ");
}
