import type { FileChange, FixDraft } from "../../analysis/fixes/fix-draft.ts";
import { removeOrphans } from "../../analysis/fixes/fix-file.ts";
import { hasRules } from "../../languages/known-languages.ts";
import type { PassName } from "../../passes/pass.ts";
import { shortHash } from "../../utils/hash.ts";
import { hasWords } from "../../utils/text.ts";
import { whyNotApplicable } from "../../verify/guards/files.ts";
import { judge, type Verdict } from "../../verify/guards/judge.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import { isTested } from "../../verify/reach/is-tested.ts";
import type { Reach } from "../../verify/reach/reach.ts";
import type { AgentFixerOptions } from "../agent-fixer.ts";
import { isAbout, sweepId, sweepRule, type Task, type TaskItem } from "../tasks/task.ts";
import { alignWithDeclarations } from "./align.ts";
import { applyHunks, type Files, type Hunk } from "./hunks.ts";
import { type Piece, piecesOf, wholeFiles } from "./pieces.ts";
import type { Answer, Trespass } from "./read-answer.ts";
import { rebase } from "./rebase.ts";
import { type Judged, splitIntoFixes } from "./split.ts";
import { wordingOf } from "./wording.ts";

/** A draft, and what it takes to make it again on another tree or to ask for a better one. */
export interface Proposal {
  draft: FixDraft;
  hunks: Hunk[];
  base: Files;
  items: TaskItem[];
}

/** Turns answers into guarded drafts. */
export class FixProposer {
  private readonly options: AgentFixerOptions;
  private readonly project: ProjectState;
  private readonly reach: Reach;

  constructor(options: AgentFixerOptions, project: ProjectState, reach: Reach) {
    this.options = options;
    this.project = project;
    this.reach = reach;
  }

  proposalsOf(task: Task, { hunks, trespass }: Answer): Proposal[] {
    if (trespass?.spoilsAll) return [this.refuseTrespass(task, trespass, hunks)];

    const { pass, files } = task;
    const { analyzer, mayClean } = this.options;
    const judgePieces = (pieces: Piece[]): Verdict => {
      const own = pieces.flatMap((piece) => piece.hunks);
      const changes = applyHunks(analyzer.tree.files, own);
      const reason = whyNotApplicable({ pass, files, mayClean }, changes) ?? this.oldLineIn(own);
      return reason ? { kind: "refused", reason } : this.judge(pass, changes);
    };

    const pieces = (): Piece[] => {
      const aligned = alignWithDeclarations(this.project.reader, analyzer.tree.files, hunks);
      return piecesOf(pass, this.project, analyzer.tree.files, aligned);
    };

    // A file's comments become one fix anyway, so they are taken apart only to save the good from the bad.
    const wholes =
      pass === "comments"
        ? wholeFiles(hunks).map((piece) => ({ pieces: [piece], verdict: judgePieces([piece]) }))
        : undefined;
    const all = wholes?.every(({ verdict }) => verdict.kind === "shape")
      ? wholes
      : splitIntoFixes(pass, pieces(), judgePieces);
    const fixes = all.filter((fix) => this.isWanted(task, fix.pieces));
    return [
      ...fixes.map((fix) => this.proposalOf(task, fix)),
      ...(trespass ? [this.refuseTrespass(task, trespass, [])] : []),
    ];
  }

  /** The proposal's draft on the analyzer's tree as it is now, if it still applies and passes the guards. */
  redo(pass: PassName, { draft, hunks, base }: Proposal): FixDraft | undefined {
    const { files } = this.options.analyzer.tree;
    const moved = rebase(hunks, base, files);
    const verdict = moved && this.judge(pass, applyHunks(files, moved));

    const keepsKind = verdict?.kind === "shape" || (verdict?.kind === "rewrite" && draft.evidence !== "shape");
    return keepsKind ? { ...draft, changes: verdict.changes } : undefined;
  }

  private judge(pass: PassName, changes: FileChange[]): Verdict {
    const { analyzer, scope } = this.options;
    const withOrphans = ({ path, before, after }: FileChange): FileChange => {
      const hasOrphanRules = before && after && hasRules(path) && pass !== "comments";
      return { path, before, after: hasOrphanRules ? removeOrphans(analyzer, before, after, scope) : after };
    };
    return judge(pass, this.project, changes, () => changes.map(withOrphans));
  }

