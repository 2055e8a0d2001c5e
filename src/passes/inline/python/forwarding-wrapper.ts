import { defineRule } from "../../../analysis/rule.ts";
import { commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import { redirectCalls } from "../../../languages/python/edits/redirect-calls.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { isStandardModule } from "../../../languages/python/modules/standard-library.ts";
import { qualifiedName } from "../../../languages/python/scopes/imports.ts";
import {
  directlyCalledFunctions,
  extentOf,
  type PrivateFunction,
} from "../../../languages/python/scopes/private-definitions.ts";
import { scopesOf, soleBinding } from "../../../languages/python/scopes/scopes.ts";
import { isPositional, parametersOf, passesOn } from "../../../languages/python/syntax/parameters.ts";
import {
  argumentsOf,
  bodyOf,
  bodyWithoutDocstring,
  dottedName,
  isAsync,
  onlyChild,
} from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { addsNothing } from "../telling-names.ts";

/** What these do depends on the frame that calls them. */
const frameSensitive =
  /^(super|locals|vars|dir|eval|exec|breakpoint|(sys|inspect|warnings|logging|traceback|pdb)\..*)$/;

export const forwardingWrapper = defineRule({
  id: "forwarding-wrapper",
  language: python,
  uses: { usage: moduleUsage, settings: toolSettings },
  severity: "warning",
  description: "A private function that only passes its arguments on to another.",
  example: {
    path: "shop/load.py",
    before:
      "import json\n\n\ndef _do_loads(text):\n    return json.loads(text)\n\n\ndef load(raw):\n    return _do_loads(raw.strip())\n",
    after: "import json\n\n\ndef load(raw):\n    return json.loads(raw.strip())\n",
  },
  safety: [
    "It must be undecorated, have no defaults or comments, and be used only in plain calls from its own file.",
    "The target must be bound once, mean the same at every call, and not look at its caller's frame.",
    "A wrapper whose name says more than its target's stays, unless it is called once and wraps the project's own code.",
  ],
  commit: { subject: "inline forwarding wrappers", why: "They passed their arguments on unchanged." },

  *check(file, { usage, settings }) {
    for (const wrapper of directlyCalledFunctions(file)) {
      const { name, definition } = wrapper;
      const callee = forwardedTo(file, wrapper);
      const target = dottedName(file, callee);
      if (!callee || !target || !isFixedTarget(file, callee) || earnsItsName(file, wrapper, callee, target)) continue;
      if (!usage.isOnlyKnownTo(file.path, name) || usage.readsCallerFrame(target.split(".").slice(-1))) continue;

      const fix = redirectCalls(file, wrapper, target, settings.lineWidth(file.path));
      const span = fieldOf(definition, "name") ?? definition;
      if (fix) yield { span, key: name, message: `\`${name}\` only forwards to \`${target}\`.`, fix };
    }
  },
});

function forwardedTo(file: PyFile, wrapper: PrivateFunction): SyntaxNode | undefined {
  const { definition, callees, name } = wrapper;
  const call = onlyValueOf(wrapper);
  if (call?.type !== "call" || dottedName(file, fieldOf(call, "function")) === name) return undefined;

  const parameters = parametersOf(file, definition);
  if (!passesOn(file, call, parameters) || parameters.some(({ fallback }) => fallback)) return undefined;

  const takesAnything = parameters.length === 2 && parameters.every((each) => each.name.startsWith("*"));
  const fitsExactly = ({ parent }: SyntaxNode): boolean =>
    parent !== undefined && argumentsOf(parent).length === parameters.length && argumentsOf(parent).every(isPositional);
  return takesAnything || callees.every(fitsExactly) ? fieldOf(call, "function") : undefined;
}

/** What the one statement computes, if callers would get the same by computing it themselves. */
function onlyValueOf({ definition, callees }: PrivateFunction): SyntaxNode | undefined {
  const [statement, ...rest] = bodyWithoutDocstring(definition);
  const value = rest.length === 0 ? onlyChild(statement) : undefined;
  let uses = callees.map(({ parent }) => parent?.parent);
  if (isAsync(definition)) {
    if (value?.type !== "await" || uses.some((use) => use?.type !== "await")) return undefined;
    uses = uses.map((use) => use?.parent);
  }

  const isDiscarded = [statement, ...uses].every((each) => each?.type === "expression_statement");
  if (statement?.type !== "return_statement" && !isDiscarded) return undefined;
  return isAsync(definition) ? onlyChild(value) : value;
}

function isFixedTarget(file: PyFile, callee: SyntaxNode): boolean {
  const countsFrames = /stacklevel|_getframe|currentframe|inspect\.stack/.test(file.text);
  if (countsFrames || frameSensitive.test(qualifiedName(file, callee) ?? "")) return false;

  let root = callee;
  while (root.type === "attribute") root = fieldOf(root, "object") ?? file.root;

  const variable = scopesOf(file).variableOf(root);
  const kind = soleBinding(variable)?.kind ?? "";
  return !variable || (variable.scope.kind === "module" && ["function", "class", "import"].includes(kind));
}

function earnsItsName(
  file: PyFile,
  { name, definition, callees }: PrivateFunction,
  callee: SyntaxNode,
  target: string,
): boolean {
  if (commentsOn(file, extentOf(file, definition)).length > 0) return true;
  if (addsNothing(name, [target])) return false;

  const qualified = qualifiedName(file, callee);
  const wrapsLibrary =
    qualified !== undefined && (isStandardModule(qualified) || !qualified.includes(".") || target.includes("."));
  return callees.length > 1 || wrapsLibrary || bodyOf(definition).length > 1;
}
