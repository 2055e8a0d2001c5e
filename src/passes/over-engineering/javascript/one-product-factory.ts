import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  forwardsParameters,
  privateFunctions,
  soleExpression,
} from "../../../languages/javascript/scopes/private-functions.ts";
import { privateUses } from "../../../languages/javascript/scopes/usage.ts";
import type { FunctionNode } from "../../../languages/javascript/syntax/syntax.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { textOf } from "../../../languages/source/span.ts";

export const oneProductFactory = defineRule({
  id: "one-product-factory",
  language: javascript,
  severity: "info",
  description: "A private factory that only calls one constructor with the arguments it was given.",
  example: {
    path: "src/mail.js",
    before:
      'import { Mailer } from "./mailer.js";\n\nclass MailerFactory {\n  static create(host) {\n    return new Mailer(host);\n  }\n}\n\nexport const mailer = MailerFactory.create("localhost");\n',
  },
  safety: [
    "Exported factories, and those that are passed around as values, stay.",
    "A factory that supplies arguments, chooses between products or has a comment that gives a reason stays.",
  ],
  *check(file): Iterable<Report> {
    for (const { name, node, statement, calls } of privateFunctions(file)) {
      if (/^(create|make|build|new)[A-Z]|Factory$/.test(name)) yield* reportOn(file, name, node, statement, calls);
    }

    for (const owner of file.nodes("ClassDeclaration")) {
      const [method, another] = owner.body.body;
      const isBare = !another && !owner.superClass && !owner.implements?.length && owner.decorators.length === 0;
      if (!owner.id?.name.endsWith("Factory") || !isBare || method?.type !== "MethodDefinition") continue;

      yield* reportOn(file, owner.id.name, method.value as FunctionNode, owner, privateUses(file, owner));
    }
  },
});

function reportOn(file: JsFile, name: string, maker: FunctionNode, statement: Node, uses: Node[]): Report[] {
  const product = soleExpression(maker);
  if (uses.length === 0 || product?.type !== "NewExpression" || product.typeArguments) return [];
  if (!forwardsParameters(maker, product) || isExplained(file, statement)) return [];

  const message = `\`${name}\` only calls \`new ${textOf(file, product.callee)}\`.`;
  const related = uses.map((use) => placeOf(file, use));
  return [{ span: statement, key: name, message, agent: { kind: "rewrite", related } }];
}
