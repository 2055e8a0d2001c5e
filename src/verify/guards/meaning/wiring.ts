import { ancestors, type Code, childAt, namedIn } from "../syntax/code.ts";
import {
  calleeName,
  isAwait,
  isCall,
  isFunction,
  isLiteral,
  isMemberName,
  isName,
  parametersOf,
} from "../syntax/kinds.ts";
import type { Frame } from "./expand.ts";
import { callOf, factOfToken, isBinding, isParameter } from "./tokens.ts";

/** An operation, and where each of its inputs comes from as far as that can be told. */
interface Wire {
  node: Code;
  label: string;
  inputs: (string | undefined)[];
}

const operation =
  /^((Binary|Logical|Conditional)Expression|(binary|boolean|comparison)_operator|conditional_expression)$/;
const maxSteps = 12;

/** An operation that the code still has but with other inputs: swapped operands, a lost parenthesis, a wrong variable. */
export function rewired(
  before: Frame[],
  after: Frame[],
  { comparesReturns }: { comparesReturns: boolean },
): Code | undefined {
  const known = before.flatMap(wiresOf).filter(({ label }) => comparesReturns || label !== "return");
  const fits = (old: Wire, now: Wire): boolean =>
    old.inputs.every((input, index) => input === undefined || [undefined, input].includes(now.inputs[index]));

  return after.flatMap(wiresOf).find((now) => {
    const olds = known.filter(({ label }) => label === now.label);
    return olds.length > 0 && !olds.some((old) => old.inputs.length === now.inputs.length && fits(old, now));
  })?.node;
}

function wiresOf(frame: Frame): Wire[] {
  return frame.nodes.flatMap((node) => {
    const label = labelOf(frame, node);
    return label ? { node, label, inputs: inputsOf(node).map((input) => sourceOf(frame, input, 0)) } : [];
  });
}

function labelOf(frame: Frame, node: Code): string | undefined {
  if (isReturn(node)) return !frame.use && ancestors(node).filter(isFunction).length === 1 ? "return" : undefined;
  if (operation.test(node.type))
    return node.children.flatMap((child) => (child.isNamed || /[()]/.test(child.form) ? [] : child.form)).join(" ");

  const last = node.children.at(-1);
  const name = isCall(node) ? calleeName(node) : last && isMemberName(last) ? last : undefined;
  return name && !frame.expansions.has(name) ? `${name.form}${isCall(node) ? "()" : ""}` : undefined;
}

function inputsOf(node: Code): Code[] {
  if (!isCall(node)) return operation.test(node.type) ? namedIn(node) : namedIn(node).slice(0, 1);

  const parts = node.children.filter(({ field }) => field === "arguments");
  return parts.flatMap((part) => (part.type === "argument_list" ? namedIn(part) : part));
}

/** Follows a value through parameters, variables and the calls that are written out. */
function sourceOf(frame: Frame, node: Code | undefined, steps: number): string | undefined {
  if (!node || steps > maxSteps) return undefined;
  if (node.type === "parenthesized_expression" || isAwait(node)) return sourceOf(frame, namedIn(node)[0], steps + 1);
  if (isLiteral(node)) return factOfToken(node)?.text;

  const name = isCall(node) ? calleeName(node) : node;
  const inner = name && frame.expansions.get(name);
  if (inner) return isCall(node) ? sourceOf(inner, resultOf(inner), steps + 1) : undefined;
  return isName(node) ? sourceOfName(frame, node.form, steps) : labelOf(frame, node);
}

function sourceOfName(frame: Frame, name: string, steps: number): string | undefined {
  const isWritten = (each: Code): boolean =>
    isBinding(each) || (/assignment|update/i.test(each.parent?.type ?? "") && each.field !== "right");
  const [binding, rebinding] = frame.nodes.filter((each) => each.form === name && isWritten(each));
  if (!binding || rebinding) return undefined;
  if (isParameter(binding)) return sourceOfParameter(frame, binding, steps);

  const declarator = binding.parent?.type === "Identifier" ? binding.parent.parent : binding.parent;
  const isAssignment = declarator?.type === "VariableDeclarator" || declarator?.type === "assignment";
  return isAssignment ? sourceOf(frame, childAt(declarator, "init", "right"), steps + 1) : undefined;
}

function sourceOfParameter(frame: Frame, parameter: Code, steps: number): string | undefined {
  const own = parametersOf(frame.nodes.find(isFunction)).filter(({ form }) => form !== "self" && form !== "cls");
  const index = own.findIndex((each) => each.start === parameter.start);
  if (index === -1) return undefined;
  if (!frame.use) return `parameter ${index}`;

  const call = callOf(frame.use.name);
  const given = call ? inputsOf(call).slice(0, index + 1) : [];
  const isPositional = given.every(({ type }) => !/Spread|splat|keyword_argument/.test(type));
  return isPositional ? sourceOf(frame.use.frame, given[index], steps + 1) : undefined;
}

function isReturn({ type }: Code): boolean {
  return /^return_?statement$/i.test(type);
}

/** What a function returns, if it does so in one place. */
function resultOf({ nodes }: Frame): Code | undefined {
  const fn = nodes.find(isFunction);
  const returns = nodes.filter((node) => isReturn(node) && ancestors(node).find(isFunction) === fn);
  const [only, another] = returns;
  return only ? (another ? undefined : namedIn(only)[0]) : childAt(fn, "body");
}
