import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { textOf } from "../../languages/source/span.ts";
import type { PassName } from "../../passes/pass.ts";
import { keepsMeaning, type NeverRuns } from "../equivalence/keeps-meaning.ts";
import { type Edit, firstOf, type Guard, readEdit } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import type { ProjectState } from "../parsed-edit/project-state.ts";
import { addsNoHiddenCharacters, addsNoTag, addsNothingDangerous, keepsSecrets } from "./additions.ts";
import { keepsMarkedCode, keepsProtectedComments, strandsNoComment } from "./comments.ts";
import { importsOnlyWhatExists, keepsImports } from "./imports.ts";
import { leavesNoEmptyBlock, reformatsNothing, shrinks } from "./layout.ts";
import { keepsWantedLogs } from "./logs.ts";
import { leavesNoUnresolvedName, leavesNoUnusedImport } from "./names.ts";
import { onlyDropsUnreadVariables, type Shape, shapeOf } from "./shape.ts";
import { keepsSignatures } from "./signatures.ts";

// An agent is never believed, so its diff is judged here before any check runs. Each guard looks for one kind of harm,
// and returns the reason that the user sees. An edit that passes them all has a shape if it only deletes comments, logs
// or unreferenced declarations. Any other edit is a rewrite, which the comparison in `../equivalence` must accept too.
// Which files an agent may touch at all is decided earlier, in `files.ts`.

export type Verdict =
  | { kind: "refused"; reason: string }
  | { kind: "shape"; shape: Shape; changes: FileChange[] }
  /** `isUnprovable`: it deletes code as dead that cannot be shown to be, so that running it would be no evidence. */
  | { kind: "rewrite"; edit: Edit; changes: FileChange[]; isUnprovable: boolean; neverRuns: NeverRuns };

const shapesByPass: Record<PassName, Shape[]> = {
  imports: ["declarations"],
  debug: ["logs", "comments"],
  comments: ["comments"],
  "dead-code": ["declarations"],
  inline: ["declarations"],
  duplication: ["declarations"],
  "over-engineering": ["declarations"],
};

// The first reason is the one reported, so the gravest come first.
const guards: Guard[] = [
  keepsSecrets,
  addsNoHiddenCharacters,
  keepsMarkedCode,
  keepsProtectedComments,
  strandsNoComment,
  addsNoTag,
  addsNothingDangerous,
  importsOnlyWhatExists,
  keepsImports,
  leavesNoUnresolvedName,
  leavesNoUnusedImport,
  keepsSignatures,
  leavesNoEmptyBlock,
  reformatsNothing,
];

export function allowsRewrites(pass: PassName): boolean {
  return pass !== "comments" && pass !== "debug";
}

/** Judges an agent's `changes` to `base`. `withOrphans` gives them with what they leave unused also removed. */
export function judge(
  pass: PassName,
  base: ProjectState,
  changes: FileChange[],
  withOrphans: () => FileChange[],
): Verdict {
  const own = readEdit(pass, changes, base);
  if (typeof own === "string") return refuse(own);

  const shape = shapeOf(own);
  const problem = firstOf(guards, (guard) => guard(own)) ?? leavesPass(own, shape);
  if (problem) return refuse(problem);

  if (shape) {
    const reason = keepsWantedLogs(own) ?? shrinks(own);
    return reason ? refuse(reason) : { kind: "shape", shape, changes: withOrphans() };
  }
  return judgeRewrite(pass, base, withOrphans());
}

function judgeRewrite(pass: PassName, base: ProjectState, changes: FileChange[]): Verdict {
  const edit = readEdit(pass, changes, base);
  if (typeof edit === "string") return refuse(edit);

  const removesUnused = pass === "dead-code" || pass === "imports";
  const dropsVariables = removesUnused && onlyDropsUnreadVariables(edit);
  const isUnprovable = removesUnused && !dropsVariables && edit.files.every(({ added }) => added.length === 0);
  const mayLoseCode = dropsVariables || (isUnprovable && pass === "dead-code");
  const neverRuns = mayLoseCode ? () => false : keepsMeaning(edit);
  if (typeof neverRuns === "string") return refuse(neverRuns);

  const reason = shrinks(edit);
  return reason ? refuse(reason) : { kind: "rewrite", edit, changes, isUnprovable, neverRuns };
}

function leavesPass({ pass, files }: Edit, shape: Shape | undefined): string | undefined {
  if (shape)
    return shapesByPass[pass].includes(shape)
      ? undefined
      : `it only removes ${shape}, which is not the work of this pass`;
  if (allowsRewrites(pass)) return undefined;

  const allowed = pass === "comments" ? "comments" : "comments and whole log statements without effects";
  const touched = files.flatMap(({ before, after, removed, added }) => [
    ...removed.filter((node) => !before.isEffectFreeLog(node)).map((node) => textOf(before.file, node)),
    ...added.map((node) => textOf(after.file, node)),
  ]);
  return `it changes ${touched[0] ? `the code ${excerpt(touched[0])}` : "more"}, and this pass may only remove ${allowed}`;
}

function refuse(reason: string): Verdict {
  return { kind: "refused", reason };
}
