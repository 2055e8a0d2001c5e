import { readingMethods } from "../../languages/javascript/effects/built-ins.ts";
import { type Code, childAt, hasToken } from "../../languages/syntax/code.ts";
import { calleeName, isMemberName } from "../../languages/syntax/kinds.ts";
import { construct, isClass, ownMethod } from "./classes.ts";
import { type Arguments, enter, isAsync, isRest, parametersIn, runsInPlace } from "./functions.ts";
import { Jump, literal, nothing, type Scope, type Value } from "./trace.ts";
import { accessOf, boundBy, partsOf, readMember } from "./variables.ts";

const readingFunction =
  /^(String|Number|round|floor|ceil|abs|min|max|len|str|int|float|[lr]?strip|lower|upper|title|(starts|ends)with|isinstance|isArray)$/;
const givesBoolean = /^(includes|has|some|every|(starts|ends)[Ww]ith|isinstance|isArray|any|all)$/;

interface Callee {
  /** The function, or for a method whose code is not known, its name. */
  target: Value;
  receiver?: Value;
}

export function evaluateCall(call: Code, scope: Scope): Value {
  const { trace } = scope;
  const callee = calleeOf(call, scope);
  const list = argumentsOf(call);
  const values = list.map((each) => trace.interpreter.evaluate(keywordOf(each) ? childAt(each, "value") : each, scope));

  const isSpread = list.some(({ type }) => /Spread|splat/.test(type));
  const given = {
    positional: values.filter((_, index) => !keywordOf(list[index])),
    named: new Map(values.map((value, index) => [keywordOf(list[index]), value] as const).filter(([key]) => key)),
  };
  return (isSpread ? undefined : callInPlace(call, callee, given, scope)) ?? callOut(call, callee, given, scope);
}

/** Ends the optional chain if `node` has a `?.` and the value before it is missing. */
export function skipIfMissing(node: Code, value: Value, { trace }: Scope): void {
  if (hasToken(node, "?.") && trace.isNullish(value, node)) throw new Jump("skip", nothing, node);
}

function calleeOf(call: Code, scope: Scope): Callee {
  const { interpreter } = scope.trace;
  const callee = childAt(call, "callee", "function") ?? call;
  const access = accessOf(callee, scope, (object) => skipIfMissing(callee, object, scope));
  if (!access) {
    const target = interpreter.evaluate(callee, scope);
    skipIfMissing(call, target, scope);
    return { target };
  }

  const { object: receiver, key } = access;
  if (hasToken(call, "?.")) skipIfMissing(call, readMember(access, callee, scope), scope);

  const name = callee.children.find(isMemberName);
  const field = receiver.fields?.get(key.text ?? "");
  const method = field ?? (name && (ownMethod(receiver, name.form) ?? interpreter.memberValue(receiver, name, scope)));
  return method?.definition ? { target: method, receiver } : { target: key, receiver };
}

function callInPlace(call: Code, { target, receiver }: Callee, given: Arguments, scope: Scope): Value | undefined {
  if (!target.definition) return undefined;

  const { node, scope: outer, self } = target.definition;
  const isNew = call.type === "NewExpression";
  if (isClass(node)) return isNew || call.type === "call" ? construct(target, node, outer, given) : undefined;
  if (isNew || !runsInPlace(node, call, scope)) return undefined;

  const takesSelf = self !== undefined && node.type === "function_definition";
  const positional = takesSelf ? [self, ...given.positional] : given.positional;
  if (!accepts(node, positional.length, [...given.named.keys()])) return undefined;

  const result = enter(node, outer, { ...given, positional, self: self ?? receiver });
  return isAsync(node) && !result.describe ? { ...result, isSettled: true } : result;
}

// Python refuses a call whose arguments do not fit.
function accepts(fn: Code, count: number, keywords: string[]): boolean {
  const parameters = parametersIn(fn);
  if (!/^(function_definition|lambda)$/.test(fn.type)) return true;
  if (parameters.some(isRest) || count > parameters.length) return false;

  const left = parameters.slice(count);
  const isGiven = (parameter: Code): boolean => keywords.includes(boundBy(parameter)[0] ?? "");
  return left.filter(isGiven).length === keywords.length && left.every((each) => isGiven(each) || hasToken(each, "="));
}

function callOut(call: Code, { target, receiver }: Callee, { positional, named }: Arguments, { trace }: Scope): Value {
  const name = calleeName(call)?.form ?? "";
  const [only] = positional;
  const isConversion = /^global (Boolean|bool)$/.test(target.text ?? "") && call.type !== "NewExpression";
  if (isConversion && only) return literal(trace.isTruthy(only, call));

  const label = `${call.type} ${receiver ? "method" : ""} ${[...named.keys()]}`;
  const inputs = [target, ...(receiver ? [receiver] : []), ...positional, ...named.values()];
  const onlyReads = readingMethods.has(name) || readingFunction.test(name);
  const result = onlyReads ? trace.mayThrow(trace.derive(label, inputs, call), call) : trace.act(label, inputs, call);
  if (onlyReads) trace.readings.push({ text: result.text ?? "", node: call });
  return { ...result, isBoolean: givesBoolean.test(name) };
}

function argumentsOf(call: Code): Code[] {
  const parts = call.children.filter(({ field }) => field === "arguments");
  return parts.flatMap((part) => (part.type === "argument_list" ? partsOf(part) : part));
}

function keywordOf(argument: Code | undefined): string {
  return argument?.type === "keyword_argument" ? (childAt(argument, "name")?.form ?? "") : "";
}
