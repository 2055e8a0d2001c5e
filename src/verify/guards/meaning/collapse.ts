import { overlaps, textOf } from "../../../languages/span.ts";
import { type Edit, firstOf } from "../edit.ts";
import { excerpt } from "../excerpt.ts";
import { ancestors, type Code, descendants, tokensOf } from "../syntax/code.ts";
import { isName, isStatement, namesIn } from "../syntax/kinds.ts";
import { surplus } from "../tally.ts";
import { describeDifferences, differences } from "./differences.ts";
import type { Unit } from "./expand.ts";
import { ownFacts } from "./facts.ts";
import { type Fact, factOfToken, isParameter } from "./tokens.ts";
import { countParameters, type UnitPair } from "./units.ts";

const idleCall = /^(resolve|freeze|Boolean|bool|super|Map|bind)$/;
// The facts, sorted, of `x ? true : false`, `x === true`, a catch that rethrows, and a switch with only a default.
const idleConstruct = /^(a condition false true|(===?|is) true|catch throw|except raise|(break )?switch)$/;
const choosingOperator = /^(a condition|switch|match|case|break|throw|raise|[=!]==?|in|is|\?\?|\?\.|&&|\|\||and|or)$/;
const choosingCall = /(Error|Exception)$|^(get|has)$/;

/** Whether a unit loses a parameter, or uses a declaration that does or that goes. */
export function collapses({ name, before, after }: UnitPair, units: UnitPair[]): boolean {
  if (!before || !after) return false;

  const names = namesIn(before.node);
  return units.some((other) => other.name !== "" && (other.name === name || names.has(other.name)) && isLayer(other));
}

/**
 * Collapsing a factory or a constant parameter takes away the code that chose. It still adds nothing, and keeps
 * every call and await of the code that was chosen.
 */
export function checkCollapse({ base, project }: Edit, units: UnitPair[], moving: Set<string>): string | undefined {
  const isDeclared = (name: string): boolean =>
    units.some(
      (unit) => unit.name === name || (moving.has(name) && unit.after && project.definitionOf(unit.after.path, name)),
    );
  const isOwnCall = ({ kind, text }: Fact): boolean => kind === "call" && isDeclared(text);

  const { gained, lost } = differences(
    units.flatMap(({ before }) => ownFacts(base, before)),
    units.flatMap(({ after }) => ownFacts(project, after)),
  );
  const change = describeDifferences({
    gained: gained.filter((fact) => !isOwnCall(fact)),
    lost: lost.filter((fact) => !isOwnCall(fact) && !mayBelongToChoice(fact, units)),
  });
  if (change) return `it does more than remove a layer: the code ${change}`;

  const awaitsIn = (facts: Fact[]): number =>
    facts.filter(({ kind, context }) => kind === "await" || context === "await").length;
  const dropsAwait = units.find(
    ({ before, after }) => after && awaitsIn(ownFacts(project, after)) < awaitsIn(ownFacts(base, before)),
  );
  return dropsAwait && `it drops an await of ${dropsAwait.label}`;
}

/** In code that stays, only the statements that name the layer or a removed parameter may lose anything. */
export function strayRemoval({ files }: Edit, units: UnitPair[]): string | undefined {
  const layers = units.filter(isLayer);
  const parameters = (unit: Unit | undefined): Set<string> =>
    namesIn(...(unit ? descendants(unit.node).filter(isParameter) : []));
  const lostParameters = layers.flatMap(({ before, after }) =>
    after ? surplus(parameters(before), parameters(after)) : [],
  );
  const choices = [...layers.map(({ name }) => name), ...lostParameters];

  return firstOf(files, ({ path, before, removed }) => {
    const goesWhole = (node: Code): boolean =>
      layers.some((layer) => !layer.after && layer.before?.path === path && overlaps(layer.before.node, node));
    const isStray = (node: Code): boolean => {
      const statement = [node, ...ancestors(node)].find(isStatement) ?? node;
      const names = namesIn(statement);
      const acts = tokensOf(node).some((token) => !isName(token) && factOfToken(token));
      return acts && !before.isImport(statement) && !goesWhole(node) && !choices.some((name) => names.has(name));
    };

    const stray = removed.find(isStray);
    return stray && `it also removes ${excerpt(textOf(before.file, stray))} in ${path}, which is no part of the layer`;
  });
}

/** Leaves out a loss that is exactly one construct that does nothing. */
export function withoutIdleCode(lost: Fact[], before: Fact[]): Fact[] {
  const rest = lost.filter(({ kind, text }) => kind !== "call" || !idleCall.test(text));
  const construct = rest
    .map(({ text }) => text.toLowerCase())
    .sort()
    .join(" ");

  // With `false` first, the branch is the negation of its condition.
  const booleans = before.map(({ text }) => text.toLowerCase()).filter((text) => text === "true" || text === "false");
  const mayNegate = construct.includes("false") && booleans.join() !== "true,false";
  return idleConstruct.test(construct) && !mayNegate ? [] : rest;
}

function isLayer({ before, after }: UnitPair): boolean {
  return !after || countParameters(after) < countParameters(before);
}

// Arithmetic and error handling belong to the work that was chosen.
function mayBelongToChoice({ kind, text, context }: Fact, units: UnitPair[]): boolean {
  if (kind === "call") return idleCall.test(text) || choosingCall.test(text);
  if (kind === "value") return context === "" || /[=!]=/.test(context);
  return choosingOperator.test(text) || (/^(!|not)$/.test(text) && negatesChoice(units));
}

/** Whether the code that goes has a negation: a removed declaration, or a test of a removed parameter. */
function negatesChoice(units: UnitPair[]): boolean {
  return units.some(({ before, after }) => {
    const remaining = after ? namesIn(after.node) : new Set();
    const negations = before ? descendants(before.node).filter(({ form }) => form === "!" || form === "not") : [];
    return negations.some(({ parent }) => parent && [...namesIn(parent)].every((name) => !remaining.has(name)));
  });
}
