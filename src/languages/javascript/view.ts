import { textOf } from "../source/span.ts";
import type { Code } from "../syntax/code.ts";
import type { Binding, Reading } from "../syntax/view.ts";
import { isEffectFree } from "./effects/effects.ts";
import { isEffectFreeLog } from "./effects/logs.ts";
import type { JsFile, Node } from "./file.ts";
import { exportsOf } from "./modules/facts/export-facts.ts";
import { importsOf } from "./modules/facts/import-facts.ts";
import { fromOxc } from "./parse/to-code.ts";
import { hasHiddenUse } from "./scopes/usage.ts";
import { isGlobalScript } from "./syntax/module-kind.ts";
import { isFunction, keyName } from "./syntax/syntax.ts";

const declarationType = /^(Function|Class|Variable|TSInterface|TSTypeAlias|TSEnum)Declaration$|^TSDeclareFunction$/;
const memberType = /^(TSAbstract)?(MethodDefinition|PropertyDefinition|AccessorProperty)$/;
const commonJsExport = /^(?:module\.exports|exports)(?:\.([\w$]+))?$/;

export function readJavaScript(file: JsFile): Reading {
  const { root, origins } = fromOxc(file);
  const exported = exportsOf(file);
  const exportedLocals = new Set(exported.map(({ local }) => local));
  const holds = (statement: Code, test: (node: Node) => boolean): boolean => {
    const node = origins.get(statement);
    return node !== undefined && test(node);
  };

  return {
    language: "javascript",
    root,
    comments: file.comments,
    liveComments: [],
    bindingsOf(statement) {
      const node = origins.get(statement);
      return node && !isImport(node) ? bindingsOf(file, node, exportedLocals) : [];
    },
    isImport: (statement) => holds(statement, isImport),
    isEffectFreeLog: (statement) => holds(statement, (node) => isEffectFreeLog(file, node)),
    imports: () => importsOf(file).map(({ specifier, names }) => ({ module: specifier, members: names ?? [] })),
    exports: () => exported.map(({ name }) => name),
    unboundNames: () => unboundNames(file),
  };
}

function bindingsOf(file: JsFile, statement: Node, exportedLocals: Set<string | undefined>): Binding[] {
  if (memberType.test(statement.type)) return memberBinding(file, statement);

  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  const node = (isExport && statement.declaration) || statement;
  const variables = declarationType.test(node.type) ? file.scopes().declaredBy(node) : [];
  const own = variables.filter(({ scope }) => scope.block !== node);
  if (own.length === 0) return anonymousExport(file, statement);

  const isTopLevel = statement.parent === file.program;
  return own.map((variable) => {
    const isExported = isExport || (isTopLevel && exportedLocals.has(variable.name));
    const unexported = isTopLevel && isGlobalScript(file) ? "repository" : "file";
    return {
      name: variable.name,
      visibility: isExported ? "exported" : unexported,
      isInert: isEffectFree(file, node) && (isExported || !hasHiddenUse(file, variable)),
    };
  });
}

function anonymousExport(file: JsFile, statement: Node): Binding[] {
  const wholeModule: Binding = { name: "default", visibility: "exported", isInert: false };
  if (statement.type === "ExportDefaultDeclaration") return [wholeModule];
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return [];

  const { left, right } = statement.expression;
  const [target, name] = commonJsExport.exec(textOf(file, left)) ?? [];
  if (!target || right.type === "Identifier") return [];
  return [name ? { name, visibility: "exported", isInert: isFunction(right) } : wholeModule];
}

function memberBinding(file: JsFile, member: Node): Binding[] {
  if (!("key" in member)) return [];

  const isDecorated = "decorators" in member && (member.decorators?.length ?? 0) > 0;
  const value = "value" in member ? (member.value as Node | null) : null;
  const isPlain = !isDecorated && (!value || isFunction(value) || isEffectFree(file, value));
  if (member.key.type === "PrivateIdentifier") {
    return [{ name: textOf(file, member.key), visibility: "file", isInert: isPlain }];
  }

  const name = keyName(member) ?? textOf(file, member.key);
  const isPrivate = name !== "constructor" && "accessibility" in member && member.accessibility === "private";
  const isInert = isPrivate && isPlain && !indexesThis(file);
  return [{ name, visibility: isPrivate ? "repository" : "exported", isInert }];
}

function indexesThis(file: JsFile): boolean {
  return file
    .nodes("MemberExpression")
    .some(({ computed, object }) => computed && /^this( as .*)?$/.test(textOf(file, object)));
}

function isImport(node: Node): boolean {
  if (node.type === "ImportDeclaration" || node.type === "TSImportEqualsDeclaration") return true;
  return node.type === "VariableDeclaration" && node.declarations.every(({ init }) => isRequire(init));
}

function isRequire(node: Node | null): boolean {
  if (node?.type === "MemberExpression") return isRequire(node.object);
  return node?.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
}

function unboundNames(file: JsFile): string[] {
  const scopes = file.scopes();
  const unresolved = (scopes.all[0]?.through ?? []).map(({ identifier }) => identifier);
  return unresolved.filter((use) => !scopes.lookUp(use.name, use)).map(({ name }) => name);
}
