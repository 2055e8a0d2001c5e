import { defineRule } from "../../../analysis/rule.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { exportsOf } from "../../../languages/javascript/modules/facts/export-facts.ts";
import { isFeatureFlag, promisesToStay } from "../../../languages/javascript/modules/facts/kept-exports.ts";
import { moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { dottedName, runsAtLoad } from "../../../languages/javascript/syntax/names.ts";
import { keyName } from "../../../languages/javascript/syntax/syntax.ts";
import { lineEnd } from "../../../languages/source/lines.ts";

export const unusedFile = defineRule({
  id: "unused-file",
  language: javascript,
  severity: "warning",
  description: "A module that no entry point reaches.",
  example: {
    path: "src/colourEnhanced.js",
    before: "export const isHexColourEnhanced = (value) => /^#[0-9a-f]{6}$/i.test(value);\n",
    after: "",
    otherFiles: {
      "package.json": '{ "name": "colours", "exports": "./src/index.js" }\n',
      "src/index.js": "export const isHexColour = (value) => /^#[0-9a-f]{6}$/.test(value);\n",
    },
  },
  safety: [
    "Nothing imports it, and it is no entry of a manifest, script, framework or tool.",
    "No other file names it or one of its exports, and no computed import, glob or folder read may reach it.",
    "It only declares things: a file that acts when it loads, exports nothing or adds global types may be meant to stand alone.",
    "It is deleted only where the world is closed: the package is private or has an exports map, its entries were found, every file parses and every import resolves.",
    "A file with a TODO, a feature flag or an export tagged as API is left to a person.",
  ],
  commit: {
    subject: "delete an unused file",
    why: "No entry point reaches it, and nothing in the repository imports or names it.",
  },
  uses: { graph: moduleGraph },
  *check(file, { graph }) {
    const use = graph.fileUse(file.path);
    if (use === "used" || promisesToStay(file.comments)) return;

    // A published file that only forwards to another keeps an old import path working.
    if (graph.allowsDeepImport(file.path) && exportsOf(file).every(({ from }) => from)) return;

    const report = { span: { start: 0, end: lineEnd(file.text, 0) }, key: "file" };
    const claim = use === "unused" ? "Nothing imports this file" : "Only unused files import this file";
    const doubt = graph.doubtAbout(file.path) ?? ownDoubt(file);

    if (doubt && !graph.hasEntryBeside(file.path)) return;
    if (doubt) yield { ...report, message: `${claim}; it stays because ${doubt}.` };
    else yield { ...report, message: `${claim}.`, ...(use === "unused" && { fix: { edits: [], deletesFile: true } }) };
  },
});

function ownDoubt(file: JsFile): string | undefined {
  if (file.comments.some(({ value }) => /\b(TODO|FIXME|WIP)\b/.test(value)))
    return "a comment shows that work on it goes on";
  if (exportsOf(file).some(({ name }) => isFeatureFlag(name))) return "it holds a feature flag";

  return waitsAtLoad(file) ? "it may be run for what it does when it loads" : undefined;
}

function waitsAtLoad(file: JsFile): boolean {
  const listens = file
    .nodes("CallExpression")
    .filter(({ callee }) => /^(listen|serve|start|run|on\w*|schedule)$/.test(keyName(callee) ?? dottedName(callee)));
  return [...file.nodes("AwaitExpression"), ...listens].some(runsAtLoad);
}
