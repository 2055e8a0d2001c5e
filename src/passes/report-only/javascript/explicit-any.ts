import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { identifierName } from "../../../languages/javascript/syntax/names.ts";
import { ancestor, isCast, statementsIn } from "../../../languages/javascript/syntax/syntax.ts";
import { commentsNear } from "../common/explained.ts";

const untypedByNature = /^(this|err|errors?|reason)$/;
const waiver = /no-explicit-any|noExplicitAny/;

export const explicitAny = defineRule({
  id: "explicit-any",
  language: javascript,
  severity: "info",
  description: "A cast to `any`, or a parameter, variable or result declared as `any`, which turns type checking off.",
  example: { path: "src/total.ts", before: "export function totalOf(order: any) {\n  return order.totl;\n}\n" },
  safety: [
    "A top-level function or a class is reported once, however many it has.",
    "Generic code, overloads, type guards, rest parameters, errors, `this` and type-level uses are left alone.",
    "So are declaration files, and a line or file on which the linter's own rule is waived.",
  ],
  check(file) {
    if (/\.d\.[cm]?ts$/.test(file.path)) return [];

    const byOwner = new Map<Node, { first: Node; count: number }>();
    for (const node of file.nodes("TSAnyKeyword")) {
      if (!turnsCheckingOff(node) || ancestor(node, needsAny) || isWaived(file, node)) continue;

      const owner = ancestor(node, ({ parent }) => parent?.type === "Program") ?? node;
      const { first, count } = byOwner.get(owner) ?? { first: node, count: 0 };
      byOwner.set(owner, { first, count: count + 1 });
    }

    return [...byOwner.values()].map(({ first, count }) => ({
      span: first,
      message: `\`any\` turns type checking off here${count > 1 ? ` and ${count - 1} more below` : ""}. Use the real type, or \`unknown\`.`,
    }));
  },
});

function turnsCheckingOff(keyword: Node): boolean {
  const { parent } = withContainers(keyword);
  if (isCast(parent)) return !isCast(parent.parent);
  if (parent?.type !== "TSTypeAnnotation") return false;

  const typed = parent.parent;
  if (untypedByNature.test(identifierName(typed))) return false;

  const declaration = typed?.type === "Identifier" || typed?.type === "ObjectPattern" ? typed.parent : typed;
  return /^(Function|ArrowFunction|VariableDeclarator|PropertyDefinition|AssignmentPattern|TSParameterProperty)/.test(
    declaration?.type ?? "",
  );
}

/** `any[]`, `Array<any>` and `Promise<any>` hand out an `any` as well. */
function withContainers(type: Node): Node {
  const outer = type.parent?.type === "TSTypeParameterInstantiation" ? type.parent.parent : type.parent;
  const isContainer = outer?.type === "TSTypeReference" && /^(Array|Promise)$/.test(identifierName(outer.typeName));
  return outer && (isContainer || outer.type === "TSArrayType") ? withContainers(outer) : type;
}

function needsAny(node: Node): boolean {
  if ("typeParameters" in node && node.typeParameters) return true;
  if ("returnType" in node && node.returnType?.typeAnnotation.type === "TSTypePredicate") return true;

  const siblings = statementsIn(node.parent) ?? [];
  const previous = siblings[siblings.indexOf(node) - 1];
  return previous !== undefined && isOverload(previous);
}

function isOverload(node: Node): boolean {
  if (node.type === "ExportNamedDeclaration") return node.declaration?.type === "TSDeclareFunction";
  return node.type === "TSDeclareFunction" || (node.type === "MethodDefinition" && !node.value.body);
}

function isWaived(file: JsFile, node: Node): boolean {
  const forFile = file.comments.slice(0, 5).filter(({ value }) => /eslint-disable\s|biome-ignore-all/.test(value));
  return [...commentsNear(file, node), ...forFile].some(({ value }) => waiver.test(value));
}
