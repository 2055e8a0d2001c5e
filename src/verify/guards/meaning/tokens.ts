import { ancestors, type Code, childAt, isToken, namedIn } from "../syntax/code.ts";
import { calleeName, isAwait, isFunction, isLiteral, isMemberName, isName } from "../syntax/kinds.ts";

/** One thing that code does, in a form that moving the code or renaming its variables does not change. */
export interface Fact {
  kind: "value" | "operator" | "call" | "await" | "state";
  /** A literal or a member's name, an operator or keyword, or the name that is called. */
  text: string;
  /** The operator that a literal stands beside, whether a call is awaited, or which state a name means. */
  context: string;
  /** A value that is handed on as it is, so that inlining can repeat it or put it beside any operator. */
  isPassed?: boolean;
}

const operation = /binary|logical|unary|update|assignment|comparison|(boolean|not)_operator|spread|splat|inc_|dec_/i;
const control =
  /^(while|for|switch|match|case|throw|raise|catch|except|rescue|finally|with|yield|break|continue|assert|del|defer|go|\?\.)$/;
const passing =
  /argument|declarat|parameter|return|^(Call|New)Expression$|^(assignment|AssignmentPattern|Property|pair)$/i;

export const condition = "a condition";

export function describeFact({ kind, text, context }: Fact): string {
  if (kind === "state") return `${text} of ${context}`;
  return kind === "call" ? `${context} ${text}()`.trim() : context.replace("_", text) || text;
}

/** What a single token contributes. Calls are left to the caller, which knows what they stand for. */
export function factOfToken(token: Code): Fact | undefined {
  if (isLiteral(token)) return literalFact(token);
  if (isMemberName(token) && !isCalled(token)) return { kind: "value", text: token.form, context: "", isPassed: true };
  if (token.isNamed || !isToken(token)) return undefined;

  const text = operatorOf(token);
  return text === undefined ? undefined : { kind: "operator", text, context: "" };
}

/** The call in which a name is what is called. */
export function callOf(name: Code): Code | undefined {
  return ancestors(name)
    .slice(0, 3)
    .find((node) => /call|new|invocation|command$/i.test(node.type) && calleeName(node) === name);
}

/** What becomes of a call's result, as far as promises go. */
export function useOf(call: Code): { isAwaited: boolean; isReturned: boolean } {
  const inner = withParentheses(call);
  const isAwaited = isAwait(inner.parent);
  const value = isAwaited && inner.parent ? withParentheses(inner.parent) : inner;
  const { parent } = value;

  const isArrowBody = parent !== undefined && isFunction(parent) && value.field === "body";
  return { isAwaited, isReturned: isArrowBody || /^(ReturnStatement|return_statement)$/.test(parent?.type ?? "") };
}

/** The names that a function binds itself, and that therefore mean no declaration outside it. */
export function isBinding(name: Code): boolean {
  const { parent, field } = name;
  if (!isName(name) || !parent || isMemberName(name)) return false;

  const holder = parent.type === "Identifier" ? parent : name;
  const isVariable = holder.field === "id" && holder.parent?.type === "VariableDeclarator";
  return isVariable || isParameter(name) || (field === "left" && /^(assignment|for_\w+)$/.test(parent.type));
}

export function isParameter(name: Code): boolean {
  const path = [name, ...ancestors(name)];
  const list = path.findIndex(({ field }) => field === "params" || field === "parameters");
  const isInDefaultOrType = ({ field, parent }: Code): boolean =>
    field === "right" ||
    field === "typeAnnotation" ||
    field === "type" ||
    (field === "value" && parent?.type !== "Property");
  return isName(name) && list !== -1 && !path.slice(0, list).some(isInDefaultOrType);
}

function isCalled(name: Code): boolean {
  return callOf(name) !== undefined;
}

function operatorOf({ form, parent }: Code): string | undefined {
  const parentType = parent?.type ?? "";
  if (/^(if|elif|elsif|unless)$/.test(form) || (form === "?" && /conditional|ternary/i.test(parentType)))
    return condition;
  if (control.test(form)) return form;
  return operation.test(parentType) && !/^([()=:,;]|:=)$/.test(form) ? form : undefined;
}

function literalFact(token: Code): Fact | undefined {
  const value = token.parent && /string|Template/.test(token.parent.type) ? token.parent : token;
  const text = token.type === "TemplateElement" ? token.form.replace(/^[`}]|(`|\$\{)$/g, "") : unquoted(token);
  if (text === "" && token.type !== "Literal") return undefined;

  const { parent } = value;
  const operator =
    parent && operation.test(parent.type)
      ? parent.children.find(({ isNamed, form }) => !isNamed && !/[()]/.test(form))
      : undefined;
  const isSigned = parent !== undefined && /unary/i.test(parent.type);
  if (!operator || isSigned || /^[=:]$/.test(operator.form)) {
    const holder = isSigned ? parent.parent : parent;
    return { kind: "value", text, context: "", isPassed: passing.test(holder?.type ?? "") };
  }

  const isLeft = parent !== undefined && (childAt(parent, "left") ?? namedIn(parent)[0]) === value;
  return { kind: "value", text, context: isLeft ? `_ ${operator.form}` : `${operator.form} _` };
}

// A string that looks like a number or a keyword keeps its quotes, so that it differs from one.
function unquoted({ type, form }: Code): string {
  const isString = type === "Literal" ? /^["']/.test(form) : type.startsWith("string");
  if (!isString) return type === "JSXText" ? form.replace(/\s+/g, " ").trim() : form;

  const content = type === "Literal" ? form.slice(1, -1) : form;
  return /^([\d.]*|true|false|null|none)$/i.test(content) ? `"${content}"` : content;
}

function withParentheses(node: Code): Code {
  return node.parent?.type === "parenthesized_expression" ? withParentheses(node.parent) : node;
}
