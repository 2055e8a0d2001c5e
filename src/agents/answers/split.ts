import { hasRules } from "../../languages/known-languages.ts";
import type { PassName } from "../../passes/pass.ts";
import { allowsRewrites, type Verdict } from "../../verify/guards/judge.ts";
import { connect, needEachOther, type Piece } from "./pieces.ts";

// An agent answers a task with one diff, which often holds several edits, some good and some bad. Judged whole, one bad
// edit would cost all the others. Judged hunk by hunk, an inlining would fail, since deleting the helper is wrong
// without the change to its caller.
//
// So the diff is cut into pieces that each leave their file parsable (`pieces.ts`), and pieces that share a declaration
// or name one another's are put together again. The guards judge the smallest such groups first. If they refuse one,
// the wider group around it is judged as a whole. Last, accepted groups that a reviewer would read as one change, such
// as all the comments of a file, are merged into one fix.

export interface Judged {
  pieces: Piece[];
  verdict: Verdict;
}

type Judge = (pieces: Piece[]) => Verdict;

/** Divides an answer into the smallest fixes that stand on their own, so that one bad edit costs no other. */
export function splitIntoFixes(pass: PassName, all: Piece[], judge: Judge): Judged[] {
  const pieces = all.filter((piece) => !isLeftToRules(pass, piece, all));
  const judged = (group: Piece[]): Judged => ({ pieces: group, verdict: judge(group) });

  const fixes = connect(pieces, (a, b) => needEachOther(a, b, "nearby")).flatMap((cluster) => {
    // Comments and logs can go one by one; the hunks of a rewrite only where nothing ties them together.
    const parts = connect(cluster, (a, b) => allowsRewrites(pass) && needEachOther(a, b, "uses")).map(judged);
    if (parts.length === 1 || parts.every(isAccepted)) return parts;

    const whole = judged(cluster);
    const salvages = !isAccepted(whole) && parts.some(({ verdict }) => verdict.kind === "shape");
    return salvages
      ? parts.map((part) => (part.verdict.kind === "rewrite" ? { ...part, verdict: whole.verdict } : part))
      : [whole];
  });

  return connect(fixes, belongInOneCommit).map((group) => {
    const [first] = group;
    const merged = group.flatMap((fix) => fix.pieces).sort((a, b) => all.indexOf(a) - all.indexOf(b));
    return first && (group.length === 1 || !isAccepted(first)) ? { ...first, pieces: merged } : judged(merged);
  });
}

function isAccepted({ verdict }: Judged): boolean {
  return verdict.kind !== "refused";
}

// The rules remove an import with whichever fix takes its last use, and keep it if loading the module does something.
function isLeftToRules(pass: PassName, piece: Piece, all: Piece[]): boolean {
  if (!piece.onlyDropsImports || !hasRules(piece.path) || pass === "imports") return false;

  const others = all.filter((other) => !other.onlyDropsImports);
  const isOrphaned = others.some((other) => other.path === piece.path && needEachOther(piece, other, "uses"));
  const isGone = others.some((other) => [...piece.declares].some((name) => other.declares.has(name)));
  return isOrphaned && !isGone;
}

/** A file's comments are one fix, and so are a function's logs. Refusals for one reason are reported once. */
function belongInOneCommit(a: Judged, b: Judged): boolean {
  const [first, second] = [a.pieces[0], b.pieces[0]];
  if (!first || !second || first.path !== second.path) return false;

  if (a.verdict.kind === "refused") return b.verdict.kind === "refused" && a.verdict.reason === b.verdict.reason;
  if (a.verdict.kind !== "shape" || b.verdict.kind !== "shape" || a.verdict.shape !== b.verdict.shape) return false;
  return a.verdict.shape === "comments" || (a.verdict.shape === "logs" && first.owners[0] === second.owners[0]);
}
