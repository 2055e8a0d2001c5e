import { perFile } from "../../source/per-file.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { childOfType, dottedName, fieldText } from "../syntax/syntax.ts";
import { scopesOf } from "./scopes.ts";

export interface ImportTarget {
  /** As written, with the leading dots of a relative import. */
  module: string;
  /** What follows `from module import`: a name or `*`. */
  member?: string;
}

export interface ImportedName extends ImportTarget {
  statement: SyntaxNode;
  /** The entry in the statement's list, with its `as`. */
  item: SyntaxNode;
  /** The identifier that it binds. */
  local: SyntaxNode;
  hasAlias: boolean;
}

/** One entry for each name of each import statement, `__future__` aside. */
export const importsOf = perFile((file: PyFile): ImportedName[] =>
  file
    .nodes("import_statement", "import_from_statement")
    .flatMap((statement) =>
      statement.children
        .filter(({ field, type }) => field === "name" || type === "wildcard_import")
        .map((item) => describeImport(file, statement, item)),
    ),
);

const importsByLocal = perFile((file: PyFile) => new Map(importsOf(file).map((each) => [each.local, each])));

export function importAt(file: PyFile, local: SyntaxNode): ImportedName | undefined {
  return importsByLocal(file).get(local);
}

/** The dotted name of what the local name stands for: `a` for `import a.b`, `.a.b` for `from .a import b`. */
export function boundName(imported: ImportedName): string {
  return imported.member || imported.hasAlias ? fullName(imported) : (imported.module.split(".", 1)[0] ?? "");
}

export function fullName({ module, member }: ImportTarget): string {
  if (!member || member === "*") return module;
  return module.endsWith(".") ? module + member : `${module}.${member}`;
}

/**
 * What a name or a chain of attributes means, through import aliases: `numpy.array` for `np.array`, `len` for the
 * builtin. Undefined if the file binds it in another way.
 */
export function qualifiedName(file: PyFile, node: SyntaxNode | undefined): string | undefined {
  if (node?.type === "attribute") {
    const owner = qualifiedName(file, fieldOf(node, "object"));
    return owner && `${owner}.${fieldText(file, node, "attribute")}`;
  }
  if (node?.type !== "identifier") return undefined;

  const variable = scopesOf(file).variableOf(node);
  if (!variable) return textOf(file, node);

  const meanings = variable.bindings.map((binding) => {
    const imported = importAt(file, binding.node);
    return imported && boundName(imported);
  });
  return new Set(meanings).size === 1 ? meanings[0] : undefined;
}

export function qualifiedCallee(file: PyFile, call: SyntaxNode): string {
  return qualifiedName(file, fieldOf(call, "function")) ?? "";
}

/** Whether it stands in the first branch of an `if TYPE_CHECKING:`, which never runs. */
export function isForTypeChecker(file: PyFile, node: SyntaxNode): boolean {
  const { parent } = node;
  if (!parent) return false;

  const condition = node.field === "consequence" ? dottedName(file, fieldOf(parent, "condition")) : undefined;
  return condition?.endsWith("TYPE_CHECKING") || isForTypeChecker(file, parent);
}

/** Whether a `try` or `with` around it may be there to see the import fail. */
export function isGuarded(statement: SyntaxNode): boolean {
  for (let node = statement.parent; node && node.type !== "function_definition"; node = node.parent) {
    if (node.type === "with_statement" || childOfType(node, "except_clause")) return true;
  }
  return false;
}

function describeImport(file: PyFile, statement: SyntaxNode, item: SyntaxNode): ImportedName {
  const alias = fieldOf(item, "alias");
  const name = textOf(file, fieldOf(item, "name") ?? item).replace(/[\s\\]/g, "");
  const from = fieldText(file, statement, "module_name").replace(/[\s\\]/g, "");
  const target = from ? { module: from, member: name } : { module: name };

  return { ...target, statement, item, local: alias ?? item.children[0] ?? item, hasAlias: alias !== undefined };
}
