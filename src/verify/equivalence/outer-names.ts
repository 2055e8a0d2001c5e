import { ancestors, type Code, childAt, descendants, tokensOf } from "../../languages/syntax/code.ts";
import { isCall, isFunction, isLiteral, namesIn } from "../../languages/syntax/kinds.ts";
import { type Declaration, isReassigned, outerDeclarations } from "../../languages/syntax/view.ts";
import type { ProjectState } from "../parsed-edit/project-state.ts";
import { basesOf, classValue, isClass, isInterface, methodValue } from "./classes.ts";
import { moduleState, opaque, type Scope, type Value } from "./trace.ts";

/** The names whose code is followed instead of taken on trust, because the edit moves it or moves code to it. */
export interface Moving {
  names: ReadonlySet<string>;
  /** Those whose declaration comes, goes or takes other parameters. */
  layers: ReadonlySet<string>;
}

/** What the names that a file declares or imports stand for, on one side of an edit and during one run. */
export class OuterNames {
  private readonly project: ProjectState;
  private readonly moving: Moving;
  private readonly values = new Map<string, Value>();

  constructor(project: ProjectState, moving: Moving) {
    this.project = project;
    this.moving = moving;
  }

  valueOf(name: string, scope: Scope): Value {
    const declaration = this.project.definitionOf(scope.path, name);
    return declaration ? this.declared(declaration, scope) : { text: this.originOf(name, scope.path) };
  }

  memberOf(receiver: Value, name: Code, scope: Scope): Value | undefined {
    if (!this.moving.names.has(name.form)) return undefined;

    const namesakes = outerDeclarations(this.project.view(scope.path)).filter((each) => each.name === name.form);
    const isAround = ({ owner }: Declaration): boolean =>
      owner !== undefined && owner.node.start < name.start && name.end <= owner.node.end;
    const written = name.parent?.children[0]?.form ?? "";
    const method = /^(this|self|cls)$/.test(written)
      ? namesakes.find(isAround)
      : namesakes.find(({ owner }) => owner && (owner.name === written || this.moving.layers.has(name.form)));
    if (method) return methodValue(method.node, receiver, fileScope(scope, scope.path));

    const imported = receiver.text?.startsWith("import ") && this.project.definitionOf(scope.path, name.form, true);
    return imported && receiver.text?.includes(imported.path) ? this.declared(imported, scope) : undefined;
  }

  private declared(declaration: Declaration, scope: Scope): Value {
    const { name, path, node } = declaration;
    const key = `${path} ${name}`;
    if (isReassigned(this.project.view(path), declaration)) {
      return opaque(`${key}@${scope.trace.stateOf(moduleState)}`, moduleState);
    }

    if (!this.values.has(key)) {
      const code = valueIn(node, name);
      const isCode = code !== undefined && (isFunction(code) || isClass(code));
      this.values.set(key, isCode ? { text: key } : opaque(key, moduleState));
      const followed = code && this.follow(declaration, code, fileScope(scope, path));
      if (followed) this.values.set(key, followed);
    }
    return this.values.get(key) ?? opaque(key);
  }

  private follow({ name, path }: Declaration, code: Code, scope: Scope): Value | undefined {
    const { interpreter } = scope.trace;
    if (isLiteral(code) || code.type === "string") return interpreter.evaluate(code, scope);
    if (isFunction(code)) return this.moving.names.has(name) ? interpreter.evaluate(code, scope) : undefined;
    if (!this.moving.layers.has(name)) return undefined;
    if (isClass(code))
      return this.realBasesOf(code, path).length === 0 ? classValue(code, scope, `${path} ${name}`) : undefined;

    // A table or an object without fields can be written out at each use. A cache, counter or client cannot.
    const calls = descendants(code, isFunction).filter(isCall);
    const makesLayers = calls.every((call) => [...namesIn(call)].every((each) => this.moving.layers.has(each)));
    const value = makesLayers ? interpreter.evaluate(code, scope) : undefined;
    const isStateless = !value?.describe || (value.instanceOf !== undefined) === (value.fields?.size === 0);
    return isStateless && !value?.text?.startsWith("#") ? value : undefined;
  }

  /** The classes from which a class takes any code. */
  realBasesOf(node: Code, path: string): Code[] {
    return basesOf(node).filter(({ form }) => {
      const base = this.project.definitionOf(path, form);
      const code = base && valueIn(base.node, form);
      return !code || !this.moving.layers.has(form) || !isInterface(code);
    });
  }

  /** Whether a statement only calls the constructor of a base class that has no code. */
  callsIdleBase(statement: Code, path: string): boolean {
    const words = statement.end - statement.start < 30 ? tokensOf(statement).map(({ form }) => form) : [];
    const owner = /^super\(\)(;|\.__init__\(\))?$/.test(words.join("")) && ancestors(statement).find(isClass);
    return !!owner && this.realBasesOf(owner, path).length === 0;
  }

  // The same name in two files is the same thing only if both take it from the same module.
  private originOf(name: string, path: string): string {
    const view = this.project.view(path);
    const statement = view?.statements.find((each) => view.isImport(each) && namesIn(each).has(name));
    if (!view || !statement) {
      const isOwn =
        /^__\w+$|^module$|^exports$|^require$/.test(name) ||
        (!view?.unboundNames().includes(name) && view?.exports().includes(name));
      return isOwn ? `${path} ${name}` : `global ${name}`;
    }

    const written = view.file.text.slice(statement.start, statement.end);
    const fits = view.imports().filter(({ module }) => written.includes(module));
    const imported = fits.find(({ module, members }) => module === name || members.includes(name)) ?? fits.at(-1);
    const [target = imported?.module] = imported ? this.project.resolve(path, imported) : [];
    return `import ${target} ${name}`;
  }
}

export function fileScope({ trace }: Pick<Scope, "trace">, path: string): Scope {
  return { trace, path, variables: new Map() };
}

/** The function, class or expression that a statement gives a name to. Undefined if decorators or patterns come between. */
function valueIn(statement: Code, name: string): Code | undefined {
  const node = childAt(statement, "declaration") ?? statement;
  if (isFunction(node) || isClass(node)) return childAt(node, "decorators") ? undefined : node;

  const holder = node.children.find((each) => {
    const target = childAt(each, "id", "left");
    const last =
      target && (childAt(target, "property") ?? (/^identifier$/i.test(target.type) ? tokensOf(target)[0] : undefined));
    return last?.form === name;
  });
  const value = childAt(holder, "init", "right");
  return value && /^TS(As|Satisfies)/.test(value.type) ? childAt(value, "expression") : value;
}
