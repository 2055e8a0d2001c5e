import { ancestors, type Code, childAt, descendants, hasToken, tokensOf } from "../../languages/syntax/code.ts";
import { isFunction, isStatementList, parametersOf } from "../../languages/syntax/kinds.ts";
import { catching, literal, nothing, opaque, type Scope, type Value } from "./trace.ts";
import { assign, boundBy, functionVariables, innerScope } from "./variables.ts";

export interface Arguments {
  self?: Value;
  positional: Value[];
  named: Map<string, Value>;
}

/** A function. Once other code gets hold of it, it is run with symbols for its arguments, to see what it would do. */
export function functionValue(node: Code, scope: Scope, self?: Value): Value {
  const value: Value = {
    definition: { node, scope, self },
    isSettled: true,
    describe() {
      const { trace } = scope;
      const positional = parametersIn(node).map((each, index) => inputFor(each, `${value.text} input ${index}`, scope));
      const given = { self: opaque(`${value.text} this`), positional, named: new Map() };
      const outerTries = trace.openTries;
      let result = nothing;

      trace.openTries = 0;
      const thrown = catching(["throw"], () => {
        result = enter(node, scope, given);
      });
      trace.openTries = outerTries;

      const ending = `${thrown ? "throws" : "returns"} ${trace.textOf(thrown?.value ?? result, node)}`;
      return `${isAsync(node)} ${isGenerator(node)} ${ending}`;
    },
  };
  return value;
}

/** Runs a function's body in place of a call. */
export function enter(fn: Code, outer: Scope, { self, positional, named }: Arguments): Value {
  const { trace } = outer;
  const parameters = parametersIn(fn);
  const body = childAt(fn, "body");
  const scope = innerScope(outer, [...parameters.flatMap(boundBy), ...(body ? functionVariables(body) : [])]);
  if (fn.type !== "ArrowFunctionExpression") {
    scope.variables.set("this", self ?? nothing);
    scope.variables.set("arguments", { describe: () => positional.map((each) => trace.textOf(each, fn)).join() });
  }

  for (const [index, parameter] of parameters.entries()) {
    const value = isRest(parameter) ? trace.derive("rest", positional.slice(index), parameter) : positional[index];
    assign(parameter, value ?? named.get(boundBy(parameter)[0] ?? "") ?? nothing, scope);
  }

  trace.openFunctions.push(fn);
  try {
    const result = resultOf(body, scope);
    return isAsync(fn) && fn.type !== "function_definition" ? settle(result, fn, scope) : result;
  } finally {
    trace.openFunctions.pop();
  }
}

export function settle(value: Value, node: Code, { trace }: Scope): Value {
  const isPromise = !value.isSettled && !value.describe;
  return isPromise ? { ...trace.act("await", [value], node, "everything"), isSettled: true } : value;
}

/** Whether a call of `fn` does just what its body would do in that place. */
export function runsInPlace(fn: Code, call: Code, { trace }: Scope): boolean {
  if (trace.openFunctions.includes(fn) || isGenerator(fn) || !childAt(fn, "body")) return false;
  if (!isAsync(fn) || /^(AwaitExpression|await)$/.test(call.parent?.type ?? "")) return true;

  // Returning a promise passes the waiting on to the caller, past any `catch` on the way.
  const around = ancestors(call);
  const caller = around.find(isFunction);
  const isReturned = call.parent === caller || call.parent?.type === "ReturnStatement";
  const isInTry = around.slice(0, caller && around.indexOf(caller)).some(({ type }) => type === "TryStatement");
  return isReturned && !isInTry && caller !== undefined && isAsync(caller) && fn.type !== "function_definition";
}

export function isAsync(fn: Code): boolean {
  return hasToken(fn, "async") || (fn.field === "value" && fn.parent !== undefined && hasToken(fn.parent, "async"));
}

export function parametersIn(fn: Code): Code[] {
  return parametersOf(fn).filter((each) => !/separator$/.test(each.type) && boundBy(each)[0] !== "this");
}

export function isRest(parameter: Code): boolean {
  return descendants(parameter).some(
    ({ type, parent }) => /splat_pattern$/.test(type) || (type === "RestElement" && parent === parameter.parent),
  );
}

function resultOf(body: Code | undefined, scope: Scope): Value {
  const { interpreter } = scope.trace;
  if (!isStatementList(body)) return interpreter.evaluate(body, scope);

  const fallsThrough = body?.type === "block" ? literal("null") : nothing;
  return catching(["return"], () => interpreter.execute(body, scope))?.value ?? fallsThrough;
}

function inputFor(parameter: Code, name: string, { trace }: Scope): Value {
  const written = tokensOf(parameter).map(({ form }) => form);
  const isBoolean = /^\w+ : bool(ean)?( = \w+)?$/.test(written.join(" "));

  // Python has no value that stands for a missing argument.
  const isLeftOut =
    /default_parameter$/.test(parameter.type) && trace.interpreter.decide(`${name} is left out`, parameter);
  return isLeftOut ? nothing : { ...opaque(name), isBoolean };
}

function isGenerator(fn: Code): boolean {
  return descendants(fn, (node) => node !== fn && isFunction(node)).some(({ form }) => form === "yield");
}
