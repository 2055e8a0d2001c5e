import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { specifierSpan } from "../../../languages/javascript/modules/edits/import-sites.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";

export const undeclaredDependency = defineRule({
  id: "undeclared-dependency",
  language: javascript,
  severity: "error",
  description:
    "An import of a package that is neither declared nor built in. It works by luck, or the package does not exist.",
  example: {
    path: "src/index.js",
    before: 'export { retry } from "smart-retry";\n',
    otherFiles: { "package.json": '{ "name": "shop", "dependencies": {} }\n' },
  },
  safety: [
    "Any dependency field of any package.json above the file declares a package, and so does its `@types` package.",
    "Workspace packages, aliases, ambient modules and what a host supplies, such as `vscode`, need no declaration.",
    "An import inside a function, a branch or a `try` may be of an optional package, and is left alone.",
    "A package is reported once for each package.json.",
  ],
  uses: { graph: moduleGraph },
  check: (file, { graph }) =>
    graph.undeclaredImports(file.path).map(({ specifier, name }) => ({
      span: specifierSpan(file, specifier),
      key: name,
      message: `\`${name}\` is imported but not declared in package.json.`,
    })),
});
