import { type Code, childAt, hasToken, isToken, tokensOf } from "../../languages/syntax/code.ts";
import { literal, type Scope, type Value } from "./trace.ts";
import { assign, boundBy, innerScope, keyOf, partsOf } from "./variables.ts";

const spellings: Record<string, string> = { True: "true", False: "false", None: "null" };

export function evaluateLiteral({ form }: Code): Value {
  if (form.startsWith("/")) return { text: form, isSettled: true };
  return literal(/^["']/.test(form) ? `"${form.slice(1, -1)}"` : (spellings[form] ?? form));
}

/** A string that is put into a template is the same as one that is written there. */
export function evaluateTemplate(node: Code, scope: Scope): Value {
  const { trace } = scope;
  const prefix = node.type === "string" ? (tokensOf(node)[0]?.form.replace(/["'f]/gi, "") ?? "") : "";
  let isConstant = prefix === "";

  const pieces = partsOf(node).map((part) => {
    if (part.type === "TemplateElement") return part.form.replace(/^[`}]|(`|\$\{)$/g, "");
    if (/^string_(start|end)$/.test(part.type)) return "";
    if (part.type === "string_content") return tokensOf(part).reduce((text, { form }) => text + form, "");

    const isBare = part.type === "interpolation" && part.children.length === 3;
    const value = trace.interpreter.evaluate(isBare ? part.children[1] : part, scope);
    if (value.isLiteral && value.text?.startsWith('"')) return value.text.slice(1, -1);

    isConstant = false;
    return `\0${trace.derive("text", [value], part).text}\0`;
  });
  return { ...literal(`${prefix}"${pieces.join("")}"`), isLiteral: isConstant };
}

/** An array, tuple, set, object or dictionary. Its fields can be read until other code gets hold of it. */
export function evaluateCollection(node: Code, scope: Scope): Value {
  const { trace } = scope;
  const isSpread = ({ type }: Code): boolean => /Spread|splat/.test(type);
  const entries = partsOf(node).map((part, index): [Value, Value, string] => {
    if (!/^(Property|pair)$/.test(part.type))
      return [literal(String(index)), trace.interpreter.evaluate(part, scope), ""];

    const kind = part.children.flatMap((token) => (isToken(token) && /^(get|set)$/.test(token.type) ? token.form : []));
    return [keyOf(part, scope), trace.interpreter.evaluate(partsOf(part).at(-1), scope), kind.join()];
  });

  const isPlain = !partsOf(node).some(isSpread) && entries.every(([key, , kind]) => key.isLiteral && !kind);
  const describeEntry = ([key, value, kind]: [Value, Value, string]): string =>
    `${kind} ${trace.textOf(key, node)}: ${trace.textOf(value, node)}`;
  return {
    fields: isPlain ? new Map(entries.map(([key, value]) => [key.text ?? "", value])) : undefined,
    describe: () => `${node.type.replace("expression_list", "tuple")} ${entries.map(describeEntry)}`,
  };
}

/** Follows one item through a Python comprehension. */
export function evaluateComprehension(node: Code, outer: Scope): Value {
  const { trace } = outer;
  const clauses = partsOf(node).slice(1);
  const scope = innerScope(
    outer,
    clauses.flatMap((clause) => boundBy(childAt(clause, "left"))),
  );

  const isKept = clauses.every((clause, index) => {
    const source = trace.interpreter.evaluate(partsOf(clause).at(-1), index === 0 ? outer : scope);
    if (clause.type === "if_clause") return trace.isTruthy(source, clause);

    assign(childAt(clause, "left"), trace.act(`each ${hasToken(clause, "async")}`, [source], clause), scope);
    return true;
  });
  return trace.act(node.type, isKept ? [trace.interpreter.evaluate(childAt(node, "body"), scope)] : [], node);
}
