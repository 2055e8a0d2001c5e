import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isKeptOnPurpose } from "../../../languages/javascript/comments/intent.ts";
import { removeListItems } from "../../../languages/javascript/edits/remove-list-items.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { isEffectFree } from "../../../languages/javascript/effects/effects.ts";
import { isPlainRead } from "../../../languages/javascript/effects/plain-reads.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { type NameUses, nameUses } from "../../../languages/javascript/scopes/name-uses.ts";
import type { Variable } from "../../../languages/javascript/scopes/scopes.ts";
import { hasHiddenUse, usesOf } from "../../../languages/javascript/scopes/usage.ts";
import { isFunction, keyName, statementsIn, withoutTypes } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import type { Fix } from "../../../languages/source/edits.ts";

type Declaration = NodeOfType<"VariableDeclaration">;
type Declarator = NodeOfType<"VariableDeclarator">;

interface Context {
  file: JsFile;
  names: NameUses;
  layout(): Layout;
}

// `$name$` is a placeholder in a file that serves as a template.
const markedName = /^_|^\$.*\$$/;
const featureFlag = /(^|_)(ENABLED?|DISABLED?|FEATURE|FLAG)(_|$)/;

export const unusedVariable = defineRule({
  id: "unused-variable",
  language: javascript,
  severity: "warning",
  description: "A variable that nothing reads.",
  example: {
    path: "src/ratings.js",
    before: "export function best(ratings) {\n  const maxRating = 5;\n  return Math.max(...ratings);\n}\n",
    after: "export function best(ratings) {\n  return Math.max(...ratings);\n}\n",
  },
  safety: [
    "Computing its value has no effect: no unknown call, `await`, getter, iterator or read that could throw.",
    "It is not exported, a global of a classic script, in reach of `eval`, a JSX factory or named by a JSDoc type.",
    "It holds no position in an array pattern, omits nothing from a rest element, and is not declared with `using`.",
    "Names that start with `_`, feature flags, compile-time checks and declarations that a linter is told to accept stay.",
  ],
  commit: { subject: "remove unused variables", why: "Nothing reads them, and computing their values has no effect." },
  removesOrphans: true,
  uses: { formatting, names: nameUses },
  *check(file, uses) {
    const context = { file, names: uses.names, layout: () => uses.formatting.layoutOf(file.path) };
    for (const declaration of file.nodes("VariableDeclaration")) {
      if (!statementsIn(declaration.parent) || declaration.kind.endsWith("using")) continue;

      for (const variable of file.scopes().declaredBy(declaration))
        yield* reportIfUnused(variable, declaration, context);
    }
  },
});

function reportIfUnused(variable: Variable, declaration: Declaration, context: Context): Report[] {
  const { file } = context;
  const { name, defs } = variable;
  const [definition, redeclaration] = defs;
  if (definition?.node.type !== "VariableDeclarator" || redeclaration || markedName.test(name)) return [];

  const writes = usesOf(file, variable).map(assignmentStatement);
  if (!writes.every((write) => write !== undefined) || hasHiddenUse(file, variable)) return [];
  if (!isPlainBinding(definition.name, definition.node) || belongsToAnotherRule(definition.node, declaration))
    return [];
  if (file.scopes().lookUp(name, declaration) !== variable || isWanted(variable, definition.node, declaration, context))
    return [];

  const isRemovable = writes.every((write) => isIdleWrite(file, variable, write));
  const fix = isRemovable ? removeBinding(definition.name, definition.node, writes, context) : undefined;
  const message = `\`${name}\` is ${writes.length > 0 ? "assigned but never read" : "never used"}.`;
  return [{ span: definition.name, key: name, message, ...(fix ? { fix } : { agent: { kind: "rewrite" } }) }];
}

function isWanted(
  { name, scope }: Variable,
  declarator: Declarator,
  declaration: Declaration,
  { file, names }: Context,
): boolean {
  if (isCompileTimeCheck(declarator) || featureFlag.test(name) || isKeptOnPurpose(file, name, declaration)) return true;
  return scope === file.scopes().top && names.isRewired(name);
}

function assignmentStatement(use: Node): NodeOfType<"ExpressionStatement"> | undefined {
  const write = use.parent;
  const isAssigned = write?.type === "AssignmentExpression" && write.left === use && !/^[&|?]{2}/.test(write.operator);
  const isWrite = isAssigned || write?.type === "UpdateExpression";
  return isWrite && write.parent?.type === "ExpressionStatement" ? write.parent : undefined;
}

function isPlainBinding(id: Node, { id: pattern }: Declarator): boolean {
  if (pattern.type !== "ObjectPattern") return pattern === id;

  const isDirect = pattern.properties.some((property) => property === propertyOf(id));
  return isDirect && pattern.properties.every(({ type }) => type === "Property");
}

function propertyOf({ parent }: Node): Node | null | undefined {
  return parent?.type === "AssignmentPattern" ? parent.parent : parent;
}

/** `const unhandled: never = kind` and its like exist to make the compiler compare two types. */
function isCompileTimeCheck({ id, init }: Declarator): boolean {
  if (!init || id.type !== "Identifier") return false;
  if (init.type === "TSSatisfiesExpression") return true;
  if (!id.typeAnnotation) return false;

  const comparesTypes = /^(Identifier|MemberExpression|TSAsExpression|TSNonNullExpression)$/.test(init.type);
  return comparesTypes || /assert|check(?!ed|out|sum)|exhaust|never/i.test(id.name);
}

function belongsToAnotherRule({ init }: Declarator, { parent, declarations }: Declaration): boolean {
  if (!init) return false;

  const value = withoutTypes(init);
  const isDefinition = isFunction(value) || value.type === "ClassExpression";
  if (isDefinition) return parent?.type === "Program" && declarations.length === 1;
  return someNode(value, (node) => node.type === "Identifier" && node.name === "require", isFunction);
}

function removeBinding(id: Node, declarator: Declarator, writes: Node[], context: Context): Fix | undefined {
  const { file, names, layout } = context;
  if (declarator.id.type === "ObjectPattern") {
    return writes.length === 0 ? removeProperty(id, declarator.id.properties, context) : undefined;
  }

  const declaration = declarator.parent as Declaration;
  if (!isEffectFree(file, declarator, "strict", (member) => isPlainRead(file, member, names))) return undefined;
  if (declaration.declarations.length === 1) return removeStatements(file, [declaration, ...writes]);
  return writes.length === 0 ? removeListItems(file, declaration.declarations, [declarator], layout()) : undefined;
}

// Plain JavaScript gives no hint whether a caller passes an object with getters.
function removeProperty(id: Node, properties: Node[], { file, names, layout }: Context): Fix | undefined {
  const property = propertyOf(id);
  const key = property && keyName(property);
  if (!file.isTypeScript || !key || names.hasGetter(key)) return undefined;

  const hasIdleDefault = id.parent?.type !== "AssignmentPattern" || isEffectFree(file, id.parent.right);
  return hasIdleDefault ? removeListItems(file, properties, [property], layout()) : undefined;
}

// A write from another function may be there to keep the value from being collected.
function isIdleWrite(file: JsFile, { scope, defs }: Variable, write: NodeOfType<"ExpressionStatement">): boolean {
  const { expression } = write;
  const isLocal = file.scopes().scopeAt(write).variableScope === scope.variableScope;
  const wouldThrow = defs.some(
    ({ node, parent }) => write.start < node.end || (parent as Declaration).kind === "const",
  );
  return isLocal && !wouldThrow && (expression.type !== "AssignmentExpression" || isEffectFree(file, expression.right));
}
