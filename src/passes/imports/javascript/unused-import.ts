import { defineRule, type Report } from "../../../analysis/rule.ts";
import { isExempted } from "../../../languages/javascript/attached-comments.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import type { Layout } from "../../../languages/javascript/layout.ts";
import { type ModuleGraph, moduleGraph } from "../../../languages/javascript/modules/graph.ts";
import { isUsedAsValue } from "../../../languages/javascript/modules/import-facts.ts";
import {
  type ImportBinding,
  type ImportSite,
  importSites,
} from "../../../languages/javascript/modules/import-sites.ts";
import { isDeclarationFile } from "../../../languages/javascript/modules/paths.ts";
import { addLoad, loadOnly, removeBinding, removeImport } from "../../../languages/javascript/modules/remove-import.ts";
import { isUsed } from "../../../languages/javascript/usage.ts";

interface Context {
  file: JsFile;
  graph: ModuleGraph;
  sites: ImportSite[];
  layout(): Layout;
}

const exemptingDirective = /unused|@ts-(expect-error|ignore)/i;
const classicPragma = /@jsx(Runtime\s+classic|\s)/;
const compileTimeModule = /[./]macro(\.js)?$/;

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
    const sites = importSites(file);
    const context = { file, graph, sites, layout: () => formatting.layoutOf(file.path) };

    for (const site of sites) {
      if (site.bindings.length === 0 || compileTimeModule.test(site.specifier ?? "")) continue;

      const unused = site.bindings.filter((binding) => isUnused(context, site, binding));
      if (isAboutToStopLoading(context, site)) yield keepLoading(context, site, unused);
      else yield* reportUnused(context, site, unused);
    }
  },
});

function isUnused({ file, graph }: Context, { statement }: ImportSite, { node, variable }: ImportBinding): boolean {
  if (variable.defs.length > 1 || isUsed(file, variable, [])) return false;

  const hasPragma = file.comments.some(({ value }) => classicPragma.test(value));
  const isJsxFactory = isUsed(file, variable, [
    ...graph.compilerSettings(file.path).jsxFactories,
    ...(hasPragma ? ["React"] : []),
  ]);
  return !isJsxFactory && ![statement, node].some((each) => isExempted(file, each, exemptingDirective));
}

/** Once another fix has removed the last use of a value, TypeScript drops an import that it has kept until now. */
function isAboutToStopLoading(context: Context, site: ImportSite): boolean {
  const { file, graph, sites } = context;
  const { specifier } = site;
  if (specifier === undefined || site.isTypeOnly || loads(context, site) || !graph.loadedBefore(file.path, specifier))
    return false;

  const isLoadedOtherwise =
    sites.some((other) => other.specifier === specifier && loads(context, other)) ||
    file
      .nodes("ExportNamedDeclaration", "ExportAllDeclaration")
      .some(({ source, exportKind }) => source?.value === specifier && exportKind !== "type");
  const effect = isLoadedOtherwise ? null : graph.effectOfImport(file.path, specifier);
  return effect !== null && (effect.level === "evident" || effect.isOnlyLoader);
}

function keepLoading({ file }: Context, site: ImportSite, unused: ImportBinding[]): Report {
  const isWhollyUnused = unused.length === site.bindings.length;
  return {
    span: site.statement,
    key: site.specifier,
    message: `${site.specifier} acts when it loads, and the compiler would now drop this import`,
    fix: (isWhollyUnused ? loadOnly(file, site) : undefined) ?? addLoad(file, site),
  };
}

function* reportUnused(context: Context, site: ImportSite, unused: ImportBinding[]): Generator<Report> {
  if (unused.length === 0) return;

  const { file, graph, layout } = context;
  const need = unused.length === site.bindings.length ? needFor(context, site) : undefined;

  for (const binding of unused) {
    const { name } = binding.variable;
    const report = { span: binding.node, key: name, message: `\`${name}\` is imported but never used` };

    if (need && !need.isLoadEnough)
      yield { ...report, message: `${report.message}; the import stays because ${need.reason}` };
    else if (site.bindings.length > 1) yield { ...report, fix: removeBinding(file, site, binding, layout()) };
    else if (need)
      yield {
        ...report,
        message: `${report.message}; ${need.reason}, so a bare import is enough`,
        fix: loadOnly(file, site),
      };
    else yield { ...report, fix: removeImport(file, site, layout(), graph.compilerSettings(file.path).isAlwaysModule) };
  }
}

/** Why an import of which no name is used is still needed. */
function needFor(context: Context, site: ImportSite): { reason: string; isLoadEnough?: boolean } | undefined {
  const { file, graph, sites } = context;
  const { specifier } = site;
  if (specifier === undefined) return undefined;

  const isAugmentedHere = file
    .nodes("TSModuleDeclaration")
    .some(({ id }) => id.type === "Literal" && id.value === specifier);
  if (isAugmentedHere || (file.isTypeScript && graph.bringsTypes(file.path, specifier)))
    return { reason: `type declarations may depend on ${specifier}` };

  const isLoadedEarlier = sites
    .slice(0, sites.indexOf(site))
    .some(
      (other) => other.specifier === specifier && other.statement.type === site.statement.type && loads(context, other),
    );
  const effect = loads(context, site) && !isLoadedEarlier ? graph.effectOfImport(file.path, specifier) : null;
  if (!effect) return undefined;

  const isCertainlyLoaded =
    site.declaration !== site.statement || graph.compilerSettings(file.path).unusedImports === "loaded";
  return { reason: effect.reason, isLoadEnough: effect.level === "evident" && isCertainlyLoaded };
}

/** Whether the import may load its module at run time. */
function loads({ file, graph }: Context, { statement, isTypeOnly, bindings }: ImportSite): boolean {
  if (isTypeOnly || isDeclarationFile(file.path) || ("phase" in statement && statement.phase)) return false;
  if (!file.isTypeScript || statement.type === "VariableDeclaration" || bindings.length === 0) return true;

  return isUsedAsValue(file, statement) || graph.compilerSettings(file.path).unusedImports !== "dropped";
}
