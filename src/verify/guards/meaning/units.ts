import type { Edit, EditedFile } from "../edit.ts";
import { usedNames } from "../names.ts";
import { outerDeclarations, type View } from "../view.ts";
import type { Unit } from "./expand.ts";

/** A declaration before and after an edit. It lacks a side if the edit adds or removes it. */
export interface UnitPair {
  name: string;
  label: string;
  before?: Unit;
  after?: Unit;
}

/** The units that the edit changes. A declaration that is now imported is paired with the one that is imported. */
export function changedUnits(edit: Edit): UnitPair[] {
  return edit.files.flatMap((file) => {
    const { path, before, after } = file;
    const topLevel = { name: "", label: `the top level of ${path}`, before: rootOf(before), after: rootOf(after) };
    const pairs = [topLevel, ...declarationPairs(edit, file)];
    return pairs.filter((pair) => pair.before?.node.form !== pair.after?.node.form);
  });
}

function rootOf({ file, root }: View): Unit {
  return { path: file.path, node: root };
}

function declarationPairs({ project }: Edit, { path, before, after }: EditedFile): UnitPair[] {
  const [olds, news] = [outerDeclarations(before), outerDeclarations(after)];
  const unpaired = new Set(news);
  const used = usedNames(after);

  const pairs = olds.map((old) => {
    const namesakes = [...unpaired].filter(({ key }) => key === old.key);
    const own = namesakes.find(({ node }) => node.form === old.node.form) ?? namesakes[0];
    if (own) unpaired.delete(own);

    const isImported = !own && !old.owner && (used.has(old.name) || after.exports().includes(old.name));
    return {
      before: old,
      after: isImported ? project.definitionOf(path, old.name) : own,
      name: old.name,
      key: old.key,
    };
  });

  return [...pairs, ...[...unpaired].map((added) => ({ after: added, name: added.name, key: added.key }))].map(
    ({ key, ...pair }) => ({ ...pair, label: `\`${key}\` in ${path}` }),
  );
}
