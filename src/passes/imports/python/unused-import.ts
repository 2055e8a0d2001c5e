import { defineRule, type Report } from "../../../analysis/rule.ts";
import type { QueriesOf } from "../../../languages/project-index.ts";
import { removeImport } from "../../../languages/python/edits/remove-import.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { mayBeMissing } from "../../../languages/python/modules/external-modules.ts";
import { importGraph } from "../../../languages/python/modules/import-graph.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import {
  fullName,
  type ImportedName,
  type ImportTarget,
  importAt,
  importsOf,
  isForTypeChecker,
} from "../../../languages/python/scopes/imports.ts";
import { quotedNames } from "../../../languages/python/scopes/quoted-names.ts";
import { exposesLocals, reflectionIn } from "../../../languages/python/scopes/reflection.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { isStub, nextStatement } from "../../../languages/python/syntax/syntax.ts";
import { toolSettings } from "../../../languages/python/tool-settings.ts";
import { relyingOn } from "../../../languages/source/edits.ts";
import { isFacade, isOnDisplay, isPlumbing, looksIntended } from "./intended-imports.ts";

const uses = { usage: moduleUsage, graph: importGraph, settings: toolSettings };
type Project = QueriesOf<typeof uses>;

export const unusedImport = defineRule({
  id: "unused-import",
  language: python,
  uses,
  severity: "warning",
  description: "An imported name that nothing uses, or the same import a second time.",
  example: {
    path: "shop/tags.py",
    before: "import os\nimport re\n\nTAG = re.compile(r'#\\w+')\n",
    after: "import re\n\nTAG = re.compile(r'#\\w+')\n",
  },
  safety: [
    "Quoted types, type comments, doctests and `__all__` are uses, and so is another file that imports or patches the name here.",
    "A file that uses `eval`, `globals()` or its own module object keeps its imports.",
    "Re-exports stay: `x as x`, packages' `__init__.py`, compatibility and settings modules, and what a star import passes on.",
    "An import under `try`, with `noqa`, or with a comment that gives its purpose stays.",
    "Loading the module must do nothing: project modules are analysed, other modules must be known for it.",
  ],
  commit: {
    subject: "remove unused imports",
    why: "Nothing uses these names, and loading their modules does nothing.",
  },
  removesOrphans: true,

  *check(file, project) {
    if (isStub(file)) return;

    for (const imported of importsOf(file)) {
      const variable = scopesOf(file).variableOf(imported.local);
      if (!variable || variable.scope.kind === "class") continue;

      const original = earlierTwin(file, imported, variable);
      if ((!original && variable.references.length > 0) || looksIntended(file, imported)) continue;

      if (original) yield reportRepeat(file, imported, original);
      else if (!mayBeUsed(file, imported, variable, project)) yield reportUnused(file, imported, variable, project);
    }
  },
});

function earlierTwin(file: PyFile, imported: ImportedName, variable: Variable): ImportedName | undefined {
  const twins = variable.bindings.map(({ node }) => importAt(file, node));
  const [first] = twins;
  if (!first || first === imported || first.statement.parent !== imported.statement.parent) return undefined;

  // A star import between the two may bind the name as well.
  const areAlike = twins.every(
    (twin) =>
      twin &&
      fullName(twin) === fullName(imported) &&
      twin.hasAlias === imported.hasAlias &&
      twin.member === imported.member,
  );
  return areAlike && !importsOf(file).some(({ member }) => member === "*") ? first : undefined;
}

function mayBeUsed(file: PyFile, imported: ImportedName, variable: Variable, project: Project): boolean {
  const { name, scope } = variable;
  if (quotedNames(file).has(name) || project.settings.ignores(file.path, "F401")) return true;
  if (scope.kind !== "module") return exposesLocals(file, scope.node);
  if (reflectionIn(file).readsGlobals || isFacade(file)) return true;

  const importedFunctions = importsOf(file).flatMap(({ member }) => member ?? []);
  if (project.usage.readsCallerFrame(importedFunctions)) return true;

  const reach = project.usage.reachOf(file.path, name);
  return reach === "named" || (!isPlumbing(imported) && (reach === "exposed" || isOnDisplay(file, imported, variable)));
}

function reportRepeat(file: PyFile, imported: ImportedName, original: ImportedName): Report {
  const fix = removeImport(file, imported);
  return {
    span: imported.item,
    key: `again ${fullName(imported)}`,
    message: `\`${fullName(imported)}\` is already imported.`,
    fix: relyingOn(fix, [original.item]),
  };
}

function reportUnused(file: PyFile, imported: ImportedName, variable: Variable, project: Project): Report {
  const reason = isForTypeChecker(file, imported.statement) ? null : reasonToKeep(file, imported, variable, project);
  return {
    span: imported.item,
    key: variable.name,
    message: `\`${variable.name}\` is imported and never used${reason ? `, but ${reason}` : ""}.`,
    fix: reason ? undefined : removeImport(file, imported),
  };
}

function reasonToKeep(file: PyFile, imported: ImportedName, variable: Variable, { graph }: Project): string | null {
  const { statement } = imported;
  const latest = nextStatement(statement) ?? statement;
  const staying = importsOf(file)
    .filter((each) => each.statement.start <= latest.start)
    .filter((each) => each.statement.parent === file.root || each.statement.parent === statement.parent)
    .filter((each) => (scopesOf(file).variableOf(each.local)?.references.length ?? 0) > 0);

  const mayTestTheImport =
    variable.scope.kind === "function" &&
    mayBeMissing(imported.module) &&
    !staying.some(({ module }) => module === imported.module) &&
    graph.isExternal(file.path, targetOf(imported));
  if (mayTestTheImport) return "the function may be there to see the import fail";
  return graph.reasonToKeep(file.path, targetOf(imported), staying.map(targetOf));
}

function targetOf({ module, member }: ImportedName): ImportTarget {
  return member ? { module, member } : { module };
}
