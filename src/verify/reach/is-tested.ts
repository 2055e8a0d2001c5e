import { hasRules } from "../../languages/known-languages.ts";
import { contains, overlaps, type Span } from "../../languages/source/span.ts";
import { ancestors, type Code, descendants, isToken } from "../../languages/syntax/code.ts";
import { changesCode } from "../../languages/syntax/diff-code.ts";
import { isFunction, isStatement, isStatementList, isTypeSyntax } from "../../languages/syntax/kinds.ts";
import { markersIn } from "../../languages/syntax/markers.ts";
import type { View } from "../../languages/syntax/view.ts";
import { surplus } from "../../utils/tally.ts";
import type { NeverRuns } from "../equivalence/keeps-meaning.ts";
import type { Edit, EditedFile } from "../parsed-edit/edit.ts";
import type { MeasuredMarker, Reach } from "./reach.ts";

/**
 * Whether the passing tests executed every block that the edit changes or deletes. They ran before the edit, so a
 * branch that it adds counts only in exchange for a like one that it deletes: that is code being moved.
 */
export function isTested({ files }: Edit, reach: Reach, neverRuns: NeverRuns): boolean {
  const changed = files.filter(changesCode);
  const branchesIn = (side: "before" | "after"): string[] => changed.flatMap((file) => branchesOf(file[side]));

  return (
    changed.every((file) => hasRules(file.path) && (file.isNew || wasExecuted(file, reach, neverRuns))) &&
    surplus(branchesIn("after"), branchesIn("before")).length === 0
  );
}

/** Whether the tests execute enough of some code for a rewrite of it to count as tested. Undefined if not yet known. */
export function isReached(view: View, span: Span, reach: Reach, amount: "all" | "some"): boolean | undefined {
  const markers = reach.markersOf(view);
  const within = markers.filter((marker) => overlaps(marker, span));
  const states = within.length > 0 ? within.map(({ wasExecuted }) => wasExecuted) : [reach.isLoaded(view)];

  if (states.includes(undefined)) return undefined;
  return amount === "all" ? states.every(Boolean) : states.some(Boolean);
}

function wasExecuted(file: EditedFile, reach: Reach, neverRuns: NeverRuns): boolean {
  const { before, removed } = file;
  const markers = reach.markersOf(before).filter(({ node }) => !neverRuns(file.path, node));
  const needed = [...removed.filter((node) => !isTypeSyntax(node)), ...placesOfAdditions(file)];
  const isExecuted = (node: Code): boolean => {
    const around = markers.findLast((marker) => contains(marker, node));
    const inside = markers.filter((marker) => removed.includes(node) && contains(node, marker));
    return (around ? around.wasExecuted : reach.isLoaded(before)) === true && inside.every(isHit);
  };

  return needed.every(isExecuted) && !addsAfterBranch(file, markers);
}

function isHit({ wasExecuted }: MeasuredMarker): boolean {
  return wasExecuted === true;
}

/** The old code where something is put: the node that takes it, or the statement that it is put before. */
function placesOfAdditions({ added, entered, kept }: EditedFile): Code[] {
  const oldOf = new Map([...entered, ...kept].map(([old, now]) => [now, old]));

  return added.flatMap((node) => {
    const siblings = node.parent?.children ?? [];
    const next = isStatement(node) && node.parent?.parent ? siblings[siblings.indexOf(node) + 1] : undefined;
    const old = node.parent && oldOf.get(node.parent);
    const following = next && isStatement(next) && !isHoisted(next) ? oldOf.get(next) : undefined;
    return [old, following].filter((place) => place !== undefined);
  });
}

function isHoisted(statement: Code): boolean {
  return isFunction(statement) || statement.parent?.type === "ClassBody";
}

// Nothing shows that the tests get past a block's last statement, if the edit only appends to it.
function addsAfterBranch({ added, removed, entered }: EditedFile, markers: MeasuredMarker[]): boolean {
  return entered.some(([old, now]) => {
    const last = now.children.findLast(isStatement);
    const appends = last !== undefined && added.includes(last) && !removed.some(({ parent }) => parent === old);
    return appends && ancestors(old).some(isFunction) && markers.some((marker) => contains(old, marker));
  });
}

/** Each place where execution may or may not go, described by what decides it. */
function branchesOf(view: View): string[] {
  const blocks = descendants(view.root).filter(
    (node) => isStatementList(node) && node.parent && !isFunction(node.parent),
  );
  const arms = markersIn(view)
    .filter(({ kind }) => kind === "body" || kind === "expression")
    .map(({ node }) => node);

  return [...blocks, ...arms].flatMap((node) => {
    const { parent } = node;
    if (!parent || /class/i.test(parent.type) || isFunction(parent)) return [];

    const operator = parent.children.find((child) => isToken(child) && !child.isNamed)?.form ?? "";
    return /^(if|else|elif|\?)$/.test(operator) ? "condition" : `${parent.type} ${operator}`;
  });
}
