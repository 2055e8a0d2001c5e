import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExempted } from "../../../languages/javascript/comments/attached-comments.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  type ImportNeed,
  isAboutToStopLoading,
  needFor,
} from "../../../languages/javascript/modules/edits/import-needs.ts";
import {
  type ImportBinding,
  type ImportSite,
  importSites,
} from "../../../languages/javascript/modules/edits/import-sites.ts";
import {
  addLoad,
  loadOnly,
  removeBinding,
  removeImport,
} from "../../../languages/javascript/modules/edits/remove-import.ts";
import { type ModuleGraph, moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { isUsed } from "../../../languages/javascript/scopes/usage.ts";
import type { Fix } from "../../../languages/source/edits.ts";

const exemptingDirective = /unused|@ts-(expect-error|ignore)/i;
const classicPragma = /@jsx(Runtime\s+classic|\s)/;
const automaticPragma = /@jsxRuntime\s+automatic/;
// A compiler reads these imports, or emits code that uses their names.
const compilerInput = /[./]macro(\.js)?$|^regenerator-runtime/;

export const unusedImport = defineRule({
  id: "unused-import",
  language: javascript,
  severity: "warning",
  description: "An imported or required name that the file never uses.",
  example: {
    path: "src/report.js",
    before:
      'import { basename, join } from "node:path";\nimport os from "node:os";\n\nexport const title = (file) => basename(file);\n',
    after: 'import { basename } from "node:path";\n\nexport const title = (file) => basename(file);\n',
  },
  safety: [
    "A name that a JSDoc type or link, a JSX factory or `eval` may need counts as used.",
    "A whole import goes only if the compiler already drops it, or if loading the module, and all that it loads, does nothing.",
    "An import of a module that plainly acts when it loads becomes a bare import, but only if it was loaded at run time.",
    "An import stays if it may decide the order in which a cycle loads, or if it alone brings in global types.",
    "A file that would turn into a script keeps an `export {}`.",
  ],
  commit: {
    subject: "remove unused imports",
    why: "Nothing uses these names, and every module that acts when it loads is still loaded.",
  },
  removesOrphans: true,
  uses: { graph: moduleGraph, formatting },
  *check(file, { graph, formatting }) {
    for (const site of importSites(file)) {
      if (site.bindings.length === 0 || compilerInput.test(site.specifier ?? "")) continue;

      const unused = site.bindings.filter((binding) => isUnused(file, graph, site, binding));
      const isWhollyUnused = unused.length === site.bindings.length;
      if (isAboutToStopLoading(file, graph, site)) {
        yield keepLoading(file, site, isWhollyUnused);
        continue;
      }

      const need = isWhollyUnused ? needFor(file, graph, site) : undefined;
      for (const binding of unused) {
        const fix = fixFor(file, graph, site, binding, need, formatting.layoutOf(file.path));
        yield { span: binding.node, key: binding.variable.name, message: messageFor(binding, need), fix };
      }
    }
  },
});

function isUnused(file: JsFile, graph: ModuleGraph, site: ImportSite, { node, variable }: ImportBinding): boolean {
  if (variable.defs.length > 1 || isUsed(file, variable, [])) return false;

  const isAutomatic = file.comments.some(({ value }) => automaticPragma.test(value));
  const jsxFactories = isAutomatic ? [] : graph.compilerSettings(file.path).jsxFactories;
  const hasPragma = file.comments.some(({ value }) => classicPragma.test(value));
  if (isUsed(file, variable, hasPragma ? [...jsxFactories, "React"] : jsxFactories)) return false;

  return ![site.statement, node].some((each) => isExempted(file, each, exemptingDirective));
}

function keepLoading(file: JsFile, site: ImportSite, isWhollyUnused: boolean): Report {
  return {
    span: site.statement,
    key: site.specifier,
    message: `\`${site.specifier}\` acts when it loads, and the compiler would now drop this import.`,
    fix: (isWhollyUnused ? loadOnly(file, site) : undefined) ?? addLoad(file, site),
  };
}

// Names go one at a time, so that each can be suppressed or left out by itself.
function fixFor(
  file: JsFile,
  graph: ModuleGraph,
  site: ImportSite,
  binding: ImportBinding,
  need: ImportNeed | undefined,
  layout: Layout,
): Fix | undefined {
  if (need && !need.isLoadEnough) return undefined;
  if (site.bindings.length > 1) return removeBinding(file, site, binding, layout);

  return need
    ? loadOnly(file, site)
    : removeImport(file, site, layout, graph.compilerSettings(file.path).isAlwaysModule);
}

function messageFor({ variable }: ImportBinding, need: ImportNeed | undefined): string {
  const claim = `\`${variable.name}\` is imported but never used`;
  if (!need) return `${claim}.`;

  return need.isLoadEnough
    ? `${claim}; ${need.reason}, so a bare import stays.`
    : `${claim}; the import stays because ${need.reason}.`;
}
