import { hasRules } from "../../languages/known-languages.ts";
import { contains, textOf } from "../../languages/source/span.ts";
import { type Code, childAt, descendants, namedIn, tokensOf } from "../../languages/syntax/code.ts";
import { isFunction, isLiteral, isName } from "../../languages/syntax/kinds.ts";
import { surplus } from "../../utils/tally.ts";
import { type Edit, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import { Comparison } from "./compare.ts";
import type { Moving } from "./outer-names.ts";
import { affectedUnits, changesParameters, type UnitPair } from "./units.ts";

/** Whether a piece of the code before an edit can never run, such as the arm that a constant argument rules out. */
export type NeverRuns = (path: string, node: Code) => boolean;

/**
 * A rewrite moves code; it does not change what the code does. So on every path, each declaration that remains must
 * make the same calls and writes with the same values, and end in the same way. Gives the reason if one does not.
 */
export function keepsMeaning(edit: Edit): string | NeverRuns {
  const units = affectedUnits(edit);
  const problem = changeInPlace(edit) ?? firstOf(units, (unit) => unusedDeclaration(edit, unit, units));
  if (problem) return problem;
  if (!edit.files.every(({ path }) => hasRules(path))) return changedVocabulary(edit) ?? (() => false);

  const layers = units.filter((unit) => !unit.before || !unit.after || changesParameters(unit));
  const comparison = new Comparison(edit, movingIn(edit, units, layers));
  const compare = ({ label, before, after }: UnitPair): string | undefined => {
    const difference = before && after && comparison.differenceOf(before, after);
    return difference && `it changes what ${label} does: ${difference}`;
  };

  // A function whose parameters change is compared where it is called, with its arguments.
  const wasCalled = ({ before }: UnitPair): boolean => {
    const body = before && childAt(descendants(before.node).find(isFunction), "body");
    return !!before && !!body && comparison.hasVisited(before.path, body);
  };
  const isInLayer = (path: string, node: Code): boolean =>
    layers.some(({ before }) => before?.path === path && contains(before.node, node));

  return (
    firstOf(units, (unit) => (layers.includes(unit) ? undefined : compare(unit))) ??
    firstOf(layers, (unit) => (wasCalled(unit) ? undefined : compare(unit))) ??
    ((path, node) =>
      comparison.isComplete &&
      isInLayer(path, node) &&
      !descendants(node).some((part) => comparison.hasVisited(path, part)))
  );
}

function movingIn({ files }: Edit, units: UnitPair[], layers: UnitPair[]): Moving {
  const [lost = [], gained = []] = (["removed", "added"] as const).map((side) =>
    files.flatMap((file) => file[side].flatMap(tokensOf).filter(isName)).map(({ form }) => form),
  );
  const relocated = units.filter(({ before, after }) => before?.path !== after?.path);
  const layerNames = [...layers, ...relocated].map(({ name }) => name);
  return {
    names: new Set([...layerNames, ...surplus(lost, gained), ...surplus(gained, lost)]),
    layers: new Set(layerNames),
  };
}

/** Other languages are not run. There, no literal or operator may be new to the files, or vanish from them. */
function changedVocabulary({ pass, files }: Edit): string | undefined {
  const [before = [], after = []] = (["before", "after"] as const).map((side) => {
    const tokens = files.flatMap((file) => descendants(file[side].root, file[side].isImport));
    return [...new Set(tokens.filter((token) => isLiteral(token) || isOperator(token)).map(({ form }) => form))];
  });
  const isWork = (form: string): boolean => !/^(:?=|[.:"']|->|::)$/.test(form);

  const gained = surplus(after, before).find(isWork);
  const lost = pass === "over-engineering" ? undefined : surplus(before, after).find(isWork);
  const change = gained ? `gains ${excerpt(gained)}` : lost && `loses ${excerpt(lost)}`;
  return change && `it changes what the code does: it ${change}`;
}

// Whatever a declaration does is accounted for where it is used, so one without uses would escape the comparison.
function unusedDeclaration(
  { files }: Edit,
  { name, label, before, after }: UnitPair,
  units: UnitPair[],
): string | undefined {
  const unit = before && after ? undefined : (before ?? after);
  const isPartOfAnother = (other: UnitPair): boolean => {
    const whole = other.before && other.after ? undefined : (other.before ?? other.after);
    return (
      !!unit &&
      whole !== unit &&
      whole?.path === unit.path &&
      !!other.before === !!before &&
      contains(whole.node, unit.node)
    );
  };
  if (!unit || name === "default" || units.some(isPartOfAnother)) return undefined;

  const side = before ? "before" : "after";
  const mentionsIn = (root: Code): Code[] => descendants(root).filter((node) => isName(node) && node.form === name);
  if (files.flatMap((file) => mentionsIn(file[side].root)).length > mentionsIn(unit.node).length) return undefined;

  return before
    ? `it removes ${label}, which may be used in a way that cannot be seen`
    : `it adds ${label}, which nothing uses`;
}

/** Swapped operands, arguments or statements, and one literal or operator put in another's place. */
function changeInPlace({ files }: Edit): string | undefined {
  return firstOf(files, ({ path, before, entered }) =>
    firstOf(entered, ([old, now]) => {
      const problem = isReordered(old, now)
        ? "reorders"
        : hasTokenSwapped(old, now) && "changes a literal or operator in";
      return problem ? `it ${problem} ${excerpt(textOf(before.file, old))} in ${path}` : undefined;
    }),
  );
}

function isReordered(old: Code, now: Code): boolean {
  const [olds, news] = [namedIn(old).map(({ form }) => form), namedIn(now).map(({ form }) => form)];
  const inBoth = (these: string[], those: string[]): string[] => {
    const others = new Set(those);
    return [...new Set(these.filter((form) => others.has(form)))];
  };

  const order = inBoth(news, olds);
  return !/import|export/i.test(old.type) && inBoth(olds, news).some((form, index) => form !== order[index]);
}

function hasTokenSwapped(old: Code, now: Code): boolean {
  if (old.children.length !== now.children.length || /import/i.test(old.type)) return false;

  const changed = old.children.flatMap((child, index) => {
    const other = now.children[index];
    return other && other.form !== child.form ? [[child, other]] : [];
  });
  return changed.length === 1 && changed.some((pair) => pair.every(isLiteral) || pair.every(isOperator));
}

function isOperator({ isNamed, form }: Code): boolean {
  return !isNamed && /^([^\w(){}[\],;]+|and|or|in|is)$/.test(form);
}
