import { contains, textOf } from "../../../languages/span.ts";
import { type Edit, firstOf } from "../edit.ts";
import { excerpt } from "../excerpt.ts";
import type { Project } from "../project.ts";
import { type Code, descendants, namedIn, tokensOf } from "../syntax/code.ts";
import { isFunction, isLiteral, isName, namesIn } from "../syntax/kinds.ts";
import type { Declaration } from "../view.ts";
import { checkCollapse, collapses, strayRemoval, withoutIdleCode } from "./collapse.ts";
import { describeDifferences, differences } from "./differences.ts";
import { expand, type Unit } from "./expand.ts";
import { factsOf, ownFacts } from "./facts.ts";
import { callOutOfOrder } from "./order.ts";
import type { Fact } from "./tokens.ts";
import { affectedUnits, changesParameters, type UnitPair } from "./units.ts";
import { rewired } from "./wiring.ts";

/**
 * A rewrite moves code; it does not change what the code does. So every declaration that remains must hold the same
 * operators, literals, calls and awaits as before, once the helpers that came or went are written out in place.
 */
export function keepsMeaning(edit: Edit): string | undefined {
  const units = affectedUnits(edit);
  const reshaped = units.filter(changesParameters);
  const changedCode = edit.files.flatMap(({ removed, added }) => [...removed, ...added]);
  const moving = new Set([...namesIn(...changedCode), ...reshaped.map(({ name }) => name)]);

  // A function whose parameters change is compared where it is called, with its arguments.
  const collapsing = edit.pass === "over-engineering" ? units.filter((unit) => collapses(unit, units)) : [];
  const isCalled = (unit: UnitPair): boolean =>
    units.some(
      (other) =>
        other !== unit &&
        other.name !== "" &&
        !!other.before &&
        !!other.after &&
        namesIn(other.before.node).has(unit.name),
    );
  const compared = units.filter((unit) => !collapsing.includes(unit) && !(reshaped.includes(unit) && isCalled(unit)));

  return (
    changeInPlace(edit) ??
    firstOf(units, (unit) => droppedAwait(edit, unit) ?? unusedDeclaration(edit, unit)) ??
    firstOf(compared, (unit) => changedFacts(edit, unit, moving)) ??
    (collapsing.length > 0 ? (strayRemoval(edit, units) ?? checkCollapse(edit, units, moving)) : undefined)
  );
}

function changedFacts({ pass, base, project }: Edit, unit: UnitPair, moving: Set<string>): string | undefined {
  if (!unit.before || !unit.after) return undefined;

  const [before, after] = [expand(base, unit.before, moving), expand(project, unit.after, moving)];
  const facts = factsOf(before);
  const { gained, lost } = differences(facts, factsOf(after));
  const inlined = localFunctionsGone(base, unit.before, unit.after);
  const missing = lost.filter(({ kind, text }) => kind !== "call" || !inlined.includes(text));
  const unexplained = pass === "over-engineering" ? withoutIdleCode(missing, facts) : missing;

  const change = describeDifferences({ gained, lost: unexplained });
  if (change) return `it changes what ${unit.label} does: the code ${change}`;

  const call = callOutOfOrder(before, after);
  if (call) return `it changes when ${unit.label} calls ${excerpt(call)}`;

  // What went may have been the last step before a return.
  const operation = rewired(before, after, { comparesReturns: lost.length === 0 });
  const code =
    operation &&
    tokensOf(operation)
      .map(({ form }) => form)
      .join(" ");
  return code && `it changes what ${unit.label} does: ${excerpt(code)} is given other values, or in another order`;
}

function localFunctionsGone(base: Project, before: Unit, after: Unit): string[] {
  const remaining = namesIn(after.node);
  const isFunctionIn = ({ node, isLocal }: Declaration): boolean =>
    isLocal && contains(before.node, node) && descendants(node).some(isFunction);

  const functions = base.view(before.path)?.declarations.filter(isFunctionIn) ?? [];
  return functions.map(({ name }) => name).filter((name) => !remaining.has(name));
}

function droppedAwait({ base, project }: Edit, { label, before, after }: UnitPair): string | undefined {
  if (!before || !after) return undefined;

  const { gained, lost } = differences(ownFacts(base, before), ownFacts(project, after));
  const isCallTo = (fact: Fact, text: string): boolean => fact.kind === "call" && fact.text === text;
  const dropped = lost.find(({ text, context }) => context === "await" && gained.some((fact) => isCallTo(fact, text)));
  return dropped && `it drops the await before ${excerpt(`${dropped.text}()`)} of ${label}`;
}

// Whatever a declaration does is accounted for where it is used, so one without uses would escape the comparison.
function unusedDeclaration({ files }: Edit, { name, label, before, after }: UnitPair): string | undefined {
  const unit = before && after ? undefined : (before ?? after);
  if (!unit || name === "default" || ("owner" in unit && unit.owner)) return undefined;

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
  const isOperator = ({ isNamed, form }: Code): boolean => !isNamed && /^([^\w(){}[\],;]+|and|or|in|is)$/.test(form);
  return changed.length === 1 && changed.some((pair) => pair.every(isLiteral) || pair.every(isOperator));
}
