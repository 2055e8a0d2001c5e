import { defineRule } from "../../../analysis/rule.ts";
import { isWrittenToTeach } from "../../../languages/comments/teaching-files.ts";
import {
  type ExportedHelper,
  exportedHelpers,
  hasUseStrict,
  meaningsIn,
} from "../../../languages/javascript/duplicates/exported-helpers.ts";
import { topLevelFunctions } from "../../../languages/javascript/duplicates/top-level-functions.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { addImport } from "../../../languages/javascript/modules/edits/add-import.ts";
import { type ModuleGraph, moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { nameOf } from "../../../languages/javascript/syntax/names.ts";
import { combine, type Fix } from "../../../languages/source/edits.ts";
import { meanTheSame } from "../same-meaning.ts";
import { asPrivateCopy, type PrivateCopy, replaceCopy } from "./private-copy.ts";

const slugify = `function slugify(title) {
  return title.trim().toLowerCase().replace(/\\W+/g, "-");
}
`;
const linkTo = "export const linkTo = (post) => `/posts/${slugify(post.title)}`;\n";

export const copiedHelper = defineRule({
  id: "copied-helper",
  language: javascript,
  severity: "warning",
  uses: { exportedHelpers, formatting, moduleGraph },
  addsImports: true,
  description: "A private copy of a function that another module of the package already exports.",
  example: {
    path: "src/links.js",
    before: `${slugify}\n${linkTo}`,
    after: `import { slugify } from "./text.js";\n\n${linkTo}`,
    otherFiles: {
      "package.json": '{ "name": "blog", "type": "module", "exports": "./src/index.js" }\n',
      "src/index.js": 'export * from "./links.js";\nexport * from "./text.js";\n',
      "src/text.js": `export ${slugify}`,
    },
  },
  safety: [
    "The two differ at most in layout and in the names of their own variables, and their names mean the same.",
    "Every outer name that they read is the same global or the same import, and both run in the same strictness.",
    "The copy is only ever called, and the export is in use, is not deprecated and is never replaced.",
    "The import stays within one package and module system, closes no cycle and loads nothing that has an effect.",
  ],
  commit: {
    subject: "import a helper instead of copying it",
    why: "The private function was the same code as the exported one, and loading that module has no new effect.",
  },
  *check(file, uses) {
    if (isWrittenToTeach(file.path)) return;

    for (const fn of topLevelFunctions(file)) {
      if (fn.statement.type === "ExportNamedDeclaration") continue;

      const helpers = uses.exportedHelpers.withHash(fn.hash).filter(({ path }) => path !== file.path);
      const copy = helpers.length > 0 ? asPrivateCopy(file, fn) : undefined;
      if (!copy) continue;

      for (const helper of helpers.filter((each) => isSameFunction(file, copy, each))) {
        const fix = importInstead(file, copy, helper, uses.moduleGraph, uses.formatting.layoutOf(file.path));
        if (!fix) continue;

        const message = `\`${fn.id.name}\` is a copy of \`${helper.name}\`, which ${helper.path} exports.`;
        yield { span: fn.statement, key: fn.id.name, message, fix };
        break;
      }
    }
  },
});

function isSameFunction(file: JsFile, copy: PrivateCopy, helper: ExportedHelper): boolean {
  const meanings = meaningsIn(file, copy.names);
  const capturesTheSame = copy.names.every(
    (name, at) => !copy.captured.has(name) || meanings[at] === helper.meanings[at],
  );
  // In an import cycle, a hoisted function can be called before any module has run.
  const isReadyInTime = helper.isHoisted || !copy.isHoisted;

  return capturesTheSame && isReadyInTime && meanTheSame(copy.id.name, helper.name);
}

function importInstead(
  file: JsFile,
  copy: PrivateCopy,
  helper: ExportedHelper,
  graph: ModuleGraph,
  layout: Layout,
): Fix | undefined {
  const { name, path } = helper;
  const isLive = graph.exportUse(path, name) === "used" && graph.fileUse(path) === "used";
  if (!isLive || isWrittenToTeach(path)) return undefined;
  if (isImportedAlready(file, copy, helper, graph)) return replaceCopy(file, copy, helper, layout);
  if (!isNameFree(file, copy, name)) return undefined;

  const plan = graph.newImport(file.path, path);
  if ("obstacle" in plan || (plan.syntax === "require" && helper.isStrict !== hasUseStrict(file))) return undefined;

  const edit = addImport(file, { name, ...plan }, layout);
  // Each import changes where the next one belongs, so a file takes them one at a time.
  const oneAtATime = [{ start: 0, end: file.text.length }];
  return combine([edit && { edits: [edit], reliesOn: oneAtATime }, replaceCopy(file, copy, helper, layout)]);
}

function isImportedAlready(
  file: JsFile,
  copy: PrivateCopy,
  { name, path }: ExportedHelper,
  graph: ModuleGraph,
): boolean {
  const variable = file.scopes().top.set.get(name);
  const { node, parent } = variable?.defs[0] ?? {};
  if (node?.type !== "ImportSpecifier" || parent?.type !== "ImportDeclaration") return false;

  const isValue = node.importKind !== "type" && parent.importKind !== "type";
  const isVisible = copy.calls.every((call) => file.scopes().lookUp(name, call) === variable);
  const isHelper = nameOf(node.imported) === name && graph.resolve(file.path, parent.source.value).join() === path;
  return isValue && isVisible && isHelper && graph.loadedBefore(file.path, parent.source.value);
}

function isNameFree(file: JsFile, copy: PrivateCopy, name: string): boolean {
  const isTaken = file
    .scopes()
    .all.some(({ set, through }) => set.has(name) || through.some((use) => use.identifier.name === name));
  return name === copy.id.name || !isTaken;
}
