import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExplained } from "../../../languages/javascript/comments/intent.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  type PrivateFunction,
  privateFunctions,
  soleExpression,
} from "../../../languages/javascript/scopes/private-functions.ts";
import { ancestor, isFunction } from "../../../languages/javascript/syntax/syntax.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { textOf } from "../../../languages/source/span.ts";
import { addsNothing } from "../telling-names.ts";
import { forwardedCall } from "./forwarding-wrapper.ts";

const maxLines = 6;
const maxRespelledLength = 40;
const admitsToNothing =
  /helper|util|impl|internal|stuff|thing|logic|^(do|process|handle|perform)_?(data|work|it|item|value)$/i;

export const singleUseHelper = defineRule({
  id: "single-use-helper",
  language: javascript,
  severity: "info",
  description:
    "A short private function that is called once, under a name that says nothing or only respells its body.",
  example: {
    path: "src/names.js",
    before:
      "function processData(name) {\n  return name.trim();\n}\n\nexport const greet = (name) => `Hi ${processData(name)}`;\n",
  },
  safety: [
    "A helper with a telling name, or one of more than six lines, stays.",
    "Recursive functions, generators, callbacks and functions that a comment gives a reason for stay.",
  ],
  *check(file): Iterable<Report> {
    for (const helper of privateFunctions(file)) {
      const { name, node, statement, calls } = helper;
      const [call, another] = calls;
      if (!call || another || node.generator || !saysNothing(file, helper)) continue;

      const { line, endLine } = placeOf(file, statement);
      const isShort = endLine - line < maxLines;
      if (!isShort || !ancestor(call, isFunction) || isExplained(file, statement) || forwardedCall(file, helper))
        continue;

      const message = `\`${name}\` is called once, and its name says nothing that its body does not.`;
      yield { span: statement, key: name, message, agent: { kind: "rewrite", related: [placeOf(file, call)] } };
    }
  },
});

function saysNothing(file: JsFile, { name, node }: PrivateFunction): boolean {
  if (admitsToNothing.test(name) && addsNothing(name, [])) return true;

  const value = soleExpression(node);
  return (
    value !== undefined && value.end - value.start <= maxRespelledLength && addsNothing(name, [textOf(file, value)])
  );
}
