import { nameSet } from "../../../utils/name-set.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../tree-sitter/parse.ts";
import { isEffectFree } from "../effects/effects.ts";
import { actsOnLoad } from "../effects/load-effects.ts";
import type { PyFile } from "../language.ts";
import { argumentsOf, basesOf, bodyWithoutDocstring, childOfType, fieldText, onlyChild } from "../syntax/syntax.ts";
import { qualifiedCallee } from "./imports.ts";

export interface Declaration {
  kind: "function" | "class" | "constant";
  name: string;
  statement: SyntaxNode;
  /** The `def`, `class` or assignment, without decorators. */
  node: SyntaxNode;
}

const valueMakers = nameSet(`
  re.compile logging.getLogger typing.TypeVar typing.ParamSpec collections.namedtuple threading.Lock threading.RLock
  datetime.timedelta decimal.Decimal pathlib.Path
`);

const namesOutsideUser =
  /work.?around|compat|(called|used|loaded|invoked) (by|from|via)|debugg|interactive|third.party|downstream|\bkept\b/i;

export function declarationsIn(file: PyFile, block: SyntaxNode): Declaration[] {
  return namedChildren(block).flatMap((statement): Declaration | [] => {
    const node =
      (statement.type === "expression_statement" ? onlyChild(statement) : fieldOf(statement, "definition")) ??
      statement;
    if (node.type === "assignment") return { kind: "constant", name: fieldText(file, node, "left"), statement, node };
    if (!node.type.endsWith("_definition")) return [];

    const kind = node.type === "class_definition" ? "class" : "function";
    return { kind, name: fieldText(file, node, "name"), statement, node };
  });
}

/** Whether all that the declaration does is give a name to something. */
export function onlyDeclares(file: PyFile, { kind, statement, node }: Declaration): boolean {
  const annotation = fieldOf(node, "type");
  if (annotation && actsOnLoad(file, annotation)) return false;
  if (kind === "constant") return isPlainValue(file, fieldOf(node, "right"));

  const holdsTests = textOf(file, statement).includes(">>>");
  return !holdsTests && !servesOutsiders(file, node) && !actsOnLoad(file, statement);
}

// A function that only imports is never called: it is there for bundlers to read.
function servesOutsiders(file: PyFile, definition: SyntaxNode): boolean {
  const body = bodyWithoutDocstring(definition);
  const signatureEnd = childOfType(definition, ":")?.end;
  const preamble = file.text.slice(signatureEnd, body[0]?.start ?? definition.end);
  return namesOutsideUser.test(preamble) || (body.length > 0 && body.every(({ type }) => type.includes("import")));
}

export function hasBases({ node }: Declaration): boolean {
  return basesOf(node).length > 0;
}

/** One line of a table such as `_FLAG_READ`, `_FLAG_WRITE`, which is worth more complete than minimal. */
export function belongsToTable(file: PyFile, declarations: Declaration[], index: number): boolean {
  const familyOf = (each: Declaration | undefined): string | undefined =>
    each?.kind === "constant" && fieldOf(each.node, "right")?.type === "integer"
      ? (/^_+[^\W_]+_/.exec(each.name)?.[0] ?? "")
      : undefined;

  const family = familyOf(declarations[index]);
  const valueAt = (at: number): number => Number(fieldText(file, declarations[at]?.node ?? file.root, "right"));
  // Limits and defaults share a prefix by chance, so their values must count up as well.
  const isLoose = /^(_+(MAX|MIN|DEFAULT)_)?$/i.test(family ?? "");
  const countsUp = (at: number): boolean => [valueAt(at) + 1, valueAt(at) * 2].includes(valueAt(at + 1));
  return (
    family !== undefined &&
    [index - 1, index + 1].some(
      (each) => familyOf(declarations[each]) === family && (!isLoose || countsUp(Math.min(each, index))),
    )
  );
}

function isPlainValue(file: PyFile, value: SyntaxNode | undefined): boolean {
  if (value?.type !== "call") return value !== undefined && isEffectFree(file, value);

  const callee = qualifiedCallee(file, value);
  const isLiteral = (node: SyntaxNode): boolean => node.type !== "identifier" && isEffectFree(file, node);
  const isFlag = (node: SyntaxNode): boolean => /^(re\.[A-Z]+( \| )?)+$/.test(textOf(file, node));
  if (valueMakers.has(callee)) return argumentsOf(value).every((each) => isFlag(each) || isEffectFree(file, each));
  return callee === "frozenset" ? argumentsOf(value).every(isLiteral) : isEffectFree(file, value);
}
