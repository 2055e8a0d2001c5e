import { defineRule } from "../../../analysis/rule.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import {
  basesOf,
  bodyWithoutDocstring,
  enclosing,
  fieldText,
  hasDecorator,
  isBareString,
} from "../../../languages/python/syntax/syntax.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode, subtree } from "../../../languages/tree-sitter/parse.ts";
import { assertionFreeTestText, assertionMessage, isSmokeTest, soundsLikeCheck } from "../common/tests.ts";

const tautology = /^(assert (True|1|1 == 1)|self\.assertTrue\(True\))$/;

export const assertionFreeTest = defineRule({
  ...assertionFreeTestText,
  language: python,
  example: { path: "tests/test_cart.py", before: 'def test_adds_an_item():\n    cart.add("book")\n    assert True\n' },
  *check(file) {
    if (!/(^|\/)test_[^/]*$|_test\.py$/.test(file.path)) return;

    const definitions = file.nodes("function_definition");
    const helpers = new Set([...definitions.map((fn) => fieldText(file, fn, "name")), ...importedHelpers(file)]);

    for (const fn of definitions) {
      const name = fieldOf(fn, "name");
      if (!name || !isPlainTest(file, fn, textOf(file, name))) continue;

      const statements = bodyWithoutDocstring(fn).filter((statement) => !tautology.test(textOf(file, statement)));
      const mayCheck = statements.some((statement) => subtree(statement).some((node) => isCheck(file, node, helpers)));
      if (!mayCheck) yield { span: name, message: assertionMessage };
    }
  },
});

function importedHelpers(file: PyFile): string[] {
  return file
    .nodes("import_from_statement")
    .filter((statement) => /^\.|test|helper|util|common/.test(fieldText(file, statement, "module_name")))
    .flatMap((statement) => subtree(statement).filter(({ type }) => type === "identifier"))
    .map((name) => textOf(file, name));
}

function isPlainTest(file: PyFile, fn: SyntaxNode, name: string): boolean {
  // An empty test in a subclass turns off the one that it inherits.
  const owner = enclosing(fn, "class_definition");
  const overrides = owner && basesOf(owner).some((base) => !/^(unittest\.)?TestCase$/.test(textOf(file, base)));
  const isDecorated = hasDecorator(file, fn, /^(?!pytest\.mark\.(asyncio|parametrize)|(mock\.)?patch)/);
  if (!name.startsWith("test") || enclosing(fn, "function_definition") || overrides || isDecorated) return false;

  return !isSmokeTest(name) && !subtree(fn).some((node) => isProse(node) && explainsItself(textOf(file, node)));
}

function isProse(node: SyntaxNode): boolean {
  return node.type === "comment" || isBareString(node);
}

function explainsItself(prose: string): boolean {
  const isDoctest = prose.includes(">>>");
  return isDoctest || isSmokeTest(prose);
}

function isCheck(file: PyFile, node: SyntaxNode, helpers: Set<string>): boolean {
  if (node.type === "assert_statement" || node.type === "raise_statement") return true;
  if (node.type !== "identifier") return false;

  const name = textOf(file, node);
  return soundsLikeCheck(name) || helpers.has(name) || name === "benchmark";
}
