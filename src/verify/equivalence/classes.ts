import { type Code, childAt, descendants, hasToken, tokensOf } from "../../languages/syntax/code.ts";
import { isFunction } from "../../languages/syntax/kinds.ts";
import { type Arguments, enter, functionValue } from "./functions.ts";
import { literal, nothing, type Scope, type Value } from "./trace.ts";
import { innerScope, partsOf } from "./variables.ts";

export function isClass({ type }: Code): boolean {
  return /^(Class(Declaration|Expression)|class_definition)$/.test(type);
}

export function membersOf(node: Code): Code[] {
  const body = childAt(node, "body");
  return body ? partsOf(body) : [];
}

/** What a class extends, but for Python's mark of an abstract class. */
export function basesOf(node: Code): Code[] {
  const list = childAt(node, "superclasses");
  const bases = list ? partsOf(list) : node.children.filter(({ field }) => field === "superClass");
  return bases.filter((base) => !/^(ABC|ABCMeta|object)$/.test(tokensOf(base).at(-1)?.form ?? ""));
}

/** Whether a class only lists methods for others to fill in. */
export function isInterface(node: Code): boolean {
  const isPlaceholder = (statement: Code): boolean =>
    /^(throw|raise|pass|\.\.\.)$/.test(tokensOf(statement)[0]?.form ?? "");
  const isAbstract = (member: Code): boolean => {
    const fn = descendants(member).find(isFunction);
    return member.type.startsWith("TSAbstract") || (fn ? membersOf(fn).every(isPlaceholder) : isPlaceholder(member));
  };
  return basesOf(node).length === 0 && membersOf(node).every(isAbstract);
}

/** A member of a class as the function that it is, with `self` given. Undefined if it is more than a plain method. */
export function methodValue(member: Code, self: Value, scope: Scope): Value | undefined {
  const fn = isFunction(member) ? member : childAt(member, "value", "definition");
  const decorators = member.children.filter(({ type }) => /^decorator$/i.test(type));
  const names = decorators.map((decorator) => tokensOf(decorator).at(-1)?.form ?? "");
  const isAccessor = hasToken(member, "get") || hasToken(member, "set");
  const isPlain = !isAccessor && names.every((name) => /^(staticmethod|classmethod|override)$/.test(name));
  if (!fn || !isFunction(fn) || !isPlain) return undefined;

  const inClass = innerScope(scope);
  inClass.variables.set("this", self);
  return functionValue(fn, inClass, names.includes("staticmethod") ? undefined : self);
}

/** The method of a class whose code is known, or of one of its instances. */
export function ownMethod(receiver: Value, name: string): Value | undefined {
  const { node, scope } = (receiver.instanceOf ?? receiver).definition ?? {};
  const member = node && isClass(node) ? membersOf(node).find((each) => nameOf(each) === name) : undefined;
  return member && scope && methodValue(member, receiver, scope);
}

export function construct(type: Value, node: Code, scope: Scope, given: Arguments): Value {
  const { trace } = scope;
  const fields = new Map<string, Value>();
  const self: Value = {
    fields,
    instanceOf: type,
    describe: () =>
      [trace.textOf(type, node), ...[...fields].map(([key, each]) => key + trace.textOf(each, node))].join(),
  };

  for (const member of membersOf(node).filter((each) => each.type === "PropertyDefinition")) {
    const inClass = innerScope(scope);
    inClass.variables.set("this", self);
    fields.set(`"${nameOf(member)}"`, trace.interpreter.evaluate(childAt(member, "value"), inClass));
  }

  const isPython = node.type === "class_definition";
  const initializer = ownMethod(self, isPython ? "__init__" : "constructor")?.definition;
  const positional = isPython ? [self, ...given.positional] : given.positional;
  if (initializer) enter(initializer.node, initializer.scope, { ...given, positional, self });
  return self;
}

/** A class whose instances and methods can be followed. */
export function classValue(node: Code, scope: Scope, name: string): Value {
  return { ...literal(name), isLiteral: false, definition: { node, scope, self: nothing } };
}

function nameOf(member: Code): string | undefined {
  return childAt(childAt(member, "definition") ?? member, "key", "name")?.form;
}
