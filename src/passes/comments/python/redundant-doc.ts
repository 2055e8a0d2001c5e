import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import {
  bodyOf,
  decoratorsOf,
  enclosing,
  fieldText,
  isBareString,
  isStub,
} from "../../../languages/python/syntax/syntax.ts";
import { remove } from "../../../languages/source/edits.ts";
import { endsLine, startsLine } from "../../../languages/source/lines.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { textOf } from "../../../languages/source/span.ts";
import type { SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { docReaders } from "../doc-readers.ts";
import { type Doc, judgeDoc, redundantDocText, reportDoc } from "../redundant-docs.ts";

export const redundantDoc = defineRule({
  ...redundantDocText,
  language: python,
  uses: { docReaders, moduleUsage },
  example: {
    path: "shop/cart.py",
    before: 'def _round_price(price):\n    """Round the price."""\n    return round(price, 2)\n',
    after: "def _round_price(price):\n    return round(price, 2)\n",
  },
  *check(file, { docReaders, moduleUsage }) {
    if (isWrittenToTeach(file.path) || isStub(file)) return;

    for (const definition of file.nodes("function_definition")) {
      const doc = docOf(file, definition);
      const verdict = doc && judgeDoc(doc);
      if (!doc || !verdict || verdict === "informative" || namesUsedAsValues(file).has(doc.name)) continue;
      if (docReaders.hasTool("python") || docReaders.mayReadAtRunTime(doc.name)) continue;
      if (moduleUsage.isNamedElsewhere(file.path, doc.name)) continue;

      yield reportDoc(doc, verdict, { edits: [remove(doc.span)] });
    }
  },
});

/** The docstring of a private, undecorated function that has other statements too. */
function docOf(file: PyFile, definition: SyntaxNode): Doc | undefined {
  const name = fieldText(file, definition, "name");
  const owner = enclosing(definition, "function_definition", "class_definition");
  const isPrivate = (name.startsWith("_") && !name.endsWith("_")) || owner?.type === "function_definition";
  if (!isPrivate || decoratorsOf(definition).length > 0) return undefined;

  const [docstring, next] = bodyOf(definition);
  if (!docstring || !next || !isBareString(docstring) || isBareString(next)) return undefined;

  const text = textOf(file, docstring);
  const hasOwnLines = startsLine(file.text, docstring.start) && endsLine(file.text, docstring.end);
  if (!hasOwnLines || !/^r?("""|''')/.test(text) || next.type.endsWith("definition")) return undefined;

  const signature = [owner && fieldText(file, owner, "name"), file.text.slice(definition.start, docstring.start)].join(
    " ",
  );
  return { span: docstring, text, name, signature };
}

// Whoever is handed a function may read its docstring: tool registries, schedulers and `functools.wraps` all do.
const namesUsedAsValues = perFile((file: PyFile) => {
  const isValue = (name: SyntaxNode): boolean => {
    const whole = name.field === "attribute" ? name.parent : name;
    return whole?.field !== "function" && whole?.field !== "name";
  };
  return new Set(
    file
      .nodes("identifier")
      .filter(isValue)
      .map((name) => textOf(file, name)),
  );
});
