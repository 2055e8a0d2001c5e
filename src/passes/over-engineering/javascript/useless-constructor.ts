import type { MethodDefinition as Method } from "oxc-parser";
import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import { removeStatements } from "../../../languages/javascript/edits/remove-statement.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { forwardsParameters } from "../../../languages/javascript/scopes/private-functions.ts";
import { isReassigned, onlyStatement, variableOf } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { textOf } from "../../../languages/source/span.ts";

type Class = NodeOfType<"ClassDeclaration" | "ClassExpression">;

export const uselessConstructor = defineRule({
  id: "useless-constructor",
  language: javascript,
  severity: "info",
  description: "A constructor that does what the default one does.",
  example: {
    path: "src/greeter.js",
    before: "export class Greeter {\n  constructor() {}\n\n  greet() {}\n}\n",
    after: "export class Greeter {\n  greet() {}\n}\n",
  },
  safety: [
    "It is empty and takes nothing, or hands `super` every argument that the base class can see.",
    "It is not private, protected or overloaded, declares no parameter property and changes no parameter's type.",
    "Decorated classes, whose constructors a container may read, and constructors that a comment explains stay.",
  ],
  commit: { subject: "remove useless constructors", why: "The default constructor does the same." },
  *check(file): Iterable<Report> {
    for (const owner of file.nodes("ClassDeclaration", "ClassExpression")) {
      const method = publicConstructor(owner);
      if (!method || owner.decorators.length > 0 || !isDefault(file, owner, method) || isExplained(file, method))
        continue;

      const fix = removeStatements(file, [method]);
      yield { span: method, message: "The default constructor does the same.", fix };
    }
  },
});

function publicConstructor({ body }: Class): Method | undefined {
  const [method, overload] = body.body.filter(
    (member) => member.type === "MethodDefinition" && member.kind === "constructor",
  );
  if (method?.type !== "MethodDefinition" || overload) return undefined;
  return (method.accessibility ?? "public") === "public" ? method : undefined;
}

function isDefault(file: JsFile, { superClass }: Class, { value }: Method): boolean {
  if (!superClass) return value.params.length === 0 && value.body?.body.length === 0;

  const statement = onlyStatement(value.body);
  const call = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  if (call?.type !== "CallExpression" || call.callee.type !== "Super" || !forwardsParameters(value, call)) return false;

  const last = value.params.at(-1);
  if (last?.type !== "RestElement") return takesTheSame(file, superClass, value.params);
  return !file.isTypeScript || (value.params.length === 1 && textOf(file, last).includes("ConstructorParameters<"));
}

/** Without the constructor, extra arguments reach the base class, which therefore must be known to ignore them. */
function takesTheSame(file: JsFile, superClass: Node, params: Node[]): boolean {
  const variable = variableOf(file, superClass);
  const base = variable && !isReassigned(variable) ? variable.defs[0]?.node : undefined;
  if (base?.type !== "ClassDeclaration") return false;

  const inherited = publicConstructor(base)?.value;
  if (!inherited) {
    const hasConstructor = base.body.body.some((member) => "kind" in member && member.kind === "constructor");
    return params.length === 0 && !base.superClass && !hasConstructor;
  }
  if (someNode(inherited, (node) => node.type === "Identifier" && node.name === "arguments")) return false;

  const signature = (list: Node[]): string =>
    list.map((each) => textOf(file, each.type === "TSParameterProperty" ? each.parameter : each)).join();
  return signature(inherited.params) === signature(params);
}
