import { defineRule, type Report } from "../../../analysis/rule.ts";
import { hasComments } from "../../../languages/javascript/comments/trivia.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import { replaceInLine } from "../../../languages/javascript/formatting/reflow.ts";
import { javascript } from "../../../languages/javascript/language.ts";

export const uselessRename = defineRule({
  id: "useless-rename",
  language: javascript,
  severity: "info",
  description: "An import, export or destructured property that is renamed to the name it has.",
  example: {
    path: "src/paths.js",
    before: 'export { join as join } from "node:path";\n',
    after: 'export { join } from "node:path";\n',
  },
  safety: ["Object literals are left alone, because writing `{ a: a }` there is a matter of style."],
  commit: { subject: "remove renames to the same name", why: "The short form binds the same names." },
  uses: { formatting },
  *check(file, uses): Iterable<Report> {
    for (const [from, to] of renames(file)) {
      if (from.type !== "Identifier" || to.type !== "Identifier" || from.name !== to.name || from.start === to.start)
        continue;

      const span = { start: from.start, end: to.end };
      if (hasComments(file, span)) continue;

      const edit = replaceInLine(file, uses.formatting.layoutOf(file.path), span, to.name);
      yield {
        span,
        message: `\`${to.name}\` is renamed to itself.`,
        fix: edit && { edits: [edit], reliesOn: [listOf(from)] },
      };
    }
  },
});

function renames(file: JsFile): [Node, Node][] {
  const properties = file.nodes("ObjectPattern").flatMap((pattern): Node[] => pattern.properties);
  return [
    ...file.nodes("ImportSpecifier").map(({ imported, local }): [Node, Node] => [imported, local]),
    ...file.nodes("ExportSpecifier").map(({ local, exported }): [Node, Node] => [local, exported]),
    ...properties.flatMap((property): [Node, Node][] => {
      if (property.type !== "Property" || property.computed) return [];
      return [[property.key, property.value.type === "AssignmentPattern" ? property.value.left : property.value]];
    }),
  ];
}

// Two renames may each leave the list too long for one line, but not together.
function listOf(name: Node): Node {
  return name.parent?.parent ?? name;
}
