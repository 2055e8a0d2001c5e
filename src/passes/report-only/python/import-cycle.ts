import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { importGraph } from "../../../languages/python/modules/import-graph.ts";
import { importsOf, isForTypeChecker } from "../../../languages/python/scopes/imports.ts";
import { enclosing } from "../../../languages/python/syntax/syntax.ts";

const maxNamed = 3;

export const importCycle = defineRule({
  id: "import-cycle",
  language: python,
  uses: { graph: importGraph },
  severity: "warning",
  description: "Modules that import one another while they load, so that they work only in a certain order.",
  example: { path: "shop/a.py", before: "from .b import B\n", otherFiles: { "shop/b.py": "from .a import A\n" } },
  safety: [
    "Imports inside functions and under `TYPE_CHECKING` do not count, nor do a module's imports from its own packages.",
    "A cycle is reported once, in its first file.",
  ],

  *check(file, { graph }) {
    for (const { statement, module, member } of importsOf(file)) {
      if (enclosing(statement, "function_definition") || isForTypeChecker(file, statement)) continue;

      const others = graph.cycleThrough(file.path, { module, member });
      if (!others) continue;

      const more = others.length > maxNamed ? ` and ${others.length - maxNamed} more` : "";
      const message = `This module is in an import cycle with ${others.slice(0, maxNamed).join(", ")}${more}.`;
      yield { span: statement, key: "cycle", message };
      return;
    }
  },
});
