import { nameSet } from "../../../utils/name-set.ts";
import { perFile } from "../../source/per-file.ts";
import { textOf, within } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { argumentsOf, callOf, enclosing, fieldText } from "../syntax/syntax.ts";
import { qualifiedCallee, qualifiedName } from "./imports.ts";
import { scopesOf } from "./scopes.ts";

interface Reflection {
  /** Whether the file can reach its module-level names without writing them. */
  readsGlobals: boolean;
  /** Where it can do the same with a function's variables, in source order. */
  localReads: SyntaxNode[];
  /** The functions that look into the frames of their callers. */
  frameReaders: string[];
}

const frameAttributes = nameSet("f_locals f_globals");
const namespaceNames = nameSet("globals __annotations__");
const namespaceAttributes = nameSet("__globals__ f_globals");
const evaluators = nameSet("eval exec");
const listers = nameSet("locals vars dir");
const frameGetters = nameSet("_getframe currentframe getargvalues");
const moduleGetters = nameSet("__import__ importlib.import_module sys.modules.get inspect.getmodule");
const watched = new Set([
  ...evaluators,
  ...listers,
  ...frameGetters,
  ...frameAttributes,
  "__globals__",
  ...namespaceNames,
]);

export const reflectionIn = perFile((file: PyFile): Reflection => {
  const uses = file.nodes("identifier").filter((node) => watched.has(textOf(file, node)));
  const localReads = uses.filter((node) => readsLocals(file, node));
  const isAtModuleLevel = (node: SyntaxNode): boolean => scopesOf(file).around(node).kind !== "function";

  return {
    readsGlobals:
      uses.some((node) => readsGlobals(file, node)) || localReads.some(isAtModuleLevel) || holdsOwnModule(file),
    localReads,
    frameReaders: uses
      .filter((node) => frameAttributes.has(textOf(file, node)))
      .flatMap((node) => frameReaderNames(file, node)),
  };
});

/** Whether the function's variables can be read by name at run time, as `locals()` and `eval` do. */
export function exposesLocals(file: PyFile, definition: SyntaxNode): boolean {
  return within(reflectionIn(file).localReads, definition).length > 0;
}

function builtinMeant(file: PyFile, name: SyntaxNode): string {
  if (name.field === "name") return "";

  const whole = name.field === "attribute" ? name.parent : name;
  return qualifiedName(file, whole)?.replace(/^builtins\./, "") ?? "";
}

function readsLocals(file: PyFile, name: SyntaxNode): boolean {
  const word = textOf(file, name);
  if (frameGetters.has(word) || word === "f_locals") return true;

  const call = callOf(name.field === "attribute" ? (name.parent ?? name) : name);
  const count = call ? argumentsOf(call).length : 0;
  const builtin = builtinMeant(file, name);
  return (listers.has(builtin) && count === 0) || (evaluators.has(builtin) && !passesNamespace(file, call));
}

function readsGlobals(file: PyFile, name: SyntaxNode): boolean {
  const builtin = builtinMeant(file, name);
  if (namespaceNames.has(builtin) || namespaceAttributes.has(textOf(file, name))) return true;
  return evaluators.has(builtin) && !passesNamespace(file, callOf(name));
}

function passesNamespace(file: PyFile, call: SyntaxNode | undefined): boolean {
  const namespace = call && argumentsOf(call)[1];
  return namespace !== undefined && namespace.type !== "keyword_argument" && textOf(file, namespace) !== "None";
}

function holdsOwnModule(file: PyFile): boolean {
  if (!/modules|import_module|__import__|getmodule|__main__/.test(file.text)) return false;

  const isOwnName = (node: SyntaxNode | undefined): boolean =>
    node !== undefined && /__name__|__module__|__main__|__spec__|currentframe/.test(textOf(file, node));
  const looksUp = (node: SyntaxNode): boolean =>
    qualifiedName(file, fieldOf(node, "value")) === "sys.modules" && isOwnName(fieldOf(node, "subscript"));
  const imports = (call: SyntaxNode): boolean =>
    isOwnName(argumentsOf(call)[0]) && moduleGetters.has(qualifiedCallee(file, call));

  return (
    file.nodes("subscript").some(looksUp) ||
    file.nodes("call").some(imports) ||
    scopesOf(file).module.variables.has("__main__")
  );
}

function frameReaderNames(file: PyFile, attribute: SyntaxNode): string[] {
  const definition = enclosing(attribute, "function_definition");
  const isConstructor = definition && /^__(init|new)__$/.test(fieldText(file, definition, "name"));
  const named = isConstructor ? enclosing(definition, "class_definition") : definition;
  return named ? [fieldText(file, named, "name")] : [];
}
