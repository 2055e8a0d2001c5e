import { groupBy } from "../../../../utils/group-by.ts";
import { once } from "../../../../utils/memoize.ts";
import type { JsFile, Node, NodeOfType } from "../../file.ts";
import { usesOf } from "../../scopes/usage.ts";
import { memberReadFrom, nameOf, requiredSpecifier, runsAtLoad, stringValue } from "../../syntax/names.ts";
import { ancestor } from "../../syntax/syntax.ts";

export interface ImportFact {
  specifier: string;
  /** The exports that it takes; null if it may take any. */
  names: string[] | null;
  /** The names, not marked as types, that `export { … } from` passes on. */
  passesOn?: string[];
  /** `unless-elided`: TypeScript's usual settings drop it, since none of its names is used as a value. */
  loads: "at-load" | "unless-elided" | "later" | "never";
  /** `require()` or `import()`, which static imports further down may be hoisted above. */
  isCall?: true;
  /** It stands in a `try` or a branch, so the module may be optional. */
  isConditional?: true;
}

type Occurrences = (name: string) => Node[];

const branchType = /^(Try|If|Switch)Statement$|^(Conditional|Logical)Expression$/;

/** In source order. */
export function importsOf(file: JsFile): ImportFact[] {
  const occurrences = occurrenceFinder(file);

  const calls = file.text.includes("require")
    ? file.nodes("CallExpression").filter((call) => requiredSpecifier(call))
    : [];
  const statements = file.nodes(
    "ImportDeclaration",
    "ExportNamedDeclaration",
    "ExportAllDeclaration",
    "TSImportEqualsDeclaration",
    "ImportExpression",
  );

  return [...statements, ...calls]
    .sort((a, b) => a.start - b.start)
    .flatMap((node) => {
      if (node.type === "ImportDeclaration") return staticImport(file, node, occurrences);
      if (node.type === "TSImportEqualsDeclaration") return importEquals(file, node);
      if (node.type === "ImportExpression") return dynamicImport(file, node, occurrences);
      return node.type === "CallExpression" ? required(file, node, occurrences) : reexport(node);
    });
}

/** Whether the compiler keeps a use of a name that the import statement declares. */
export function isUsedAsValue(file: JsFile, statement: Node): boolean {
  return file
    .scopes()
    .declaredBy(statement)
    .some((variable) => usesOf(file, variable).some(isValuePosition));
}

function isValuePosition(identifier: Node): boolean {
  const { parent } = identifier;
  if (!parent) return false;
  if (parent.type === "TSQualifiedName") return isValuePosition(parent);
  if (parent.type === "ExportSpecifier")
    return parent.exportKind !== "type" && Reflect.get(parent.parent ?? {}, "exportKind") !== "type";
  if (parent.type === "MemberExpression" || parent.type === "Property") return isOwnValue(identifier, parent);

  const holdsValue =
    /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TS(TypeAssertion|ExportAssignment|EnumMember|ImportEqualsDeclaration)$/;
  return parent.type.startsWith("TS") ? holdsValue.test(parent.type) : !parent.type.startsWith("Import");
}

function isOwnValue(identifier: Node, parent: NodeOfType<"MemberExpression" | "Property">): boolean {
  if (parent.computed) return true;
  return parent.type === "Property"
    ? parent.value === identifier
    : parent.object === identifier && isValuePosition(parent);
}

function occurrenceFinder(file: JsFile): Occurrences {
  const byName = once(() => groupBy([...file.nodes("Identifier"), ...file.nodes("JSXIdentifier")], ({ name }) => name));
  return (name) => byName().get(name) ?? [];
}

function staticImport(file: JsFile, node: NodeOfType<"ImportDeclaration">, occurrences: Occurrences): ImportFact {
  const taken = node.specifiers.map((each) => {
    if (each.type === "ImportNamespaceSpecifier") return membersRead(file, each.local, occurrences);
    return [each.type === "ImportSpecifier" ? (nameOf(each.imported) ?? "") : "default"];
  });
  // With `?raw` or a loader, what is imported is made from the whole file.
  const isForBundler = /[?!]/.test(node.source.value);
  const fact = { specifier: node.source.value, names: isForBundler ? null : union(taken) };
  if (node.importKind === "type") return { ...fact, loads: "never" };
  if (!file.isTypeScript || node.specifiers.length === 0) return { ...fact, loads: "at-load" };

  // Files that are never cleaned are spared the scope analysis.
  const isValue = file.role !== "source" || isUsedAsValue(file, node);
  return { ...fact, loads: isValue ? "at-load" : "unless-elided" };
}

