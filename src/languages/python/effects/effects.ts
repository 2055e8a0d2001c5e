import { nameSet } from "../../../utils/name-set.ts";
import { perFile } from "../../source/per-file.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { isStandardModule } from "../modules/standard-library.ts";
import { builtinNames } from "../scopes/builtins.ts";
import { qualifiedCallee, qualifiedName } from "../scopes/imports.ts";
import { isSurelyBound, scopesOf } from "../scopes/scopes.ts";
import { argumentsOf, bodyWithoutDocstring, calledName, fieldText, hasDecorator } from "../syntax/syntax.ts";
import { builtinTypeOf, operatorsOf } from "./value-types.ts";

/**
 * `strict`: it runs none of the program's code and does not raise.
 * `lenient`: it only looks at values, as the arguments of a debugging `print` do. It may raise or call a `__repr__`.
 */
type Level = "strict" | "lenient";
type Test = (file: PyFile, node: SyntaxNode, level: Level) => boolean;

const literals = nameSet(`
  integer float true false none ellipsis string_start string_content string_end type_conversion
`);
const wrappers = nameSet(`
  parenthesized_expression list tuple expression_list string concatenated_string slice format_specifier
`);
const clocks = nameSet(`
  time.time time.monotonic time.perf_counter datetime.datetime.now datetime.datetime.utcnow datetime.date.today
`);
const emptyValues = nameSet("list dict set frozenset tuple object str bytes int float collections.OrderedDict");
const inspectors = nameSet(`
  len type id repr str ascii bool int float abs round hex bin format isinstance issubclass callable hasattr getattr
  dir vars locals json.dumps pprint.pformat os.getpid os.getcwd traceback.format_exc
`);
const iterators = nameSet("list tuple set sorted sum min max any all");
const inspectingMethods = nameSet(`
  keys values items format lower upper strip lstrip rstrip startswith endswith isoformat strftime total_seconds
`);

const tests: Record<string, Test> = {
  identifier: isDefined,
  lambda: (file, node) => !fieldText(file, node, "parameters").includes("="),
  keyword_argument: (file, node, level) => isEffectFree(file, fieldOf(node, "value"), level),
  dictionary: areChildrenFree,
  pair: (file, node, level) => areChildrenFree(file, node, level) && isHashable(file, fieldOf(node, "key"), level),
  set: (file, node, level) =>
    areChildrenFree(file, node, level) && namedChildren(node).every((item) => isHashable(file, item, level)),
  interpolation: isFormattingFree,
  format_expression: isFormattingFree,
  not_operator: operatesOnPlainValues,
  boolean_operator: operatesOnPlainValues,
  conditional_expression: operatesOnPlainValues,
  unary_operator: isArithmeticFree,
  binary_operator: isArithmeticFree,
  comparison_operator: isComparisonFree,
  attribute: isAttributeFree,
  subscript: (file, node, level) =>
    level === "lenient" && !fillsMissingKeys(file) && areChildrenFree(file, node, level),
  call: isCallFree,
};

/** Whether leaving the expression unevaluated changes nothing. */
export function isEffectFree(file: PyFile, node: SyntaxNode | undefined, level: Level = "strict"): boolean {
  if (!node || literals.has(node.type)) return true;
  if (wrappers.has(node.type)) return areChildrenFree(file, node, level);
  return tests[node.type]?.(file, node, level) ?? false;
}

function areChildrenFree(file: PyFile, node: SyntaxNode, level: Level): boolean {
  return namedChildren(node).every((child) => isEffectFree(file, child, level));
}

// Reading a name that may not exist is how code asks whether it does.
function isDefined(file: PyFile, name: SyntaxNode, level: Level): boolean {
  const variable = scopesOf(file).variableOf(name);
  if (testsForNames(file)) return false;
  if (!variable) return builtinNames.has(textOf(file, name));
  return level === "lenient" || variable.scope.kind === "module" || isSurelyBound(variable, name);
}

const testsForNames = perFile((file: PyFile) =>
  file.nodes("except_clause").some((clause) => /\b(Name|UnboundLocal)Error\b/.test(fieldText(file, clause, "value"))),
);

const fillsMissingKeys = perFile((file: PyFile) =>
  file.nodes("identifier").some((name) => ["defaultdict", "__missing__"].includes(textOf(file, name))),
);

const computesAttributes = perFile((file: PyFile) =>
  file.nodes("function_definition").some((each) => /^__getattr(ibute)?__$/.test(fieldText(file, each, "name"))),
);

