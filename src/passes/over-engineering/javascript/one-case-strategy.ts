import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { privateUses } from "../../../languages/javascript/scopes/usage.ts";
import { ancestor } from "../../../languages/javascript/syntax/syntax.ts";
import { placeOf } from "../../../languages/source/places.ts";

const patternName = /(Strategy|Factory|Policy)(Base|Interface)?$|^(Abstract|Base)[A-Z]/;
const tableName = /(strategies|factories)$/i;

export const oneCaseStrategy = defineRule({
  id: "one-case-strategy",
  language: javascript,
  severity: "info",
  description: "A private abstraction for choosing between implementations, of which there is one.",
  example: {
    path: "src/price.ts",
    before:
      "interface PriceStrategy {\n  price(net: number): number;\n}\n\nclass FlatPrice implements PriceStrategy {\n  price(net: number) {\n    return net + 4;\n  }\n}\n\nconst strategy: PriceStrategy = new FlatPrice();\nexport const gross = (net: number) => strategy.price(net);\n",
  },
  safety: [
    "An abstraction that is exported, or named by an exported declaration, may have implementations elsewhere and stays.",
    "One that a comment gives a reason for stays.",
  ],
  *check(file): Iterable<Report> {
    for (const node of file.nodes("TSInterfaceDeclaration", "ClassDeclaration")) {
      const name = node.id?.name ?? "";
      if (!patternName.test(name) || !isAbstraction(node) || isExplained(file, node)) continue;

      const uses = privateUses(file, node);
      const [implementation, another] = uses.flatMap((use) => implementerOf(use) ?? []);
      if (!implementation || another || uses.some((use) => isPublic(use) || isInstantiated(use))) continue;

      const related = [implementation, ...uses].map((use) => placeOf(file, use));
      yield {
        span: node,
        key: name,
        message: `\`${name}\` has one implementation.`,
        agent: { kind: "rewrite", related },
      };
    }

    yield* oneEntryTables(file);

    for (const node of file.nodes("SwitchStatement")) {
      if (node.cases.length !== 1 || node.cases[0]?.test || isExplained(file, node)) continue;
      yield { span: node, message: "This `switch` has only a `default`.", agent: { kind: "rewrite" } };
    }
  },
});

function* oneEntryTables(file: JsFile): Iterable<Report> {
  for (const node of file.nodes("VariableDeclarator")) {
    const { id, init, parent } = node;
    const hasOneEntry = init?.type === "ObjectExpression" && init.properties.length === 1;
    if (id.type !== "Identifier" || !tableName.test(id.name) || !hasOneEntry || !parent) continue;

    const uses = privateUses(file, node);
    if (uses.length === 0 || !uses.every(isLookup) || isExplained(file, parent)) continue;

    const related = uses.map((use) => placeOf(file, use));
    const message = `\`${id.name}\` has one entry to choose from.`;
    yield { span: parent, key: id.name, message, agent: { kind: "rewrite", related } };
  }
}

function isLookup(use: Node): boolean {
  const member = use.parent;
  const isAssigned = member?.parent?.type === "AssignmentExpression" && member.parent.left === member;
  return member?.type === "MemberExpression" && member.object === use && !isAssigned;
}

function isAbstraction(node: Node): boolean {
  return node.type !== "ClassDeclaration" || node.abstract === true || node.id?.name.endsWith("Strategy") === true;
}

function implementerOf(use: Node): Node | undefined {
  const { parent } = use;
  if (parent?.type === "TSClassImplements") return parent.parent ?? undefined;
  if (parent?.type === "ClassDeclaration" && parent.superClass === use) return parent;
  return undefined;
}

function isPublic(use: Node): boolean {
  const boundary = ancestor(use, ({ type }) => type.startsWith("Export") || type === "BlockStatement");
  return boundary !== undefined && boundary.type !== "BlockStatement";
}

function isInstantiated({ parent }: Node): boolean {
  return parent?.type === "NewExpression";
}
