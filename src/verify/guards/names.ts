import { hasRules } from "../../languages/known-languages.ts";
import { type Code, descendants } from "../../languages/syntax/code.ts";
import { isMemberName } from "../../languages/syntax/kinds.ts";
import { type Declaration, importedNames, outerDeclarations, usedNames } from "../../languages/syntax/view.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";

export function leavesNoUnresolvedName({ files }: Edit): string | undefined {
  return firstOf(files, (file) => {
    const name = file.removed.length + file.added.length > 0 ? unresolvedName(file, files) : undefined;
    return name && `it leaves ${excerpt(name)} in ${file.path} without a declaration`;
  });
}

/** Some languages do not compile with one. */
export function leavesNoUnusedImport({ files }: Edit): string | undefined {
  return firstOf(files, ({ path, before, after }) => {
    if (!after.traits.refusesUnusedNames) return undefined;

    const [usedBefore, usedAfter] = [usedNames(before), usedNames(after)];
    const unused = importedNames(after).find((name) => usedBefore.has(name) && !usedAfter.has(name));
    return unused && `it leaves the import ${excerpt(unused)} in ${path} unused`;
  });
}

/** The outermost declarations that the edit takes out of a file. */
export function removedDeclarations({ before, after }: EditedFile): Declaration[] {
  const remaining = new Set(outerDeclarations(after).map(({ key }) => key));
  return outerDeclarations(before).filter(
    ({ key, owner }) => !remaining.has(key) && (!owner || remaining.has(owner.key)),
  );
}

function unresolvedName(file: EditedFile, files: EditedFile[]): string | undefined {
  const { before, after } = file;
  const declaredAfter = new Set(files.flatMap((each) => each.after.declarations.map(({ name }) => name)));
  const gone = removedDeclarations(file).filter(({ name }) => !declaredAfter.has(name));

  if (!hasRules(file.path)) {
    const used = usedNames(after);
    const imported = new Set(importedNames(after));
    const lostImports = importedNames(before).filter((name) => !imported.has(name));
    return [...gone.map(({ name }) => name), ...lostImports].find((name) => used.has(name));
  }

  // Moved code brings along the globals that it used; a name that its file once declared is no global.
  const globals = new Set([before, ...files.map((each) => each.before)].flatMap((view) => view.unboundNames()));
  const unbound = after.unboundNames().find((name) => !globals.has(name) && name !== "undefined" && !isCommonJs(name));
  const members = new Set(
    descendants(after.root)
      .filter(isMemberName)
      .map((node: Code) => node.form),
  );
  return unbound ?? gone.find(({ name, owner }) => owner && members.has(name))?.name;
}

function isCommonJs(name: string): boolean {
  return name === "require" || name === "module" || name === "exports";
}
