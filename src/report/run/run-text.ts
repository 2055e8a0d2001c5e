import { join } from "node:path";
import type { FixRecord, PassRecord, RunResult } from "../../run/result.ts";
import { cleanupPatchName } from "../../run/state/records.ts";
import { count, printable, shellWord } from "../../utils/text.ts";
import type { Paint } from "../paint.ts";
import { backingPhrases, isUnchecked } from "./backing-phrases.ts";
import {
  costPhrase,
  countFixes,
  pullRequestPhrase,
  runHeadline,
  scorePhrase,
  testsPhrase,
  unreadPhrases,
} from "./run-phrases.ts";

const maxListed = 10;

export function runText(result: RunResult, paint: Paint): string {
  const { pullRequest } = result;
  if (pullRequest?.action === "left-alone") return `${printable(pullRequestPhrase(pullRequest))}\n`;

  const sections = [
    [paint("bold", runHeadline(result)), ...backingLines(result, paint)],
    result.passes.map((pass) => passLine(pass, paint)),
    fixList(result, "reverted", paint("yellow", "Reverted, because the checks failed")),
    fixList(result, "rejected", paint("yellow", "Rejected")),
    fixList(result, "suggested", paint("cyan", "Suggested, but not committed")),
    listed(
      "Skipped",
      result.skipped.map(({ file, reason }) => [`${file}: ${reason}`]),
    ),
    facts(result),
    notes(result).map(printable),
    (pullRequest ? [pullRequestPhrase(pullRequest)] : nextSteps(result)).map(printable),
  ];

  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function backingLines(result: RunResult, paint: Paint): string[] {
  const lines = backingPhrases(result).map(printable);
  return isUnchecked(result) ? lines.map((line) => paint("yellow", line)) : lines;
}

function passLine(pass: PassRecord, paint: Paint): string {
  const others = (["reverted", "rejected", "suggested"] as const).filter((status) => pass[status] > 0);
  const parts = [
    ...(pass.committed > 0 ? [countFixes(pass.committed), count(pass.linesRemoved, "line")] : []),
    ...others.map((status) => paint("yellow", `${pass[status]} ${status}`)),
  ];
  return `  ${pass.name.padEnd(18)}${parts.join(", ") || paint("dim", "nothing")}`;
}

function fixList({ fixes }: RunResult, status: FixRecord["status"], title: string): string[] {
  const entries = fixes
    .filter((fix) => fix.status === status)
    .map(({ rule, files, reason, log, patchFile }) => [
      `${rule} in ${files.join(", ")}`,
      `  ${reason}`,
      ...(log ? [`  log: ${log}`] : []),
      ...(patchFile ? [`  git apply ${shellWord(patchFile)}`] : []),
    ]);
  return listed(title, entries);
}

function listed(title: string, entries: string[][]): string[] {
  if (entries.length === 0) return [];

  const more = entries.length > maxListed ? [`and ${entries.length - maxListed} more, listed in run.json`] : [];
  return [title, ...[...entries.slice(0, maxListed).flat(), ...more].map((line) => `  ${printable(line)}`)];
}

function facts(result: RunResult): string[] {
  const { tests, checks, checkRuns, backing, recordDir } = result;
  const runs =
    count(checkRuns, "run") +
    (backing.proofRuns > 0 ? `; proven with ${count(backing.proofRuns, "more command")}` : "");
  const rows = [
    ["Tests", testsPhrase(result)],
    ["Flaky", tests.flaky.join("; ")],
    ["Checks", checks.length > 0 ? `${checks.map(({ command }) => command).join("; ")} (${runs})` : ""],
    ["Score", scorePhrase(result)],
    ["Cost", costPhrase(result)],
    ["Logs", recordDir],
  ];
  return rows.filter(([, value]) => value).map(([label = "", value = ""]) => label.padEnd(8) + printable(value));
}

function notes(result: RunResult): string[] {
  const { agent, notes, serviceFailure } = result;
  const offersAgent = agent.label === null && agent.findingsLeft > 0;
  const offer = `An agent could take ${count(agent.findingsLeft, "more finding")}. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or see --agent.`;
  return [
    ...notes,
    ...unreadPhrases(result),
    ...(offersAgent ? [offer] : []),
    ...(serviceFailure ? [serviceFailure] : []),
  ];
}

function nextSteps({ delivery, branch, base, head, diff, recordDir }: RunResult): string[] {
  const review = `Review  git log -p ${base.slice(0, 10)}..${shellWord(branch ?? head.slice(0, 10))}`;

  switch (delivery) {
    case "branch":
      return [review, `Merge   git merge ${shellWord(branch ?? "")}`];
    case "commits":
      return ["The fixes are committed on your current branch.", review];
    case "edits":
      return [
        "The fixes are in your working tree, unstaged.",
        `Review  git diff ${base.slice(0, 10)} ${head.slice(0, 10)}`,
        `Undo    git apply --reverse ${shellWord(join(recordDir, cleanupPatchName))}`,
      ];
    default:
      return diff
        ? ["This was a dry run. To take the changes, run again with --apply, or pipe the diff to git apply."]
        : [];
  }
}
