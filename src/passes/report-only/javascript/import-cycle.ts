import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { specifierSpan } from "../../../languages/javascript/modules/edits/import-sites.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";

export const importCycle = defineRule({
  id: "import-cycle",
  language: javascript,
  severity: "warning",
  description: "Modules that load one another, so that one of them runs before what it imports is ready.",
  example: {
    path: "src/order.js",
    before: 'import { userOf } from "./user.js";\n\nexport const ordersOf = (id) => userOf(id).orders;\n',
    otherFiles: {
      "src/user.js":
        'import { ordersOf } from "./order.js";\n\nexport const userOf = (id) => ({ orders: () => ordersOf(id) });\n',
    },
  },
  safety: [
    "Imports that the compiler drops, such as those of types, do not count.",
    "Nor do `import()` and `require()` inside a function or a branch, which are the usual ways to break a cycle.",
    "Files that are tangled together are reported once, with one shortest cycle.",
  ],
  uses: { graph: moduleGraph },
  *check(file, { graph }) {
    const cycle = graph.cycleFrom(file.path);
    if (!cycle) return;

    const { specifier, through, size } = cycle;
    const others = size > through.length + 1 ? `; ${size} files are tangled in all` : "";
    yield {
      span: specifierSpan(file, specifier),
      key: "cycle",
      message: `This file loads itself through ${through.join(", then ")}${others}.`,
    };
  },
});