  private proposalOf(task: Task, { pieces, verdict }: Judged): Proposal {
    const hunks = pieces.flatMap((piece) => piece.hunks);
    const isProven =
      verdict.kind === "rewrite" && !verdict.isUnprovable && isTested(verdict.edit, this.reach, verdict.neverRuns);
    const evidence = verdict.kind === "shape" ? "shape" : isProven ? "tested" : "none";
    const changes = verdict.kind === "refused" ? applyHunks(this.options.analyzer.tree.files, hunks) : verdict.changes;

    const items = task.items.filter((item) => hunks.some((hunk) => isAbout(item, hunk)));
    const findings = findingsOf(task, pieces);
    const draft: FixDraft = {
      id: idOf(findings, hunks),
      rule: items.find(({ rule }) => rule !== sweepRule)?.rule ?? sweepRule,
      findings,
      ...wordingOf(task.pass, verdict.kind === "shape" ? verdict.shape : undefined, evidence),
      evidence,
      changes,
      ...(verdict.kind === "refused" && { refusal: verdict.reason }),
    };
    return { draft, hunks, base: baseOf(changes), items };
  }

  // The forbidden change itself is not kept, since it may be to a file that nobody should be shown.
  private refuseTrespass(task: Task, { path, reason, spoilsAll }: Trespass, hunks: Hunk[]): Proposal {
    const { files } = this.options.analyzer.tree;
    const changes = [...applyHunks(files, hunks), { path, before: files.get(path), after: files.get(path) }];
    const findings = spoilsAll ? task.items.map(({ id }) => id) : [sweepId(task.pass, path)];
    const draft: FixDraft = {
      id: idOf([...findings, reason], hunks),
      rule: task.items[0]?.rule ?? sweepRule,
      findings,
      ...wordingOf(task.pass, undefined, "none"),
      evidence: "none",
      changes,
      refusal: spoilsAll ? reason : `${reason} (it was asked about ${task.files[0]})`,
    };
    return { draft, hunks, base: baseOf(changes), items: spoilsAll ? task.items : [] };
  }

  /** Whether the scope still takes what these pieces would be known as. It leaves out what a person has turned down. */
  private isWanted(task: Task, pieces: Piece[]): boolean {
    const { analyzer, scope } = this.options;
    const file = analyzer.tree.files.get(task.files[0] ?? "");
    const place = { file: file?.path ?? "", line: 1, endLine: 1, column: 1, span: { start: 0, end: 0 } };

    return findingsOf(task, pieces).every(
      (id) => !file || scope.includes({ id, signature: id, rule: sweepRule, message: "", ...place }, file),
    );
  }

  private oldLineIn(hunks: Hunk[]): string | undefined {
    // A diff may match a new blank line or brace with an old one, so only lines with words count.
    const touchesOldLine = ({ path, start, removed }: Hunk): boolean =>
      removed.some((line, index) => hasWords(line) && !this.options.isNewLine(path, start + index + 1));

    const hunk = hunks.find(touchesOldLine);
    return hunk && `it changes lines of ${hunk.path} that are older than --since allows`;
  }
}

/** The findings that the pieces resolve. An edit that no finding points at is known by the declarations it is in. */
function findingsOf({ pass, items }: Task, pieces: Piece[]): string[] {
  const named = (piece: Piece): string[] =>
    items
      .filter((item) => item.rule !== sweepRule && piece.hunks.some((hunk) => isAbout(item, hunk)))
      .map(({ id }) => id);
  const unnamed = ({ path, owners }: Piece): string[] => [
    sweepId(pass, path, pass === "comments" ? "" : (owners[0] ?? "")),
  ];

  const found = pieces.flatMap(named);
  return [...new Set(found.length > 0 ? found : pieces.flatMap(unnamed))];
}

function idOf(findings: string[], hunks: Hunk[]): string {
  return shortHash(...findings, ...hunks.flatMap(({ path, removed, added }) => [path, ...removed, "\n", ...added]));
}

function baseOf(changes: FileChange[]): Files {
  return new Map(changes.flatMap(({ path, before }) => (before ? [[path, before]] : [])));
}
