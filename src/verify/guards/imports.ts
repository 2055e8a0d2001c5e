import { posix } from "node:path";
import { hasRules, supportOf } from "../../languages/known-languages.ts";
import { isImportForEffect } from "../../languages/syntax/roles.ts";
import type { Import } from "../../languages/syntax/view.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import type { ProjectState } from "../parsed-edit/project-state.ts";

const maxFilesInCycleSearch = 300;

export function importsOnlyWhatExists(edit: Edit): string | undefined {
  const { files, project } = edit;
  const editedPaths = new Set(files.map(({ path }) => path));

  return firstOf(files, (file) => {
    const known = new Set(file.before.imports().flatMap(spellingsOf));

    return firstOf(file.after.imports(), (imported) => {
      const isNew = spellingsOf(imported).some((spelling) => !known.has(spelling));
      if (isNew) return checkNewImport(edit, file, imported, !known.has(imported.module));

      const isAffected = files.length > 1 && project.resolve(file.path, imported).some((path) => editedPaths.has(path));
      return isAffected ? missingMember(project, file.path, imported) : undefined;
    });
  });
}

/** No import goes that is there for its effect, and no file that another still imports. */
export function keepsImports({ files, project }: Edit): string | undefined {
  return firstOf(files, ({ path, before, removed, isDeleted }) => {
    if (removed.some(isImportForEffect)) return `it removes an import in ${path} that is there for its effect`;
    if (!isDeleted) return undefined;

    const user = project.usersOf(path, posix.parse(path).name)[0];
    const mayBeLoadedByName = !hasRules(path) || before.exports().length === 0 || /\b(index|__init__)\./.test(path);
    return user || mayBeLoadedByName ? `it deletes ${path}, which ${user ?? "other code"} may still use` : undefined;
  });
}

function spellingsOf({ module, members }: Import): string[] {
  return [module, ...members.map((member) => `${module}\0${member}`)];
}

function checkNewImport(
  { files, project }: Edit,
  file: EditedFile,
  imported: Import,
  isNewModule: boolean,
): string | undefined {
  const { path } = file;
  const quoted = excerpt(imported.module);
  const targets = hasRules(path) ? project.resolve(path, imported) : [];

  if (targets.length === 0) {
    const taken = new Set(files.flatMap(({ before }) => before.imports().flatMap(spellingsOf)));
    if (imported.module.startsWith(".")) return `the import of ${quoted} in ${path} does not resolve`;
    return spellingsOf(imported).every((each) => taken.has(each)) ? undefined : `it adds a dependency on ${quoted}`;
  }

  const problem = isNewModule ? firstOf(targets, (target) => problemWithTarget(project, path, target)) : undefined;
  return problem ? `the new import of ${quoted} in ${path} ${problem}` : missingMember(project, path, imported);
}

function problemWithTarget(project: ProjectState, path: string, target: string): string | undefined {
  if (project.file(target)?.role === "test") return "makes source depend on a test";
  if (project.packageOf(path) !== project.packageOf(target)) return "reaches into another package";
  return leadsTo(project, target, path) ? "makes an import cycle" : undefined;
}

function missingMember(project: ProjectState, path: string, imported: Import): string | undefined {
  const missing = imported.members.find((member) => {
    const views = project.resolve(path, { ...imported, members: [member] }).map((target) => project.view(target));
    const isSubmodule = views.some(
      (view) => view && supportOf(view.file.path)?.modules?.isSubmodule(view.file.path, member),
    );
    return (
      !isSubmodule && !views.some((view) => !view || view.exports().some((name) => name === member || name === "*"))
    );
  });
  return missing && `${path} imports ${excerpt(missing)}, which ${excerpt(imported.module)} does not export`;
}

function leadsTo(project: ProjectState, start: string, goal: string): boolean {
  const reached = new Set([start]);
  for (const path of reached) {
    if (path === goal) return true;
    if (reached.size > maxFilesInCycleSearch) return false;

    for (const imported of project.view(path)?.imports() ?? []) {
      for (const target of project.resolve(path, imported)) reached.add(target);
    }
  }
  return false;
}
