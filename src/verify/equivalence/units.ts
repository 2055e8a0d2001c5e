import { type Code, descendants } from "../../languages/syntax/code.ts";
import { isFunction, namesIn, parametersOf } from "../../languages/syntax/kinds.ts";
import { outerDeclarations, usedNames, type View } from "../../languages/syntax/view.ts";
import type { Edit, EditedFile } from "../parsed-edit/edit.ts";

/** A declaration, or the statements of a file that declare nothing. */
export interface Unit {
  path: string;
  node: Code;
}

/** A declaration before and after an edit. It lacks a side if the edit adds or removes it. */
export interface UnitPair {
  name: string;
  label: string;
  before?: Unit;
  after?: Unit;
}

/**
 * The units that the edit changes, and the callers of those whose parameters it changes. A declaration that is now
 * imported is paired with the one that is imported.
 */
export function affectedUnits(edit: Edit): UnitPair[] {
  const pairs = edit.files.flatMap((file) => {
    const { path, before, after } = file;
    const topLevel = { name: "", label: `the top level of ${path}`, before: rootOf(before), after: rootOf(after) };
    return [topLevel, ...declarationPairs(edit, file)];
  });

  const reshaped = pairs.filter(changesParameters).map(({ name }) => name);
  const isCaller = ({ before }: UnitPair): boolean =>
    !!before && reshaped.some((name) => namesIn(before.node).has(name));
  return pairs.filter(
    (pair) =>
      pair.before?.node.form !== pair.after?.node.form || pair.before?.path !== pair.after?.path || isCaller(pair),
  );
}

export function changesParameters({ name, before, after }: UnitPair): boolean {
  return name !== "" && !!before && !!after && countParameters(before) !== countParameters(after);
}

function countParameters(unit: Unit | undefined): number {
  const fn = unit && descendants(unit.node, ({ type }) => /^(ClassBody|block)$/.test(type)).find(isFunction);
  return parametersOf(fn).length;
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
