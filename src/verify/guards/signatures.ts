import { descendants, isToken } from "../../languages/syntax/code.ts";
import { changesCode } from "../../languages/syntax/diff-code.ts";
import { isImplementation } from "../../languages/syntax/roles.ts";
import { type Declaration, outerDeclarations } from "../../languages/syntax/view.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import { removedDeclarations } from "./names.ts";

export function keepsSignatures(edit: Edit): string | undefined {
  return firstOf(edit.files.filter(changesCode), (file) => {
    const signaturesAfter = new Set(outerDeclarations(file.after).map(signatureOf));
    const isSameAfter = (declaration: Declaration): boolean =>
      signaturesAfter.has(signatureOf(declaration)) || isPassedOn(edit, file, declaration);

    const removed = removedDeclarations(file);
    const remaining = new Set(outerDeclarations(file.after).map(({ key }) => key));
    const affected = outerDeclarations(file.before).filter((each) => removed.includes(each) || remaining.has(each.key));

    return (
      firstOf(affected, (each) => (isSameAfter(each) ? undefined : whoDependsOn(edit, each))) ??
      checkExports(edit, file)
    );
  });
}

/** What callers depend on: a declaration without its bodies and computed values. */
function signatureOf({ key, node }: Declaration): string {
  const tokens = descendants(node, isImplementation).filter(isToken);
  const words = tokens.map(({ form }) => form).filter((form) => !/^(export|[;,])$/.test(form));
  return `${key}: ${words.join(" ")}`;
}

/** The file now imports the same declaration from elsewhere, and still offers it. */
function isPassedOn({ project }: Edit, { path, before, after }: EditedFile, declaration: Declaration): boolean {
  const { name, owner } = declaration;
  const wasOffered = before.exports().includes(name);
  if (owner || (wasOffered && !after.exports().includes(name))) return false;

  const moved = project.definitionOf(path, name);
  return moved !== undefined && moved.path !== path && signatureOf(moved) === signatureOf(declaration);
}

function whoDependsOn(edit: Edit, declaration: Declaration): string | undefined {
  const { name, path, visibility, owner } = declaration;
  if (visibility === "file" || (visibility === "exported" && owner?.visibility === "file")) return undefined;

  const subject = `${excerpt(declaration.key)} in ${path}`;
  if (edit.project.isOffered(declaration)) return `it removes or changes the signature of ${subject}, which is public`;

  const isConstructor = name === "constructor" || name === "__init__";
  const user = outsideUser(edit, path, isConstructor && owner ? owner.name : name);
  return user && `it removes or changes the signature of ${subject}, which ${user} uses`;
}

function checkExports(edit: Edit, { path, before, after, isNew }: EditedFile): string | undefined {
  if (!before.traits.listsExports || isNew) return undefined;

  const remaining = new Set(after.exports());
  const lost = before.exports().filter((name) => !remaining.has(name));
  return firstOf(lost, (name) => {
    const user = edit.project.isPublic(path, name) ? "code outside the repository" : outsideUser(edit, path, name);
    return user && `it removes the export ${excerpt(name)} of ${path}, which ${user} may use`;
  });
}

function outsideUser({ files, project }: Edit, path: string, name: string): string | undefined {
  const edited = new Set(files.map((file) => file.path));
  return project.usersOf(path, name).find((user) => !edited.has(user));
}