/** The file's properties that do more than hand out a stored value. */
const activeProperties = perFile((file: PyFile) => {
  const isPlainGetter = (definition: SyntaxNode): boolean =>
    bodyWithoutDocstring(definition).every(
      (each) => each.type === "return_statement" && !textOf(file, each).includes("("),
    );

  const active = file
    .nodes("function_definition")
    .filter((definition) => hasDecorator(file, definition, /property$/))
    .filter((definition) => !isPlainGetter(definition));
  return new Set(active.map((definition) => fieldText(file, definition, "name")));
});

function isHashable(file: PyFile, node: SyntaxNode | undefined, level: Level): boolean {
  return level === "lenient" || (builtinTypeOf(file, node) ?? "collection") !== "collection";
}

function isFormattingFree(file: PyFile, node: SyntaxNode, level: Level): boolean {
  const isPlain = isHashable(file, fieldOf(node, "expression"), level);
  return isPlain && (level === "lenient" || !fieldOf(node, "format_specifier")) && areChildrenFree(file, node, level);
}

function operatesOnPlainValues(file: PyFile, node: SyntaxNode, level: Level): boolean {
  const arePlain = level === "lenient" || namedChildren(node).every((operand) => builtinTypeOf(file, operand));
  return arePlain && areChildrenFree(file, node, level);
}

function isArithmeticFree(file: PyFile, node: SyntaxNode, level: Level): boolean {
  const operator = fieldText(file, node, "operator");
  if (level === "lenient") return !["<<", ">>"].includes(operator) && areChildrenFree(file, node, level);

  const type = builtinTypeOf(file, node);
  const hasPositiveRight = /^[1-9]\d{0,5}$/.test(fieldText(file, node, "right"));
  const cannotFail =
    type === "number"
      ? ["+", "-", "*"].includes(operator) || (hasPositiveRight && ["/", "//", "%", "**"].includes(operator))
      : type === "text" && operator === "+";
  return cannotFail && areChildrenFree(file, node, level);
}

function isComparisonFree(file: PyFile, node: SyntaxNode, level: Level): boolean {
  const operators = operatorsOf(node);
  const types = namedChildren(node).map((operand) => builtinTypeOf(file, operand));
  if (!areChildrenFree(file, node, level)) return false;

  // `in` uses up an iterator.
  if (operators.some((each) => each.endsWith("in"))) return level === "lenient" && types.at(-1) !== undefined;
  return level === "lenient" || operators.every((each) => each.startsWith("is")) || types.every((t) => t === "number");
}

function isAttributeFree(file: PyFile, node: SyntaxNode, level: Level): boolean {
  if (level === "strict") return /^(math\.(pi|e|inf|tau)|os\.(sep|linesep))$/.test(qualifiedName(file, node) ?? "");

  const isActive = activeProperties(file).has(fieldText(file, node, "attribute")) || computesAttributes(file);
  return !isActive && isEffectFree(file, fieldOf(node, "object"), level);
}

function isCallFree(file: PyFile, call: SyntaxNode, level: Level): boolean {
  const name = qualifiedCallee(file, call);
  const values = argumentsOf(call);
  if (values.length === 0 && (clocks.has(name) || emptyValues.has(name))) return true;
  if (!values.every((value) => isEffectFree(file, value, level))) return false;

  const isOfContainer = values.length === 1 && isContainer(file, values[0]);
  if (level === "strict") return name === "len" && isOfContainer;
  return inspectors.has(name) || (iterators.has(name) && isOfContainer) || callsInspectingMethod(file, call, name);
}

function isContainer(file: PyFile, node: SyntaxNode | undefined): boolean {
  if (node?.type === "call" && ["keys", "values", "items"].includes(calledName(file, node))) return true;
  return ["text", "collection"].includes(builtinTypeOf(file, node) ?? "");
}

function callsInspectingMethod(file: PyFile, call: SyntaxNode, qualified: string): boolean {
  const callee = fieldOf(call, "function");
  const receiver = callee && fieldOf(callee, "object");
  if (!receiver || !isEffectFree(file, receiver, "lenient")) return false;

  // On a queue or an HTTP client, `get` takes something; with a plain word for a key it reads a mapping.
  const [key] = argumentsOf(call);
  const isLookUp = calledName(file, call) === "get" && key !== undefined && /^["']\w+["']$/.test(textOf(file, key));
  const isForeignFunction = qualified !== "" && !isStandardModule(qualified);
  return !isForeignFunction && (isLookUp || inspectingMethods.has(calledName(file, call)));
}
