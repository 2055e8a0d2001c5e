import { defineRule, type Report } from "../../../analysis/rule.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { isEffectFree } from "../../../languages/python/effects/effects.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { quotedNames } from "../../../languages/python/scopes/quoted-names.ts";
import { exposesLocals } from "../../../languages/python/scopes/reflection.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { calledName, hasDecorator, statementOf } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { type Fix, remove } from "../../../languages/source/edits.ts";
import { textOf, within } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";

const meantToBeUnused = /^(dummy|unused|ignored?)$/;
const silenced = /noqa(?!:)|F841|unused-variable|W0612/i;
const assertsFailure = /raises|Raises|suppress|warns/;

export const unusedVariable = defineRule({
  id: "unused-variable",
  language: python,
  uses: { usage: moduleUsage, settings: toolSettings },
  severity: "warning",
  description: "A local variable that is assigned and never read.",
  example: {
    path: "shop/labels.py",
    before: "def shout(words):\n    suffix = '!'\n    return words.upper()\n",
    after: "def shout(words):\n    return words.upper()\n",
  },
  safety: [
    "Computing the value must run none of the program's code and be unable to raise; otherwise it is only reported.",
    "Unpacking, loop and `with` targets, names with a leading underscore and names that `nonlocal` needs stay.",
    "Functions whose variables can be read by name stay: `locals()`, `eval`, frames, and query or template strings.",
    "A variable that may keep an object alive stays.",
  ],
  commit: { subject: "remove unused variables", why: "Nothing reads them, and computing their values does nothing." },
  removesOrphans: true,

  *check(file, { usage, settings }) {
    for (const scope of scopesOf(file).all) {
      const unused = [...scope.variables.values()].filter(isUnusedLocal);
      if (unused.length === 0 || exposesLocals(file, scope.node) || settings.ignores(file.path, "F841")) continue;

      const called = within(file.nodes("call"), scope.node).map((call) => calledName(file, call));
      if (usage.readsCallerFrame([...new Set(called)])) continue;

      for (const variable of unused) if (!isReadFromText(file, variable)) yield* reportBindings(file, variable);
    }
  },
});

function isUnusedLocal({ name, scope, references, bindings }: Variable): boolean {
  const isPlain = ({ kind, node }: Variable["bindings"][number]): boolean =>
    kind === "except" || (kind === "assignment" && node.parent?.parent?.type === "expression_statement");

  const isLocal = scope.node.type === "function_definition";
  return isLocal && references.length === 0 && !name.startsWith("_") && bindings.every(isPlain);
}

// Data frames, SQL engines, formulas and templates all look names up in the caller's frame.
function isReadFromText(file: PyFile, { name, scope }: Variable): boolean {
  const placeholder = new RegExp(`([@$]|\\{\\{? ?|%\\(|\\b(from|join) |~.*)${name}\\b`, "i");
  const strings = within(file.nodes("string_content"), scope.node);
  return quotedNames(file).has(name) || strings.some((node) => placeholder.test(textOf(file, node)));
}

function* reportBindings(file: PyFile, variable: Variable): Generator<Report> {
  const { name, bindings, scope } = variable;
  const lines = bindings.map(({ kind, node }) => (kind === "except" ? node : statementOf(node)));
  if (lines.some((line) => commentsOn(file, line).some(({ value }) => silenced.test(value)))) return;

  // One assignment may be there to release what another holds, and a decorator may compile the function from source.
  const isCompiled = hasDecorator(file, scope.node, /jit|kernel|script|cython|model/i);
  const isIdle = !isCompiled && bindings.every(({ kind, node }) => kind === "except" || assignsIdly(file, node));

  for (const { kind, node } of bindings) {
    if (!isIdle && (meantToBeUnused.test(name) || isThereToFail(file, node))) continue;
    yield {
      span: node,
      key: name,
      message: `\`${name}\` is assigned and never read${isIdle ? "" : ", but its value may be computed for an effect"}.`,
      ...(isIdle
        ? { fix: removeBinding(file, kind, node) }
        : { agent: onlyLooks(file, node) ? { kind: "rewrite" } : undefined }),
    };
  }
}

function assignsIdly(file: PyFile, target: SyntaxNode): boolean {
  const value = target.parent && fieldOf(target.parent, "right");
  return isEffectFree(file, value) && !(value && mayKeepAlive(file, value));
}

function onlyLooks(file: PyFile, target: SyntaxNode): boolean {
  const value = target.parent && fieldOf(target.parent, "right");
  return value !== undefined && !isEffectFree(file, value) && isEffectFree(file, value, "lenient");
}

// `held = resource` matters if `resource` is later bound to something else.
function mayKeepAlive(file: PyFile, value: SyntaxNode): boolean {
  if (value.type !== "identifier")
    return value.type !== "call" && namedChildren(value).some((each) => mayKeepAlive(file, each));
  return (scopesOf(file).variableOf(value)?.bindings.length ?? 0) > 1;
}

function isThereToFail(file: PyFile, target: SyntaxNode): boolean {
  const block = statementOf(target).parent;
  const owner = block?.parent;
  if (!block || !owner) return false;
  if (owner.type === "try_statement") return namedChildren(block).length === 1;
  return owner.type === "with_statement" && assertsFailure.test(file.text.slice(owner.start, block.start));
}

function removeBinding(file: PyFile, kind: string, name: SyntaxNode): Fix | undefined {
  if (kind !== "except") return removeStatement(file, statementOf(name));

  const caught = name.parent?.parent?.children[0];
  const span = caught && { start: caught.end, end: name.end };
  return span && !textOf(file, span).includes("\n") ? { edits: [remove(span)] } : undefined;
}
