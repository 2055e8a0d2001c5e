import type { Evidence } from "../../analysis/fixes/fix-draft.ts";
import type { PullRequestRecord, RunResult } from "../../run/result.ts";
import { count, percent } from "../../utils/text.ts";
import type { TestTotals } from "../../verify/checks/check-suite.ts";
import { languageList } from "../scan/scan-phrases.ts";

// The sentences that every format of a run's report shares.

export const evidenceMeanings: Record<Evidence, string> = {
  rule: "a static rule's preconditions held",
  shape: "an agent's edit that touches only comments, effect-free logs or unreferenced private declarations",
  tested: "an agent's rewrite, and the passing tests executed every block that it changed",
  none: "an agent's rewrite that the tests do not reach",
};

const pullRequestOutcomes: Record<PullRequestRecord["action"], string> = {
  opened: "Opened a pull request",
  updated: "Updated the pull request",
  unchanged: "The pull request is up to date",
  closed: "Closed the pull request, because nothing is left to fix",
  kept: "Kept the pull request as it was, because this run did not finish and has fewer fixes",
  "left-alone":
    "The remote branch has changes that slopfix did not make. It is left alone until its pull request is merged or closed, or it is deleted",
  overtaken: "Pushed nothing, because a person opened, merged or closed the pull request during the run",
  none: "No pull request is needed",
};

export function pullRequestPhrase({ action, url }: PullRequestRecord): string {
  return `${pullRequestOutcomes[action]}${url ? `: ${url}` : "."}`;
}

export function countFixes(amount: number): string {
  return count(amount, "fix", "fixes");
}

export function runHeadline(result: RunResult): string {
  const { fixes, filesTouched, linesRemoved, linesBefore, stoppedBy, pullRequest } = result;
  if (pullRequest?.action === "left-alone") return "No cleanup was tried.";

  const committed = fixes.filter(({ status }) => status === "committed").length;
  if (committed === 0)
    return fixes.length > 0 || stoppedBy || !result.isGraded ? "No fix was made." : "Nothing to clean.";

  const share = `${percent(linesRemoved / Math.max(linesBefore, 1))} of ${linesBefore.toLocaleString("en-US")}`;
  return `Removed ${count(linesRemoved, "line")} (${share}) from ${count(filesTouched.length, "file")} in ${countFixes(committed)}.`;
}

export function totalsPhrase({ passed, failed, skipped }: TestTotals): string {
  return [`${passed} passed`, failed > 0 && `${failed} failed`, skipped > 0 && `${skipped} skipped`]
    .filter(Boolean)
    .join(", ");
}

export function testsPhrase({ tests, backing }: RunResult): string {
  if (!tests.ran) {
    const areLeftOut = backing.leftOut.some(({ kind }) => kind === "test");
    return areLeftOut ? "No tests ran that could fail." : "No tests ran.";
  }
  if (!tests.before || !tests.after) return "The test command passed before and after; it gave no per-test results.";
  return `${totalsPhrase(tests.before)} before; ${totalsPhrase(tests.after)} after.`;
}

export function scorePhrase({ score, isGraded }: RunResult): string {
  return isGraded ? `${score.before} before, ${score.after} after` : "none, since no JS, TS or Python source was read";
}

/** One sentence, or none if the rules read every language. */
export function unreadPhrases({ unread }: RunResult): string[] {
  return unread.length > 0 ? [`No rule reads ${languageList(unread)}.`] : [];
}

export function costPhrase({ costUsd, agent }: RunResult): string {
  if (agent.label === null) return "$0.00 (no agent)";
  return `${costUsd === null ? "unknown" : `$${costUsd.toFixed(costUsd > 0 && costUsd < 0.01 ? 4 : 2)}`} (${agent.label})`;
}
