import { textOf } from "../source/span.ts";
import type { Binding, Reading } from "../syntax/view.ts";
import { fieldOf, type SyntaxNode } from "../tree-sitter/parse.ts";
import { fromTreeSitter } from "../tree-sitter/to-code.ts";
import { isEffectFree } from "./effects/effects.ts";
import { isEffectFreePrint } from "./effects/logs.ts";
import type { PyFile } from "./language.ts";
import { importsOf } from "./scopes/imports.ts";
import { scopesOf, unboundNames } from "./scopes/scopes.ts";
import { basesOf, bodyOf, decoratorsOf, enclosing, isBareString, onlyChild } from "./syntax/syntax.ts";

const plainDecorator = /^@(staticmethod|classmethod|property)$/;
const reflection = ["getattr", "globals", "locals", "vars", "eval", "exec", "dir", "__dict__", "getmembers"];

export function readPython(file: PyFile): Reading {
  const isComment = (node: SyntaxNode): boolean => node.type === "comment" || isDocstring(node);
  const names = new Set(file.nodes("identifier").map((name) => textOf(file, name)));
  const reflects = reflection.some((name) => names.has(name));
  const readsDocs = names.has("__doc__") || names.has("getdoc");
  const statements = file.nodes(
    "expression_statement",
    "function_definition",
    "class_definition",
    "decorated_definition",
  );
  const byStart = new Map(statements.map((node) => [node.start, node]));

  const isPrint = (node: SyntaxNode | undefined): boolean => node !== undefined && isEffectFreePrint(file, node);

  return {
    language: "python",
    ...fromTreeSitter(file.root, file.text, isComment),
    liveComments: statements.filter((node) => isDocstring(node) && (readsDocs || documentsFrameworkCode(file, node))),
    bindingsOf({ start }) {
      const node = byStart.get(start);
      return node ? bindingsOf(file, node).map((each) => ({ ...each, isInert: each.isInert && !reflects })) : [];
    },
    isImport: ({ type }) => type === "import_statement" || type === "import_from_statement",
    isEffectFreeLog: ({ type, start }) => type === "expression_statement" && isPrint(byStart.get(start)),
    imports: () =>
      importsOf(file).map(({ module, member }) => ({ module, members: member && member !== "*" ? [member] : [] })),
    exports: () => [...scopesOf(file).module.variables.keys()],
    unboundNames: () => unboundNames(file),
  };
}

function isDocstring(node: SyntaxNode): boolean {
  if (!isBareString(node) || !node.parent) return false;

  const opensDefinition = node.parent.type === "module" || node.parent.parent?.type.endsWith("_definition") === true;
  return opensDefinition && node.parent.children.find(({ type }) => type !== "comment") === node;
}

// Command-line, web and model frameworks turn the docstrings of what they decorate or derive into help and schemas.
function documentsFrameworkCode(file: PyFile, docstring: SyntaxNode): boolean {
  const definition = docstring.parent?.parent;
  return definition !== undefined && (isDecorated(file, definition) || basesOf(definition).length > 0);
}

function isDecorated(file: PyFile, definition: SyntaxNode): boolean {
  return decoratorsOf(definition).some((decorator) => !plainDecorator.test(textOf(file, decorator).trim()));
}

function bindingsOf(file: PyFile, statement: SyntaxNode): Binding[] {
  const node = definedBy(statement);
  const target = fieldOf(node, node.type === "assignment" ? "left" : "name");
  if (target?.type !== "identifier") return [];

  const name = textOf(file, target);
  const owner = enclosing(statement, "function_definition", "class_definition");
  if (owner?.type === "function_definition") {
    const isGlobal = scopesOf(file).around(target).declared.has(name);
    return [{ name, visibility: "file", isInert: !isGlobal && isInert(file, node) }];
  }

  const isSpecial = name.startsWith("__") && name.endsWith("__");
  const isPrivate = name.startsWith("_") && !isSpecial;
  // A base class may call a member by its name, and a class's attributes may be its fields.
  const mayBeHook = owner !== undefined && (!isPrivate || node.type === "assignment" || basesOf(owner).length > 0);
  const visibility = isPrivate ? "repository" : "exported";
  return [{ name, visibility, isInert: !isSpecial && !mayBeHook && isInert(file, node) }];
}

function isInert(file: PyFile, node: SyntaxNode): boolean {
  if (node.type === "assignment") return isEffectFree(file, fieldOf(node, "right"));
  if (isDecorated(file, node)) return false;

  if (node.type === "function_definition") {
    return (fieldOf(node, "parameters")?.children ?? []).every((each) => isEffectFree(file, fieldOf(each, "value")));
  }
  const isInertMember = (member: SyntaxNode): boolean =>
    isBareString(member) || member.type === "pass_statement" || isInert(file, definedBy(member));
  return node.type === "class_definition" && basesOf(node).length === 0 && bodyOf(node).every(isInertMember);
}

function definedBy(statement: SyntaxNode): SyntaxNode {
  const inner = statement.type === "expression_statement" ? onlyChild(statement) : fieldOf(statement, "definition");
  return inner ?? statement;
}
