import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile, Node, NodeOfType } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  calledName,
  dottedName,
  identifierName,
  moduleOf,
  rootOf,
} from "../../../languages/javascript/syntax/names.ts";
import { ancestor } from "../../../languages/javascript/syntax/syntax.ts";
import { someNode } from "../../../languages/javascript/syntax/walk.ts";
import { textOf } from "../../../languages/source/span.ts";
import { assertionFreeTestText, assertionMessage, isSmokeTest, soundsLikeCheck } from "../common/tests.ts";

const checkingModule = /assert|chai|test|spec|helper|util|support|fixture|common|setup/i;
const codeUnderTest = /\/src\/(?!.*(test|spec|assert))/i;
// Queries and waits of browser tests throw when nothing matches.
const throwingQuery = /^((get|find)(All)?By|waitFor|contains$)/;

export const assertionFreeTest = defineRule({
  ...assertionFreeTestText,
  language: javascript,
  example: {
    path: "test/cart.test.js",
    before: 'test("adds an item", () => {\n  cart.add("book");\n  expect(true).toBe(true);\n});\n',
  },
  *check(file) {
    if (/[.-](test-d|tst|cy)\./.test(file.path)) return;

    for (const call of file.nodes("CallExpression")) {
      const [title, body] = call.arguments;
      if (!/^(it|test)(\.(only|concurrent))?$/.test(dottedName(call.callee)) || !title || !body || !("params" in body))
        continue;
      if (body.params.length > 0 || isSmokeTest(textOf(file, title)) || ancestor(call, (node) => isSkipped(file, node)))
        continue;

      const checksTypes = /@ts-expect-error|\$Expect/.test(textOf(file, body));
      if (checksTypes || someNode(body, (node) => mayCheck(file, node), isTautology)) continue;
      yield { span: title, message: assertionMessage };
    }
  },
});

function isSkipped(file: JsFile, node: Node): boolean {
  return node.type === "CallExpression" && /^x|\.(skip|todo)/.test(textOf(file, node.callee));
}

function mayCheck(file: JsFile, node: Node): boolean {
  if (node.type === "ThrowStatement" || node.type === "ThisExpression") return true;
  if (node.type === "Identifier") return soundsLikeCheck(node.name) || throwingQuery.test(node.name);
  if (node.type !== "CallExpression") return false;

  const root = rootOf(node);
  const source = moduleOf(file, root);
  if (source !== undefined)
    return checkingModule.test(source) && !codeUnderTest.test(source) && !/^(vi|jest)$/.test(identifierName(root));
  return (
    identifierName(root) === "cy" ||
    (root === node.callee && file.scopes().lookUp(identifierName(root), root) !== undefined)
  );
}

function isTautology(node: Node): boolean {
  if (node.type !== "CallExpression" || !/^(expect|assert)$/.test(identifierName(rootOf(node)))) return false;
  return /^(toBe|toEqual|toBeTruthy|ok|assert|equal|strictEqual)$/.test(calledName(node)) && isOneConstant(node);
}

function isOneConstant({ callee, arguments: values }: NodeOfType<"CallExpression">): boolean {
  const subject = callee.type === "MemberExpression" && callee.object.type === "CallExpression" && callee.object;
  const all = [...values, ...(subject ? subject.arguments : [])];
  const constants = new Set(all.map((value) => (value.type === "Literal" ? value.value : undefined)));
  return constants.size === 1 && [...constants].every(Boolean);
}