function reexport(node: NodeOfType<"ExportNamedDeclaration" | "ExportAllDeclaration">): ImportFact[] {
  if (!node.source) return [];

  const listed = "specifiers" in node ? node.specifiers : [];
  const passesOn = listed.filter(({ exportKind }) => exportKind !== "type").map(({ local }) => nameOf(local) ?? "");
  const loads = listed.length > 0 && passesOn.length === 0 ? "unless-elided" : "at-load";
  return [{ specifier: node.source.value, names: [], passesOn, loads: node.exportKind === "type" ? "never" : loads }];
}

function importEquals(file: JsFile, node: NodeOfType<"TSImportEqualsDeclaration">): ImportFact[] {
  if (node.moduleReference.type !== "TSExternalModuleReference") return [];

  const isExported = node.parent?.type === "ExportNamedDeclaration";
  const isValue = isExported || isUsedAsValue(file, node);
  const loads = node.importKind === "type" ? "never" : isValue ? "at-load" : "unless-elided";
  return [{ specifier: node.moduleReference.expression.value, names: null, loads }];
}

function required(file: JsFile, call: Node, occurrences: Occurrences): ImportFact[] {
  const specifier = requiredSpecifier(call);
  if (specifier === undefined) return [];

  const names = namesTaken(file, call, occurrences);
  return [{ specifier, names, loads: runsAtLoad(call) ? "at-load" : "later", isCall: true, ...guardOf(call) }];
}

function namesTaken(file: JsFile, module: Node, occurrences: Occurrences): string[] | null {
  const member = memberReadFrom(module);
  if (member !== undefined) return single(member);

  const { parent } = module;
  if (parent?.type === "ExpressionStatement") return [];
  if (parent?.type !== "VariableDeclarator" || parent.parent?.parent?.type === "ExportNamedDeclaration") return null;
  return parent.id.type === "Identifier" ? membersRead(file, parent.id, occurrences) : namesUnpacked(module);
}

/** `a` and `b` for the `module` of `const { a, b } = module`. */
function namesUnpacked({ parent }: Node): string[] | null {
  if (parent?.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern") return null;

  return union(
    parent.id.properties.map((each) => (each.type === "Property" && !each.computed ? single(nameOf(each.key)) : null)),
  );
}

function dynamicImport(file: JsFile, node: NodeOfType<"ImportExpression">, occurrences: Occurrences): ImportFact[] {
  const specifier = stringValue(node.source);
  if (specifier === undefined) return [];

  const awaited = node.parent?.type === "AwaitExpression" ? node.parent : undefined;
  const taken = awaited && !/[?!]/.test(specifier) ? namesTaken(file, awaited, occurrences) : null;
  // A module may be loaded late only to have its exports found by other means.
  const names = taken?.length ? taken : null;
  return [
    { specifier, names, loads: awaited && runsAtLoad(node) ? "at-load" : "later", isCall: true, ...guardOf(node) },
  ];
}

function membersRead(file: JsFile, binding: Node & { name: string }, occurrences: Occurrences): string[] | null {
  const mayBeReadUnseen =
    occurrences("eval").length > 0 || file.comments.some(({ value }) => value.includes(`${binding.name}.`));
  if (mayBeReadUnseen) return null;

  const uses = occurrences(binding.name).filter((use) => use !== binding);
  return union(uses.map((use) => single(memberReadFrom(use)) ?? namesUnpacked(use)));
}

function guardOf(node: Node): Pick<ImportFact, "isConditional"> {
  const isBranch = ({ type }: Node): boolean => branchType.test(type);
  return memberReadFrom(node) === "catch" || ancestor(node, isBranch) ? { isConditional: true } : {};
}

function single(name: string | undefined): string[] | null {
  return name === undefined || name in Object.prototype ? null : [name];
}

function union(lists: (string[] | null)[]): string[] | null {
  return lists.includes(null) ? null : [...new Set(lists.flatMap((list) => list ?? []))];
}
