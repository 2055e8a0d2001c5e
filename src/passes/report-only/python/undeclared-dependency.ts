import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { dependencies } from "../../../languages/python/modules/dependencies.ts";
import { isStandardModule, topLevelOf } from "../../../languages/python/modules/standard-library.ts";
import { importsOf } from "../../../languages/python/scopes/imports.ts";

const tooling =
  /(^|\/)(docs?|examples?|bench(marks?)?|scripts?|tools?|\.\w+)\/|(^|\/)(setup|noxfile|fabfile|tasks)\.py$|\.pyi$/;

export const undeclaredDependency = defineRule({
  id: "undeclared-dependency",
  language: python,
  uses: { dependencies },
  severity: "warning",
  description: "An import of a package that is not in the standard library, the repository or any manifest.",
  example: {
    path: "shop/fetch.py",
    before: "import requests\n",
    otherFiles: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n' },
  },
  safety: [
    "Imports under `try` or `if`, or inside a function, are taken to be optional.",
    "Documentation, examples, build scripts and scripts with inline metadata have environments of their own.",
    "Any word of a manifest that resembles the module's name counts as declaring it.",
  ],

  *check(file, { dependencies }) {
    if (tooling.test(file.path) || file.comments.some(({ value }) => value === " /// script")) return;

    const seen = new Set<string>();
    for (const { statement, module } of importsOf(file)) {
      const name = topLevelOf(module);
      if (statement.parent !== file.root || /^(_|$)/.test(name) || isStandardModule(name) || seen.has(name)) continue;

      seen.add(name);
      if (dependencies.isUndeclared(file.path, name))
        yield { span: statement, key: name, message: `\`${name}\` is imported, but no manifest declares it.` };
    }
  },
});
