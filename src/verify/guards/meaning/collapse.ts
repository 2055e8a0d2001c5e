import type { Edit } from "../edit.ts";
import type { Project } from "../project.ts";
import { type Code, descendants } from "../syntax/code.ts";
import { namesIn } from "../syntax/kinds.ts";
import { type Differences, describeDifferences, differences } from "./differences.ts";
import { factsOf, type Unit } from "./expand.ts";
import { type Fact, isParameter } from "./facts.ts";
import type { UnitPair } from "./units.ts";

const idleCall = /^(resolve|freeze|Boolean|bool|super|Map|bind)$/;
// The facts, sorted, of `x ? true : false`, `x === true`, a catch that rethrows, and a switch with only a default.
const idleConstruct = /^(a condition false true|(===?|is) true|catch throw|except raise|(break )?switch)$/;
const noNames = new Set<string>();

/** Whether a unit takes part in removing a parameter, or a declaration that did more than can be written out. */
export function collapses({ before, after }: UnitPair, units: UnitPair[]): boolean {
  if (!before || !after) return false;

  const names = namesIn(before.node);
  return units.some((other) => other.name !== "" && names.has(other.name) && (!other.after || losesParameter(other)));
}

function losesParameter({ before, after }: UnitPair): boolean {
  const count = (node: Code | undefined): number => (node ? descendants(node).filter(isParameter).length : 0);
  return count(after?.node) < count(before?.node);
}

/**
 * Collapsing a factory or a constant parameter takes away the code that chose. It still adds nothing, and keeps
 * every call and await of the code that was chosen.
 */
export function checkCollapse({ base, project }: Edit, units: UnitPair[], moving: Set<string>): string | undefined {
  const factsOn = (side: Project, each: (Unit | undefined)[]): Fact[] =>
    each.flatMap((unit) => (unit ? factsOf(side, unit, noNames) : []));
  const before = factsOn(
    base,
    units.map((unit) => unit.before),
  );
  const after = factsOn(
    project,
    units.map((unit) => unit.after),
  );

  const ownNames = new Set(units.map(({ name }) => name));
  const isOwnCall = ({ kind, text }: Fact): boolean =>
    kind === "call" &&
    (ownNames.has(text) || (moving.has(text) && units.some((unit) => isDeclared(project, unit, text))));
  const { gained, lost } = differences(before, after);
  const change = describeDifferences({
    gained: gained.filter((fact) => !isOwnCall(fact)),
    lost: lost.filter((fact) => !isOwnCall(fact) && !mayGoWithChoice(fact, units)),
  });
  if (change) return `it does more than remove a layer: the code ${change}`;

  const survivors = units.filter((unit) => unit.before && unit.after);
  const awaitsIn = (facts: Fact[]): number =>
    facts.filter(({ kind, context }) => kind === "await" || context === "await").length;
  const dropsAwait = survivors.find(
    ({ before, after }) => awaitsIn(factsOn(project, [after])) < awaitsIn(factsOn(base, [before])),
  );
  return dropsAwait && `it drops an await of ${dropsAwait.label}`;
}

/** Leaves out a loss that is exactly one construct that does nothing. */
export function withoutIdleCode({ gained, lost }: Differences): Differences {
  const rest = lost.filter(({ kind, text }) => kind !== "call" || !idleCall.test(text));
  const construct = rest
    .map(({ text }) => text.toLowerCase())
    .sort()
    .join(" ");
  return { gained, lost: idleConstruct.test(construct) ? [] : rest };
}

function isDeclared(project: Project, { after }: UnitPair, name: string): boolean {
  return after !== undefined && project.definitionOf(after.path, name) !== undefined;
}

function mayGoWithChoice(fact: Fact, units: UnitPair[]): boolean {
  if (fact.kind === "call") return idleCall.test(fact.text) || /(Error|Exception)$|^(get|has)$/.test(fact.text);
  if (fact.kind === "await") return false;

  // Arithmetic, negation and error handling belong to the work that was chosen, unless they apply to the choice.
  const isChoosing = /^(a condition|switch|match|case|break|throw|raise|[=!]==?|in|is|\?\?|\?\.|&&|\|\||and|or)$/;
  if (fact.kind === "operator" && isChoosing.test(fact.text)) return true;
  if (fact.kind === "value" && (fact.context === "" || /[=!]=/.test(fact.context))) return true;
  return /^(!|not)$/.test(fact.text) && negatesChoice(units);
}

/** Whether the code that goes has a negation: a removed declaration, or a test of a removed parameter. */
function negatesChoice(units: UnitPair[]): boolean {
  return units.some(({ before, after }) => {
    const remaining = after ? namesIn(after.node) : noNames;
    const negations = before ? descendants(before.node).filter(({ form }) => form === "!" || form === "not") : [];
    return negations.some(({ parent }) => parent && [...namesIn(parent)].every((name) => !remaining.has(name)));
  });
}
