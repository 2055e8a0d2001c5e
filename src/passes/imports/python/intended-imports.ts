import { onlyNarratesImport } from "../../../languages/comments/protected.ts";
import { commentsAbove, commentsOn } from "../../../languages/python/comments/attached-comments.ts";
import type { PyFile } from "../../../languages/python/language.ts";
import { isPackageInit, stemOf } from "../../../languages/python/modules/module-paths.ts";
import { isStandardModule } from "../../../languages/python/modules/standard-library.ts";
import { type ImportedName, importsOf, isGuarded } from "../../../languages/python/scopes/imports.ts";
import type { Variable } from "../../../languages/python/scopes/scope-tree.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import {
  calledName,
  isBareString,
  onlyChild,
  statementOf,
  stringValue,
} from "../../../languages/python/syntax/syntax.ts";
import { lineStart } from "../../../languages/source/lines.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { textOf } from "../../../languages/source/span.ts";
import { fieldOf, namedChildren, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { anyOf } from "../../../utils/any-of.ts";
import { nameSet } from "../../../utils/name-set.ts";

const silencesUnused = anyOf(
  {
    flake8: /noqa(?!:)|noqa:.*\bF401/,
    pylint: /unused-?import|W0611/,
    otherTools: /nopycln|autoflake|UnresolvedReferences|pyflakes/,
  },
  "i",
);
const silencesFile =
  /^\s*((flake8|ruff): *noqa(?!:)|(flake8|ruff): *noqa:.*F401|pylint:.*(unused-import|W0611)|pyright:.*UnusedImport)/i;
const statesPurpose =
  /side.?effect|regist|re-?export|\bexpose|compat|backward|monkey|\bpatch|\benabl|\bactivat|\bensure|\btrigger|\bavailab|\bneeded|public api|\bkeep|\bkept/i;
const shim = /compat|shim|prelude|^_*(api|exports?|imports|all|six|deps|backports?)$/;
/** Modules whose names a framework or tool looks through. */
const scanned =
  /settings|^(conf|config|celeryconfig|gunicorn.*|[aw]sgi|urls|tasks|fabfile|noxfile|hubconf|locustfile|dodo)$/;
const entryNames = nameSet("app application celery handler lambda_handler main cli urlpatterns server");

/** Whether the way that an import is written, marked or placed says that it is meant to be there. */
export function looksIntended(file: PyFile, imported: ImportedName): boolean {
  const name = textOf(file, imported.local);
  const isAliasedToItself = imported.hasAlias && name === (imported.member ?? imported.module);
  const isMarkedUnused = imported.hasAlias && /^_+$|^_*(unused|dummy)/.test(name);
  if (isAliasedToItself || isMarkedUnused || /^__\w+__$/.test(name) || isGuarded(imported.statement)) return true;

  const comments = [...headingOf(file, imported.statement), ...commentsOn(file, imported.statement)];
  return (
    comments.some(
      ({ value }) => silencesUnused.test(value) || (statesPurpose.test(value) && !onlyNarratesImport(value)),
    ) ||
    file.comments.some(
      (comment) => silencesFile.test(comment.value) && lineStart(file.text, comment.start) === comment.start,
    )
  );
}

/** Whether the module exists to hand on what it imports. */
export const isFacade = perFile((file: PyFile) => {
  if (scopesOf(file).module.variables.has("__all__")) return false;

  const assigns = (statement: SyntaxNode): boolean =>
    onlyChild(statement)?.type === "assignment" && !file.text.startsWith("__", statement.start);
  const onlyWarns = file.nodes("call").every((call) => /^(warn|format)/.test(calledName(file, call)));
  const definesNothing = file.nodes("function_definition", "class_definition").length === 0;
  return shim.test(stemOf(file.path)) || (definesNothing && onlyWarns && !namedChildren(file.root).some(assigns));
});

/** Whether a module-level name may be picked up by convention, with no trace in the repository. */
export function isOnDisplay(file: PyFile, imported: ImportedName, { name, bindings }: Variable): boolean {
  const isChosenByPlatform = new Set(bindings.map(({ node }) => statementOf(node).parent)).size > 1;
  if (isChosenByPlatform || /\b(moved|renamed) to\b|deprecated/i.test(moduleDocstring(file))) return true;

  // No framework looks for `Path` or `timedelta` in a module, but one may look for `DEBUG`.
  const isStandardName = isStandardModule(imported.module) && !imported.hasAlias && /[a-z]/.test(name);
  const isScanned = !isStandardName && (file.path.split("/").includes("settings") || scanned.test(stemOf(file.path)));
  return (
    isPackageInit(file.path) || isScanned || entryNames.has(name) || usesScanningLibrary(file) || computesAll(file)
  );
}

/** What nobody imports in order to hand it on. */
export function isPlumbing({ module, member }: ImportedName): boolean {
  return isStandardModule(module) && (member === undefined || module === "typing");
}

function moduleDocstring(file: PyFile): string {
  const [first] = namedChildren(file.root);
  return first && isBareString(first) ? textOf(file, first) : "";
}

const usesScanningLibrary = perFile((file: PyFile) =>
  importsOf(file).some(({ module }) => /^(_?pytest|behave|ply\b)/.test(module)),
);

const computesAll = perFile((file: PyFile) => {
  const variable = scopesOf(file).module.variables.get("__all__");
  const isLiteral = (node: SyntaxNode | undefined): boolean =>
    node !== undefined &&
    ["list", "tuple", "expression_list"].includes(node.type) &&
    namedChildren(node).every((item) => stringValue(file, item) !== undefined);

  const places = [...(variable?.bindings.map(({ node }) => node) ?? []), ...(variable?.references ?? [])];
  return places.some((node) => !isLiteral(fieldOf(onlyChild(statementOf(node)) ?? node, "right")));
});

// A comment above a run of imports speaks of them all.
function headingOf(file: PyFile, statement: SyntaxNode): PyFile["comments"] {
  const above = commentsAbove(file, statement.start);
  const previous = statement.parent?.children.findLast(
    (each) => each.end <= statement.start && each.type !== "comment",
  );
  const continuesRun =
    previous?.type.includes("import") && !/\n\s*\n/.test(file.text.slice(previous.end, statement.start));
  return above.length === 0 && previous && continuesRun ? headingOf(file, previous) : above;
}
