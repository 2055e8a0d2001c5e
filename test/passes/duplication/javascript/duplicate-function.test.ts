import { duplicateFunction } from "../../../../src/passes/duplication/javascript/duplicate-function.ts";
import { testRule } from "../../../support/rule-tester.ts";

const body = "{\n  return text.trim().toLowerCase().slice(0, 9);\n}";
const declare = (name: string, code = body) => `function ${name}(text) ${code}\n\n`;
const arrow = (name: string) => `const ${name} = (text) => ${body};\n\n`;
const first = declare("cleanTag");
const second = declare("tidyTag");
const use = (a: string, b: string) => `export const tags = [${a}(x), ${b}(y)];\n`;
const uses = use("cleanTag", "tidyTag");
const merged = use("cleanTag", "cleanTag");
const pair = (a: string, b: string) => declare("cleanTag", a) + declare("tidyTag", b) + uses;
const bothEscape = "export const all = [cleanTag, tidyTag];\n";
const recursive = (name: string) => `{\n  return text.length > 9 ? ${name}(text.slice(1)) : text;\n}`;
const prettier = { ".prettierrc": '{ "printWidth": 60 }' };

testRule(duplicateFunction, {
  fixes: {
    "a copy with other quotes, comments and variable names": {
      code: `${declare("cleanTag", '{\n  const a = text.split(",");\n  return a.map(String).join("");\n}')}/** Tidies a tag. */\n${declare("tidyTag", "{\n  const b = text.split(',');\n  return b.map(String).join('');\n}")}${uses}`,
      output: declare("cleanTag", '{\n  const a = text.split(",");\n  return a.map(String).join("");\n}') + merged,
    },
    "three copies": {
      code: `${first}${second}${declare("cleanTag2")}${uses}cleanTag2(z);\n`,
      output: `${first}${merged}cleanTag(z);\n`,
    },
    "a private copy of an export below it": {
      code: `${first}export ${second}${uses}`,
      output: `export ${second}${use("tidyTag", "tidyTag")}`,
    },
    "arrow functions": { code: arrow("cleanTag") + arrow("tidyTag") + uses, output: arrow("cleanTag") + merged },
    "twins by keeping the hoisted one": {
      code: arrow("cleanTag") + second + uses,
      output: second + use("tidyTag", "tidyTag"),
    },
    "twins by keeping the one that is not shadowed": {
      code: `${first}${second}export const f = (cleanTag) => tidyTag(cleanTag);\ncleanTag(x);\n`,
      output: `${second}export const f = (cleanTag) => tidyTag(cleanTag);\ntidyTag(x);\n`,
    },
    "recursive twins": {
      code: pair(recursive("cleanTag"), recursive("tidyTag")),
      output: declare("cleanTag", recursive("cleanTag")) + merged,
    },
    "a copy that is given to map": {
      code: `${first}${second}export const tags = [cleanTag(x), y.map(tidyTag)];\n`,
      output: `${first}export const tags = [cleanTag(x), y.map(cleanTag)];\n`,
    },
    "twins by keeping the name that fits the line": {
      code: `${first}${second}export const aListOfSomeShortTags = [cleanTag(x), tidyTag(y)];\n`,
      output: `${second}export const aListOfSomeShortTags = [tidyTag(x), tidyTag(y)];\n`,
      files: { ".prettierrc": '{ "printWidth": 62 }' },
    },
  },
  ignores: {
    "names that mean different things": declare("canEdit") + declare("canDelete") + use("canEdit", "canDelete"),
    "opposite directions": declare("hexToRgb") + declare("rgbToHex") + use("hexToRgb", "rgbToHex"),
    "two versions": declare("parseV2") + declare("parseV3") + use("parseV2", "parseV3"),
    "a constant assertion against a cast": {
      path: "src/a.ts",
      code: pair(body.replace("9", "9 as Size"), body.replace("9", "9 as const")),
    },
    "different captures": pair(body.replace("9", "short"), body.replace("9", "long")),
    "a capture and a parameter in swapped places": pair(body.replace("9", "size"), body.replace("9", "text")),
    "different literals": pair(body, body.replace("9", '"9"')),
    "different flags of a pattern": pair(body.replace("9", "/a/g"), body.replace("9", "/a/i")),
    "different shorthand keys": pair(
      "{\n  const a = f(text.b, 1);\n  return { a };\n}",
      "{\n  const c = f(text.b, 1);\n  return { c };\n}",
    ),
    "an optional call": pair(body, body.replace("text.", "text?.")),
    "an async twin": `${first}async ${second}${uses}`,
    "different defaults": first + second.replace("(text)", '(text = "")') + uses,
    "different types": {
      path: "src/a.ts",
      code: first.replace("(text)", "(text: A)") + second.replace("(text)", "(text: B)") + uses,
    },
    "a twin that calls the other": pair(recursive("cleanTag"), recursive("cleanTag")),
    "functions whose identity is seen": first + second + bothEscape,
    "shorthand properties": `${first}${second}export default { cleanTag, tidyTag };\n`,
    "functions with state of their own": pair(body.replace("9", "cleanTag.size"), body.replace("9", "tidyTag.size")),
    "functions that read arguments": pair(body.replace("9", "arguments[1]"), body.replace("9", "arguments[1]")),
    "a reassigned twin": `${first}${second}${uses}cleanTag = other;\n`,
    "two exports": `export ${first}export ${second}${uses}`,
    "a later constant for an earlier call": `${arrow("tidyTag")}tidyTag(x);\n\nexport ${arrow("cleanTag")}`,
    "the globals of a script": `${first}${second}cleanTag(tidyTag(x));\n`,
    "a copy with a reason of its own": `export ${first}// Apart because the rules will differ.\n${second}${uses}`,
    "a copy that a comment names": `export ${first}${second}// Goes through tidyTag.\n${uses}`,
    "a call that the formatter would join": {
      code: `${first}export ${second}export const tags = cleanTag(\n  aValueWithANameThatIsJustLongEnough,\n);\n`,
      files: prettier,
    },
    "functions too short to be copies": pair("{\n  return true;\n}", "{\n  return true;\n}"),
  },
});
