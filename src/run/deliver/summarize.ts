import type { Agent } from "../../agents/backends/agent.ts";
import { type Survey, survey } from "../../codebase/survey.ts";
import { unreadLanguages } from "../../codebase/unread-languages.ts";
import { sourceLanguageOf } from "../../languages/known-languages.ts";
import { splitLines } from "../../languages/source/lines.ts";
import { count } from "../../utils/text.ts";
import type { Baseline } from "../../verify/checks/check-suite.ts";
import type { Stop } from "../clean.ts";
import { findingsForAgents } from "../fixes/make-fixes.ts";
import type { FixRecord, FixStatus, PassRecord, RunResult } from "../result.ts";
import type { Session } from "../session.ts";
import { recordBacking } from "./backing.ts";
import type { Delivery } from "./deliver.ts";

export interface RunFacts {
  agent?: Agent;
  before: Pick<Survey, "score" | "isGraded">;
  stop?: Stop;
}

export type Summary = Omit<RunResult, keyof Delivery | "head" | "fixes"> & Pick<RunResult, "notes">;

export async function summarize(session: Session, facts: RunFacts): Promise<Summary> {
  const { plan, cleanup, verifier, agentFixer, recordDir } = session;
  const { history, analyzer, mayClean } = cleanup;
  const { agent, before, stop } = facts;
  const baseline = session.checkSuite?.baseline;

  const filesTouched = history.touchedFiles.sort();
  const stopped = agentFixer?.status().stopped;

  return {
    schemaVersion: 1,
    base: cleanup.base,
    pullRequest: null,
    checkRuns: verifier?.checkRuns ?? 0,
    costUsd: agent ? (agent.spentUsd() ?? null) : 0,
    linesRemoved: linesRemovedBy(history.verified),
    linesBefore: linesBefore(session, new Set(filesTouched)),
    filesTouched,
    score: { before: before.score, after: survey(analyzer, plan.catalogue, mayClean).score },
    isGraded: before.isGraded,
    unread: unreadLanguages(cleanup.baseTree, mayClean),
    passes: plan.passes.map(({ name }) => passRecord(name, history.decided)),
    checks: baseline?.proven ?? [],
    backing: recordBacking(session),
    tests: await testsOf(session, baseline),
    agent: {
      label: agent?.label ?? null,
      findingsLeft: plan.passes.flatMap((pass) => findingsForAgents(cleanup, pass)).length,
    },
    stoppedBy: stop?.cause ?? null,
    serviceFailure: stopped?.cause === "unavailable" ? stopped.reason : null,
    skipped: analyzer.skippedAmong(mayClean),
    notes: [
      ...(baseline?.notes ?? []),
      ...(stop ? [stop.note] : []),
      ...notesOnAgents(session),
      ...notesOnCheckout(session),
    ],
    recordDir,
  };
}

function passRecord(name: PassRecord["name"], all: FixRecord[]): PassRecord {
  const withStatus = (status: FixStatus): FixRecord[] =>
    all.filter((fix) => fix.pass === name && fix.status === status);

  return {
    name,
    committed: withStatus("committed").length,
    reverted: withStatus("reverted").length,
    rejected: withStatus("rejected").length,
    suggested: withStatus("suggested").length,
    linesRemoved: linesRemovedBy(withStatus("committed")),
  };
}

function linesRemovedBy(fixes: FixRecord[]): number {
  return fixes.reduce((sum, { linesAdded, linesDeleted }) => sum + linesDeleted - linesAdded, 0);
}

function linesBefore({ cleanup }: Session, touched: Set<string>): number {
  return [...cleanup.baseTree.files.values()]
    .filter(
      ({ path, role }) => touched.has(path) || (role === "source" && sourceLanguageOf(path) && cleanup.mayClean(path)),
    )
    .reduce((sum, { text }) => sum + splitLines(text).length, 0);
}

async function testsOf({ verifier, cleanup }: Session, baseline: Baseline | undefined): Promise<RunResult["tests"]> {
  const { history } = cleanup;
  const runs = (await verifier?.runsAt(history.verifiedHead)) ?? [];
  const finalRun = runs.findLast(({ regressions }) => regressions.length === 0) ?? runs.at(-1);

  return {
    ran: baseline?.hasTests ?? false,
    before: baseline?.tests ?? null,
    after: (history.verified.length === 0 ? baseline : finalRun)?.tests ?? null,
    flaky: [...(verifier?.flaky.values() ?? [])].map(({ name }) => name),
  };
}

function notesOnAgents({ agentFixer }: Session): string[] {
  if (!agentFixer) return [];

  const { stopped, failures, unreached } = agentFixer.status();
  const notes = failures.map((failure) => `An agent's task failed: ${failure}`);
  if (stopped?.cause === "out-of-budget") notes.push(`The agents stopped early: ${stopped.reason}`);
  if (unreached > 0) {
    notes.push(
      `${count(unreached, "finding")} in code that no test runs went to no agent. Set agent.suggest to get patches for them.`,
    );
  }
  return notes;
}

function notesOnCheckout({ plan, cleanup }: Session): string[] {
  if (!plan.branch || cleanup.uncommitted.length === 0) return [];

  const files = count(cleanup.uncommitted.length, "file");
  return [`Uncommitted work in ${files} was left out. To include it, commit it, or use --dry-run or --apply.`];
}
