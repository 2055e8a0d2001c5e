import { defineRule } from "../../../analysis/rule.ts";
import { type Note, notesOf } from "../../../languages/comments/notes.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import { outlineJavaScript } from "../../../languages/javascript/comments/outline.ts";
import type { JsFile, Node } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { type ModuleGraph, moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { nodesAround } from "../../../languages/javascript/syntax/walk.ts";
import { remove } from "../../../languages/source/edits.ts";
import { lineBreaksBetween } from "../../../languages/source/lines.ts";
import { docReaders } from "../doc-readers.ts";
import { type Doc, judgeDoc, redundantDocText, reportDoc } from "../redundant-docs.ts";

const passesValueOn = /^(Property|ReturnStatement|AssignmentExpression|VariableDeclarator|PropertyDefinition|TS)/;

export const redundantDoc = defineRule({
  ...redundantDocText,
  language: javascript,
  uses: { docReaders, moduleGraph },
  example: {
    path: "src/cart.ts",
    before:
      "/**\n * Rounds the price.\n * @param price - The price\n */\nfunction roundPrice(price: number) {\n  return Math.round(price);\n}\n\nexport const fee = roundPrice(2.5);\n",
    after:
      "function roundPrice(price: number) {\n  return Math.round(price);\n}\n\nexport const fee = roundPrice(2.5);\n",
  },
  *check(file, { docReaders, moduleGraph }) {
    if (isWrittenToTeach(file.path) || /\.d\.[cm]?ts$/.test(file.path)) return;

    for (const note of notesOf(file, outlineJavaScript)) {
      const doc = docOf(file, note);
      const verdict = doc && judgeDoc(doc);
      if (!doc || !verdict || verdict === "informative") continue;
      if (!isPrivate(file, note, doc.name, moduleGraph) || docReaders.hasTool("javascript")) continue;

      yield reportDoc(doc, verdict, { edits: [remove(note)] });
    }
  },
});

function docOf(file: JsFile, note: Note): Doc | undefined {
  const item = note.next?.item;
  if (!note.isDoc || !note.list || note.below || !item?.name) return undefined;

  // A doc block right above would take this one's place.
  if (note.above?.isDoc && note.ended.length > 0) return undefined;
  if (lineBreaksBetween(file, note.end, item.start) !== 1) return undefined;

  const signature = file.text.slice(item.start, item.bodyStart ?? item.end);
  const isDeclaration = item.construct === "function" || item.construct === "assignment";

  // TypeScript does not read the types in a doc block, so there they are words like the rest.
  const text = file.isTypeScript ? note.text.replace(/(?<=@(?:param|returns?) )\{([\w[\]| ]+)\}/g, "$1") : note.text;
  return isDeclaration
    ? { span: note, text, name: item.name, signature: item.bodyStart ? signature : item.name }
    : undefined;
}

function isPrivate(file: JsFile, { next, list }: Note, name: string, graph: ModuleGraph): boolean {
  const node = nodesAround(file.program, next?.item.start ?? 0).find(({ start }) => start === next?.item.start);
  if (!node || list?.kind === "entries") return false;

  if (node.type === "MethodDefinition" || node.type === "PropertyDefinition") {
    return !node.decorators?.length && (node.accessibility === "private" || name.startsWith("#"));
  }

  const variable = file.scopes().lookUp(name, node.parent ?? node);
  if (!variable || node.type === "ExpressionStatement") return false;

  const uses = variable.references.filter((use) => !use.init).map(({ identifier }) => identifier);
  if (uses.some(mayHandItOut)) return false;

  const isExported = node.type.startsWith("Export") || uses.some(({ parent }) => parent?.type.startsWith("Export"));
  return !isExported || isInternalExport(file.path, name, graph);
}

// Editors follow a value into an object or an alias, and show its docs to whoever gets hold of that.
function mayHandItOut({ parent }: Node): boolean {
  return passesValueOn.test(parent?.type ?? "");
}

function isInternalExport(path: string, name: string, graph: ModuleGraph): boolean {
  return !graph.isPublic(path, name) && !graph.allowsDeepImport(path) && graph.doubtAbout(path) === null;
}
