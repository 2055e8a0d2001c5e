import { type Code, childAt, descendants, hasToken, namedIn, tokensOf } from "../../languages/syntax/code.ts";
import { isFunction, isName, isTypeSyntax } from "../../languages/syntax/kinds.ts";
import { literal, nothing, opaque, type Scope, type Value } from "./trace.ts";

const unset = opaque("unset");
const withDefault = /^(AssignmentPattern|(typed_)?default_parameter)$/;
const sequencePattern = /^(ArrayPattern|(pattern_list|tuple_pattern|list_pattern))$/;

export function innerScope(parent: Scope, names: string[] = []): Scope {
  return { ...parent, parent, variables: new Map(names.map((name) => [name, unset])) };
}

export function lookUp(name: string, scope: Scope): Value {
  return holderOf(name, scope)?.variables.get(name) ?? scope.trace.interpreter.outerValue(name, scope);
}

/** The children that are neither punctuation nor types. */
export function partsOf(node: Code): Code[] {
  return namedIn(node).filter((part) => !isTypeSyntax(part));
}

/** The names that a pattern or parameter binds. */
export function boundBy(pattern: Code | undefined): string[] {
  const isNoBinding = ({ type, field, parent }: Code): boolean =>
    /^(MemberExpression|attribute|subscript)$/.test(type) ||
    (field === "key" && parent?.children.length !== 1) ||
    (withDefault.test(parent?.type ?? "") && (field === "right" || field === "value"));
  const parts = pattern ? descendants(pattern, (node) => isTypeSyntax(node) || isNoBinding(node)) : [];
  return parts.filter(isName).map(({ form }) => form);
}

/** The variables that belong to a whole function: every `var`, and in Python whatever it assigns. */
export function functionVariables(body: Code): string[] {
  const own = descendants(body, (node) => node.parent !== undefined && node !== body && isFunction(node.parent));
  const outer = own.filter(({ type }) => /^(global|nonlocal)_statement$/.test(type)).flatMap(boundBy);
  const isTarget = ({ type, field, parent }: Code): boolean =>
    (field === "left" && /^((augmented_)?assignment|for_statement)$/.test(parent?.type ?? "")) ||
    (field === "name" && parent?.type === "named_expression") ||
    type === "as_pattern_target" ||
    (field === "id" && parent?.parent !== undefined && hasToken(parent.parent, "var"));
  return own
    .filter(isTarget)
    .flatMap(boundBy)
    .filter((name) => !outer.includes(name));
}

export function assign(target: Code | undefined, value: Value, scope: Scope): void {
  if (!target) return;

  const { trace } = scope;
  const parts = partsOf(target);
  const access = accessOf(target, scope);
  if (access) writeMember(access, value, target, scope);
  else if (isName(target)) writeName(target, value, scope);
  else if (withDefault.test(target.type)) assign(parts[0], orDefault(value, target, scope), scope);
  else if (/^(Identifier|typed_parameter|as_pattern_target)$/.test(target.type)) assign(parts[0], value, scope);
  else if (target.type === "ObjectPattern" || sequencePattern.test(target.type)) unpack(target, value, scope);
  else {
    const inputs = [value];
    for (const part of parts) assign(part, trace.derive(target.type, inputs, target), scope);
  }
}

export interface Access {
  object: Value;
  key: Value;
}

/** The two sides of `a.b` or `a[b]`. `check` sees the object before the key is evaluated. */
export function accessOf(node: Code, scope: Scope, check?: (object: Value) => void): Access | undefined {
  if (!/^(MemberExpression|attribute|subscript)$/.test(node.type)) return undefined;

  const { trace } = scope;
  const [first, ...keys] = partsOf(node);
  const object = trace.interpreter.evaluate(first, scope);
  check?.(object);
  // In Python an attribute is not the item of the same name.
  if (!hasToken(node, "["))
    return { object, key: literal(`${node.type === "attribute" ? "." : ""}"${keys[0]?.form}"`) };

  const values = keys.map((key) => trace.interpreter.evaluate(key, scope));
  return { object, key: values.length === 1 && values[0] ? values[0] : trace.derive("keys", values, node) };
}

export function readMember({ object, key }: Access, node: Code, { trace }: Scope): Value {
  const known = key.isLiteral ? object.fields?.get(key.text ?? "") : undefined;
  if (known) return known;

  const label = `member@${trace.stateOf(`member ${key.text}`)}`;
  // What was awaited is taken to be plain data.
  const isSettled = object.isSettled || object.describe !== undefined;
  return trace.mayThrow({ ...trace.derive(label, [object, key], node), isSettled }, node);
}

/** The key of a property in an object or a pattern. */
export function keyOf(property: Code, scope: Scope): Value {
  const [key = property] = partsOf(property);
  const isWrittenOut = property.type === "pair" || hasToken(property, "[") || key.type === "Literal";
  return isWrittenOut ? scope.trace.interpreter.evaluate(key, scope) : literal(`"${tokensOf(key)[0]?.form}"`);
}

function holderOf(name: string, scope: Scope | undefined): Scope | undefined {
  return !scope || scope.variables.has(name) ? scope : holderOf(name, scope.parent);
}

function writeName(name: Code, value: Value, scope: Scope): void {
  const holder = holderOf(name.form, scope);
  if (holder) holder.variables.set(name.form, value);
  else scope.trace.act(`set ${scope.path} ${name.form}`, [value], name);
}

function writeMember({ object, key }: Access, value: Value, node: Code, { trace }: Scope): void {
  if (object.instanceOf && object.fields && key.isLiteral) object.fields.set(key.text ?? "", value);
  else trace.act("write", [object, key, value], node, `member ${key.text}`);
}

function orDefault(value: Value, pattern: Code, scope: Scope): Value {
  const { trace } = scope;
  const fallback = childAt(pattern, "right", "value");
  const mayBeMissing = pattern.type === "AssignmentPattern" && !value.isSettled && !value.describe;
  const isMissing = value.text === nothing.text || (mayBeMissing && trace.asks("===", [value, nothing], pattern));
  return isMissing ? trace.interpreter.evaluate(fallback, scope) : value;
}

function unpack(pattern: Code, object: Value, scope: Scope): void {
  const keys: Value[] = [];

  for (const part of partsOf(pattern)) {
    const position = pattern.children.filter(({ form, start }) => form === "," && start < part.start).length;
    const key = part.type === "Property" ? keyOf(part, scope) : literal(String(position));
    const isRest = /^RestElement$|splat/.test(part.type);
    const value = isRest
      ? scope.trace.derive("rest", [object, ...keys], part)
      : readMember({ object, key }, part, scope);

    assign(part.type === "Property" ? partsOf(part).at(-1) : part, value, scope);
    keys.push(key);
  }
}
