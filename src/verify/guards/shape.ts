import { contains, type Span, textOf } from "../../languages/source/span.ts";
import { ancestors, type Code, descendants, tokensOf } from "../../languages/syntax/code.ts";
import { changesCode } from "../../languages/syntax/diff-code.ts";
import { isFunction, isName, isStatement, namesIn } from "../../languages/syntax/kinds.ts";
import { mayAct } from "../../languages/syntax/roles.ts";
import {
  countName,
  type Declaration,
  importedNames,
  namesOfImport,
  usedNames,
  type View,
} from "../../languages/syntax/view.ts";
import { countWord } from "../../languages/text/count-word.ts";
import { surplus } from "../../utils/tally.ts";
import type { Edit, EditedFile } from "../parsed-edit/edit.ts";
import { commentTextIn } from "./comments.ts";

/** What an edit is confined to, together with whatever that orphans. */
export type Shape = "comments" | "logs" | "declarations";

const readsVariablesByName = /^(locals|vars|eval|exec)$/;

export function shapeOf(edit: Edit): Shape | undefined {
  const { files } = edit;
  if (files.some(({ isNew, isDeleted }) => isNew || isDeleted)) return undefined;
  if (!files.some(changesCode)) return "comments";
  if (files.some(addsAnything)) return undefined;

  const deletions = files.flatMap((file) => file.removed.map((node) => ({ file, node })));
  const logs = deletions.filter(({ file, node }) => isStatement(node) && file.before.isEffectFreeLog(node));
  const others = deletions.filter((deletion) => !logs.includes(deletion));
  if (!others.every(({ file, node }) => isUnreferenced(edit, file, node))) return undefined;
  if (logs.length === 0) return "declarations";

  const namesInLogs = namesIn(...logs.map(({ node }) => node));
  const onlyOrphans = others.every(({ file, node }) => isOrphanOf(namesInLogs, file, node));
  return onlyOrphans ? "logs" : undefined;
}

/** Whether it only deletes variables that nothing reads, and whose values are worked out by reading alone. */
export function onlyDropsUnreadVariables({ files }: Edit): boolean {
  const isUnread = (file: EditedFile, node: Code): boolean => {
    const name = descendants(node).find(isName)?.form ?? "";
    const isDeclared = file.before.declarations.some(
      (each) => each.name === name && each.visibility === "file" && file.removed.includes(each.node),
    );
    const mayBeRead = [...namesIn(scopeOf(node))].some((each) => readsVariablesByName.test(each));
    return (
      isStatement(node) &&
      isDeclared &&
      !mayBeRead &&
      !descendants(node).some(mayAct) &&
      !isStillNamed(file, node, name)
    );
  };
  return files.every((file) => file.added.length === 0 && file.removed.every((node) => isUnread(file, node)));
}

/** Whether a declaration could be deleted with the evidence `shape`, as far as its own file shows. */
export function looksUnreferenced(view: View, { name, node, isInert, visibility }: Declaration): boolean {
  if (!isInert || visibility === "public") return false;

  const scope = scopeOf(node);
  const mentionsIn = (span: Span): number => countWord(textOf(view.file, span), name);
  // A doc comment often starts with the name.
  const comments = view.comments.filter((comment) => contains(scope, comment) && !contains(node, comment));
  return mentionsIn(scope) === [node, ...comments].reduce((sum, span) => sum + mentionsIn(span), 0);
}

function addsAnything({ before, after, added }: EditedFile): boolean {
  return added.length > 0 || surplus(commentTextIn(after), commentTextIn(before)).length > 0;
}

function isOrphanOf(names: Set<string>, { before }: EditedFile, node: Code): boolean {
  const declared = before.declarations.filter((declaration) => declaration.node === node);
  return declared.every(({ name }) => names.has(name));
}

function isUnreferenced(edit: Edit, file: EditedFile, node: Code): boolean {
  if ([node, ...ancestors(node)].some(file.before.isImport)) return isOrphanedImport(file);

  const declared = file.before.declarations.filter((declaration) => declaration.node === node);
  return declared.length > 0 && declared.every((declaration) => isDead(edit, file, declaration));
}

// Where there are rules, they remove orphaned imports, since they know which modules do something when loaded.
function isOrphanedImport({ before, after }: EditedFile): boolean {
  const lost = surplus(importedNames(before), importedNames(after));
  const modulesOf = (view: View): string[] => view.imports().map(({ module }) => module);
  const modules = surplus(modulesOf(before), modulesOf(after));
  const onlyBindsNames =
    before.traits.importsOnlyBindNames === true && !modules.some((module) => /^[_.] |[*{,]/.test(module));

  const used = usedNames(after);
  const isUsed = (name: string): boolean =>
    before.traits.refusesUnusedNames ? used.has(name) : countName(after, after.file.text, name) > 0;

  // Where every import must be in use, one whose names the old code lacks goes by a name that is not known.
  const usedBefore = usedNames(before);
  const isNameKnown = (module: string): boolean =>
    !before.traits.refusesUnusedNames || namesOfImport(before, module).some((name) => usedBefore.has(name));
  return onlyBindsNames && modules.every(isNameKnown) && lost.length > 0 && !lost.some(isUsed);
}

function isDead({ project }: Edit, file: EditedFile, declaration: Declaration): boolean {
  const { name, node, path, isInert, visibility } = declaration;
  if (!isInert || visibility === "public") return false;

  if (isStillNamed(file, node, name)) return false;

  if (visibility === "file") return true;
  return !(visibility === "exported" && project.isPublic(path, name)) && project.usersOf(path, name).length === 0;
}

function isStillNamed({ after, entered }: EditedFile, declaration: Code, name: string): boolean {
  const scope = scopeOf(declaration);
  const scopeAfter = entered.find(([old]) => old === scope)?.[1] ?? after.root;
  return tokensOf(scopeAfter).some(({ form }) => countName(after, form, name) > 0);
}

function scopeOf(node: Code): Code {
  return ancestors(node).find((each) => isFunction(each) || !each.parent) ?? node;
}
