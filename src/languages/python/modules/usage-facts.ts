import { textOf } from "../../source/span.ts";
import type { SyntaxNode } from "../../tree-sitter/parse.ts";
import { hiddenEffectsIn } from "../effects/hidden-effects.ts";
import type { PyFile } from "../language.ts";
import { boundName, fullName, type ImportedName, importsOf } from "../scopes/imports.ts";
import { wordsIn } from "../scopes/quoted-names.ts";
import { reflectionIn } from "../scopes/reflection.ts";
import { scopesOf, unboundNames } from "../scopes/scopes.ts";
import { argumentsOf, basesOf, calledName, callOf, enclosing, fieldText, stringValue } from "../syntax/syntax.ts";
import { absoluteSegments } from "./module-paths.ts";
import { isRunDirectly } from "./scripts.ts";
import { pairsOf, referencesInText } from "./text-references.ts";

/** What one file may use of others. Modules go by the last part of their name, which errs towards "used". */
export interface UsageFacts {
  /** `module.name`, from imports, attribute chains and strings; `*.name` if the module is computed. */
  references: string[];
  /** The modules whose every name it imports. */
  starImports: string[];
  /** What it imports and then passes around as a value. Any name of such a module can be reached. */
  heldModules: string[];
  /** The names that it asks of some object: attributes, keywords, words in strings, and unbound names. */
  members: string[];
  /** The pieces of private names that it builds at run time. */
  fragments: string[];
  /** The classes that it combines with other bases. */
  mixins: string[];
  frameReaders: string[];
  hiddenEffects: string[];
  computesImports: boolean;
  declaresAll: boolean;
  isRunDirectly: boolean;
}

const attributeFunctions = /^(getattr|hasattr|setattr|delattr|object|spy|attrgetter|methodcaller|__getattribute__)$/;
const loaders = /^(import_module|__import__|importorskip|run_module|run_path|spec_from_file_location|from_object)$/;
const discoverers = /^(iter_modules|walk_packages|exec|exec_module|load_source|autodiscover\w*|import_string)$/;

export function collectUsage(file: PyFile): UsageFacts {
  const imports = importsOf(file);
  const chains = imports.flatMap((imported) => chainsFrom(file, imported));
  const strings = file.nodes("string_content").map((node) => textOf(file, node));
  const lastOf = (dotted: string): string => absoluteSegments(file.path, dotted).at(-1) ?? "";

  return {
    references: unique([
      ...imports.flatMap((imported) => pairsOf(["", ...absoluteSegments(file.path, fullName(imported))].slice(-2))),
      ...chains.flatMap(({ node, segments }) => pairsOf([...segments, ...nameAskedOf(file, node)])),
      ...strings.flatMap(referencesInText),
      ...patchedInUnknownModule(file),
    ]),
    starImports: imports.filter(({ member }) => member === "*").map(({ module }) => lastOf(module)),
    heldModules: unique([
      ...chains.filter(({ node }) => isHeld(file, node)).map(({ segments }) => segments.at(-1) ?? ""),
      ...modulesNamedByString(file),
    ]),
    members: unique([...membersIn(file, strings), ...unboundNames(file)]),
    fragments: unique(file.nodes("string").flatMap((node) => fragmentsOf(file, node))),
    mixins: file
      .nodes("class_definition")
      .flatMap((node) =>
        basesOf(node).length > 1 ? basesOf(node).flatMap((base) => wordsIn(textOf(file, base))) : [],
      ),
    frameReaders: reflectionIn(file).frameReaders,
    hiddenEffects: hiddenEffectsIn(file),
    computesImports: file.nodes("call").some((call) => importsByComputedName(file, call)),
    declaresAll: scopesOf(file).module.variables.has("__all__"),
    isRunDirectly: isRunDirectly(file),
  };
}

