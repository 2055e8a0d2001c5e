import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isKeptOnPurpose } from "../../../languages/javascript/comments/intent.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import { isEffectFree } from "../../../languages/javascript/effects/effects.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { type Declared, deadGroups } from "../../../languages/javascript/scopes/dead-groups.ts";
import { nameUses } from "../../../languages/javascript/scopes/name-uses.ts";
import type { Definition, Variable } from "../../../languages/javascript/scopes/scopes.ts";
import { hasHiddenUse, usesOf } from "../../../languages/javascript/scopes/usage.ts";
import { isFunction, statementsIn, withoutTypes } from "../../../languages/javascript/syntax/syntax.ts";

interface Candidate extends Declared {
  variable: Variable;
}

const declarationTypes = /^(FunctionDeclaration|TSDeclareFunction|(Class|TSInterface|TSTypeAlias|TSEnum)Declaration)$/;
const assertion = /^_*(assert|expect|ensure|verify|check|static_?assert)|(Test|Check|Assertion)s?$/i;

export const unusedDeclaration = defineRule({
  id: "unused-declaration",
  language: javascript,
  severity: "warning",
  description: "A function, class, type or enum that is not exported and that nothing in its file uses.",
  example: {
    path: "src/handles.js",
    before: "function isBlank(text) {\n  return text === '';\n}\n\nexport const mention = (handle) => `@${handle}`;\n",
    after: "export const mention = (handle) => `@${handle}`;\n",
  },
  safety: [
    "It is not exported, ambient, a global of a classic script, in reach of `eval` or named by a JSDoc type or link.",
    "Functions that only call one another go together.",
    "Defining it has no effect: a class has no decorator, static block or computed base class.",
    "Type-level assertions, and declarations that a comment or a linter directive asks to keep, stay.",
  ],
  commit: {
    subject: "remove unused declarations",
    why: "They are private to their file, and nothing there uses them.",
  },
  removesOrphans: true,
  uses: { names: nameUses },
  *check(file, { names }) {
    const variables = file.scopes().all.flatMap((scope) => (scope.type === "class" ? [] : scope.variables));
    const candidates = variables.flatMap((variable) => candidateFor(file, variable) ?? []);

    for (const group of deadGroups(candidates)) {
      const isWanted = ({ variable: { name }, nodes }: Candidate): boolean =>
        nodes.some((node) => isKeptOnPurpose(file, name, node)) || names.isRewired(name);
      if (!group.some(isWanted)) yield* reportOn(file, group);
    }
  },
});

function candidateFor(file: JsFile, variable: Variable): Candidate | undefined {
  const nodes = variable.defs.map(declaringStatement);
  if (nodes.length === 0 || !nodes.every((node) => node !== undefined)) return undefined;

  const isRemovable = (node: Node): boolean =>
    statementsIn(node.parent) !== undefined &&
    !isTypeAssertion(node) &&
    isEffectFree(file, node, "strict", isBaseClass);
  if (!nodes.every(isRemovable) || hasHiddenUse(file, variable)) return undefined;

  // A local variable that holds a function and is never used is reported as a variable.
  const uses = usesOf(file, variable);
  const isLocalVariable = nodes.some(
    ({ type, parent }) => type === "VariableDeclaration" && parent?.type !== "Program",
  );
  return isLocalVariable && uses.length === 0 ? undefined : { variable, nodes, uses };
}

function declaringStatement({ type, node, parent }: Definition): Node | undefined {
  if (type === "Parameter") return undefined;
  if (node.type !== "VariableDeclarator") return declarationTypes.test(node.type) ? node : undefined;

  const value = node.init && withoutTypes(node.init);
  const isAlone = parent?.type === "VariableDeclaration" && parent.declarations.length === 1;
  return isAlone && (isFunction(value) || value?.type === "ClassExpression") ? parent : undefined;
}

function isBaseClass(member: Node): boolean {
  return member.parent?.type === "ClassDeclaration" && member.parent.superClass === member;
}

function isTypeAssertion(node: Node): boolean {
  if (node.type !== "TSTypeAliasDeclaration" && node.type !== "TSInterfaceDeclaration") return false;
  if (node.id.name.startsWith("_")) return true;
  if (node.type === "TSInterfaceDeclaration") return false;

  const type = node.typeAnnotation.type === "TSTupleType" ? node.typeAnnotation.elementTypes[0] : node.typeAnnotation;
  if (type?.type !== "TSTypeReference" || !type.typeArguments) return false;
  return assertion.test(node.id.name) || ("name" in type.typeName && assertion.test(type.typeName.name));
}

function reportOn(file: JsFile, group: Candidate[]): Report[] {
  const names = group.map(({ variable }) => variable.name);
  const [span] = group[0]?.nodes ?? [];
  if (!span) return [];

  // A leading underscore is the usual way to tell a linter that a name is unused on purpose.
  const isMarked = names.some((name) => name.startsWith("_"));
  const statements = group.flatMap(({ nodes }) => nodes);
  const fix = isMarked ? undefined : removeStatements(file, statements);
  const list = names.map((name) => `\`${name}\``).join(", ");
  const message = names.length === 1 ? `${list} is never used.` : `${list} are used only by one another.`;
  return [{ span, key: names[0], message, ...(fix ? { fix } : { agent: { kind: "shape" } }) }];
}
