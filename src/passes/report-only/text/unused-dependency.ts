import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { defineRule } from "../../../analysis/rule.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { text } from "../../../languages/text/language.ts";

export const unusedDependency = defineRule({
  id: "unused-dependency",
  variant: "package.json",
  language: text,
  severity: "warning",
  description: "A run-time dependency in `package.json` or `pyproject.toml` that nothing uses.",
  example: {
    path: "package.json",
    before: '{\n  "name": "shop",\n  "dependencies": {\n    "left-pad": "^1.3.0",\n    "zod": "^4.0.0"\n  }\n}\n',
    otherFiles: { "src/index.js": 'export { z } from "zod";\n' },
  },
  safety: [
    "Only `dependencies` are judged, since tools find development dependencies in too many ways.",
    "A package counts as used if code, a script or a config names it or one of its commands.",
    "So do the peers of other dependencies, and packages that compilers and frameworks load unnamed, such as `tslib`.",
    "Peers are read from the installed packages and the lockfile; with neither, one may be reported.",
  ],
  uses: { graph: moduleGraph },
  *check(file, { graph }) {
    const root = /(^|\/)package\.json$/.test(file.path) ? parseTree(file.text) : undefined;
    if (!root || !findNodeAtLocation(root, ["dependencies"])) return;

    for (const name of graph.unusedDependencies(file.path)) {
      const { offset, length } = findNodeAtLocation(root, ["dependencies", name])?.parent ?? root;
      yield {
        span: { start: offset, end: offset + length },
        key: name,
        message: `\`${name}\` is a dependency that nothing uses.`,
      };
    }
  },
});
