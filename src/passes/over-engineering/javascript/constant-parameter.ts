import { defineRule, type Report } from "../../../analysis/rule.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { type PrivateFunction, privateFunctions } from "../../../languages/javascript/scopes/private-functions.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { contains, textOf } from "../../../languages/source/span.ts";

const minCalls = 2;

export const constantParameter = defineRule({
  id: "constant-parameter",
  language: javascript,
  severity: "info",
  description: "A switch parameter of a private function that every call sets the same way.",
  example: {
    path: "src/labels.js",
    before:
      "function label(text, isLoud) {\n  return isLoud ? text.toUpperCase() : text;\n}\n\nexport const labels = [label('a', false), label('b', false)];\n",
  },
  safety: [
    "All calls of the function are in sight: it is not exported or passed around.",
    "`true`, `false`, `null` and `undefined` count from two calls on, and a string if the function branches on it. Other values are data, and stay.",
  ],
  *check(file): Iterable<Report> {
    for (const each of privateFunctions(file)) {
      const hasSpread = each.calls.some((call) => call.arguments.some(({ type }) => type === "SpreadElement"));
      if (!hasSpread) yield* constantParametersOf(file, each);
    }
  },
});

function constantParametersOf(file: JsFile, { name, node, statement, calls }: PrivateFunction): Report[] {
  const parameters: Node[] = node.params.filter((parameter) => !("name" in parameter && parameter.name === "this"));

  return parameters.flatMap((parameter, index): Report[] => {
    const [id, fallback] = parameter.type === "AssignmentPattern" ? [parameter.left, parameter.right] : [parameter];
    const given = calls.map((call) => call.arguments[index] ?? fallback);
    const [value = "", another] = new Set(given.map((argument) => (argument ? textOf(file, argument) : "undefined")));
    if (id.type !== "Identifier" || another) return [];

    const isFlag = calls.length >= minCalls && /^(true|false|null|undefined)$/.test(value);
    if (!isFlag && !(/^["']/.test(value) && choosesBy(file, node, id.name, value))) return [];

    const message = `\`${id.name}\` is \`${value}\` in ${calls.length > 1 ? `all ${calls.length} calls` : "the only call"} of \`${name}\`.`;
    const related = calls.map((call) => placeOf(file, call));
    return [{ span: statement, key: `${name}.${id.name}`, message, agent: { kind: "rewrite", related } }];
  });
}

function choosesBy(file: JsFile, fn: Node, name: string, value: string): boolean {
  const isChoice = (subject: Node, option: Node | null): boolean =>
    contains(fn, subject) && textOf(file, subject) === name && option !== null && textOf(file, option) === value;

  return (
    file
      .nodes("BinaryExpression")
      .some(({ left, operator, right }) => /^[=!]==?$/.test(operator) && isChoice(left, right)) ||
    file
      .nodes("SwitchStatement")
      .some(({ discriminant, cases }) => cases.some(({ test }) => isChoice(discriminant, test)))
  );
}