/** Each use of an imported name with the attributes that follow it, as the parts of an absolute name. */
export function chainsFrom(file: PyFile, imported: ImportedName): { node: SyntaxNode; segments: string[] }[] {
  const root = absoluteSegments(file.path, boundName(imported));

  return (scopesOf(file).variableOf(imported.local)?.references ?? []).map((reference) => {
    const segments = [...root];
    let node = reference;
    for (; node.field === "object" && node.parent; node = node.parent) {
      const attribute = fieldText(file, node.parent, "attribute");
      if (attribute === "__dict__") break;
      segments.push(attribute);
    }
    return { node, segments };
  });
}

function importsByComputedName(file: PyFile, call: SyntaxNode): boolean {
  const name = calledName(file, call);
  return discoverers.test(name) || (loaders.test(name) && stringValue(file, argumentsOf(call)[0]) === undefined);
}

function unique(values: string[]): string[] {
  return [...new Set(values)];
}

/** The name in `getattr(node, "name")`, `patch.object(node, "name")` and the like. */
function nameAskedOf(file: PyFile, node: SyntaxNode): string[] {
  const call = node.parent?.type === "argument_list" ? node.parent.parent : undefined;
  const [owner, name] = call && attributeFunctions.test(calledName(file, call)) ? argumentsOf(call) : [];
  const value = owner === node ? stringValue(file, name) : undefined;
  return value === undefined ? [] : [value];
}

function isHeld(file: PyFile, node: SyntaxNode): boolean {
  return callOf(node) === undefined && nameAskedOf(file, node).length === 0;
}

// patch(f"{MODULE}.time") and patch(MODULE + ".time")
function patchedInUnknownModule(file: PyFile): string[] {
  return file.nodes("string_content").flatMap((node) => {
    const name = /^(?:%s|\{\w*\})?\.(\w+)/.exec(textOf(file, node))?.[1];
    const call = name ? enclosing(node, "call") : undefined;
    const calls = call ? [call, enclosing(call, "call") ?? call] : [];
    return calls.some((each) => /^(patch|setattr)$/.test(calledName(file, each))) ? `*.${name}` : [];
  });
}

function modulesNamedByString(file: PyFile): string[] {
  return file.nodes("string").flatMap((node) => {
    const value = stringValue(file, node) ?? "";
    const call = enclosing(node, "call");
    const namesModule = /^\w*(\.\w+)+$/.test(value) || (call && loaders.test(calledName(file, call)));
    return namesModule ? wordsIn(value.replace(/\.py$/, "")).slice(-1) : [];
  });
}

function membersIn(file: PyFile, strings: string[]): string[] {
  return [
    ...file.nodes("attribute").map((node) => fieldText(file, node, "attribute")),
    ...file.nodes("keyword_argument").map((node) => fieldText(file, node, "name")),
    ...importsOf(file).flatMap(({ member }) => (member?.startsWith("_") ? member : [])),
    ...strings.flatMap((text) => wordsIn(text).filter((word) => word.startsWith("_") || !/\s/.test(text))),
  ];
}

// "_op_" in f"_op_{code}", "_op_" + code, "_op_%s" and startswith("_op_"); "_handler" in f"_{kind}_handler".
function fragmentsOf(file: PyFile, string: SyntaxNode): string[] {
  const text = file.text.slice(string.children[0]?.end, string.children.at(-1)?.start);
  const pieces = text.length < 80 ? text.split(/\{[^}]*\}|%(?:\(\w+\))?[sd]/) : [];
  if (!pieces.every((piece) => /^\w*$/.test(piece))) return [];

  const call = enclosing(string, "call");
  const isLookedUp = call !== undefined && attributeFunctions.test(calledName(file, call));
  const isTested = call !== undefined && /^(starts|ends)with$/.test(calledName(file, call));
  const isBuiltUpon = pieces.length > 1 || string.parent?.type === "binary_operator" || text.endsWith("_");
  if (!isBuiltUpon && !isTested) return [];

  const telling = pieces.filter((piece) => piece.includes("_") && /[^_]{2}/.test(piece));
  const startsName = pieces[0] === "_" && string.field !== "right";
  return telling.length === 0 && startsName && isLookedUp ? ["_"] : telling;
}
