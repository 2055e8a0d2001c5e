import { isWrittenToTeach } from "../../languages/comments/teaching-files.ts";
import { hasRules } from "../../languages/known-languages.ts";
import { descendants } from "../../languages/syntax/code.ts";
import { isFunction } from "../../languages/syntax/kinds.ts";
import { type Declaration, importedNames, outerDeclarations, type View } from "../../languages/syntax/view.ts";
import { countWord } from "../../languages/text/count-word.ts";
import type { PassName } from "../../passes/pass.ts";
import { purposeOf } from "../../verify/guards/logs.ts";
import { looksUnreferenced } from "../../verify/guards/shape.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import type { TaskItem } from "./task.ts";

/** What sweeping a file could yield in a pass. Undefined where the guards would let nothing through. */
export function kindOfSweep(pass: PassName, view: View, project: ProjectState): TaskItem["kind"] | undefined {
  const { file } = view;
  const isDead = (declaration: Declaration): boolean => {
    const { name, visibility } = declaration;
    if (!looksUnreferenced(view, declaration) || (visibility === "exported" && project.isPublic(file.path, name)))
      return false;
    return visibility === "file" || project.usersOf(file.path, name).length === 0;
  };

  switch (pass) {
    case "comments":
      return view.comments.length > 0 && !isWrittenToTeach(file.path) ? "shape" : undefined;
    case "debug":
      return hasDebris(view) && !isWrittenToTeach(file.path) ? "shape" : undefined;
    case "imports":
      return hasUnusedName(view) ? (hasRules(file.path) ? "rewrite" : "shape") : undefined;
    case "dead-code":
      return outerDeclarations(view).some(isDead) ? "shape" : undefined;
    default:
      return descendants(view.root).some(isFunction) ? "rewrite" : undefined;
  }
}

function hasDebris(view: View): boolean {
  const { statements, isEffectFreeLog, comments, file } = view;
  const mayBeCode = /[;{}]\s*$|\w\(|\w *=/m;
  return (
    statements.some((each) => isEffectFreeLog(each) && !purposeOf(view, each)) ||
    comments.some(({ start, end }) => mayBeCode.test(file.text.slice(start, end)))
  );
}

function hasUnusedName(view: View): boolean {
  const { file, traits, declarations } = view;
  const mayHaveUnusedImport = traits.importsOnlyBindNames === true && !traits.refusesUnusedNames;
  const hasUnusedImport = mayHaveUnusedImport && importedNames(view).some((name) => countWord(file.text, name) === 1);
  return (
    hasUnusedImport || declarations.some((each) => each.isLocal && looksUnreferenced(view, { ...each, isInert: true }))
  );
}
