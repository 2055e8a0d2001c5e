import { within } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { scopesOf } from "../scopes/scopes.ts";
import { calledName, fieldText, hasDecorator } from "../syntax/syntax.ts";

const debuggingBuiltins = ["print", "breakpoint"];
const consumers = /^(next|pop\w*|read\w*|recv|append|get_nowait)$/;

/**
 * The names that another file would take for harmless: `.name` for a property that changes something, `name[` for a
 * `defaultdict`, and `print` or `breakpoint` if the module has its own.
 */
export function hiddenEffectsIn(file: PyFile): string[] {
  const properties = file.nodes("function_definition").filter((each) => isChangingProperty(file, each));
  const fillers = file.nodes("assignment").filter((each) => {
    const value = fieldOf(each, "right");
    return value?.type === "call" && calledName(file, value) === "defaultdict";
  });

  return [
    ...properties.map((each) => `.${fieldText(file, each, "name")}`),
    ...fillers.map((each) => `${fieldText(file, each, "left").split(".").at(-1)}[`),
    ...debuggingBuiltins.filter((name) => scopesOf(file).module.variables.has(name)),
  ];
}

/** The names that a statement uses, spelled as `hiddenEffectsIn` does. Only a star import can swap a builtin unseen. */
export function namesThatMayHideEffects(file: PyFile, statement: SyntaxNode): string[] {
  const inside = (type: string): SyntaxNode[] => within(file.nodes(type), statement);
  const mayBeSwapped = file.nodes("wildcard_import").length > 0 ? inside("call") : [];

  return [
    ...inside("attribute").map((each) => `.${fieldText(file, each, "attribute")}`),
    ...inside("subscript").map((each) => `${fieldText(file, each, "value").split(".").at(-1)}[`),
    ...mayBeSwapped.map((call) => fieldText(file, call, "function")),
  ];
}

function isChangingProperty(file: PyFile, definition: SyntaxNode): boolean {
  if (!hasDecorator(file, definition, /^property$/)) return false;

  const inside = (type: string): SyntaxNode[] => within(file.nodes(type), definition);
  const writes = [...inside("assignment"), ...inside("augmented_assignment")];
  return (
    writes.some((each) => /[.[]/.test(fieldText(file, each, "left"))) ||
    inside("call").some((call) => consumers.test(calledName(file, call)))
  );
}
