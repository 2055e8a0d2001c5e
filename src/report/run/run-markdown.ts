import { maskSecrets } from "../../languages/text/secrets.ts";
import type { FixRecord, RunResult } from "../../run/result.ts";
import { count, printable } from "../../utils/text.ts";
import { code } from "../markdown-text.ts";
import { backingPhrases, checksBehindPhrase, isUnchecked } from "./backing-phrases.ts";
import { costPhrase, countFixes, evidenceMeanings, runHeadline, testsPhrase } from "./run-phrases.ts";

const stops: Record<NonNullable<RunResult["stoppedBy"]>, string> = {
  limit: "More fixes are waiting. They follow once this pull request is merged or closed.",
  timeout: "Time ran out before the cleanup was finished. The next run carries on.",
  error: "An error stopped the cleanup before it was finished. The next run carries on.",
  "unstable-checks": "The cleanup stopped early, because the checks began to fail on code that had passed them.",
};

const maxFilesNamed = 3;
const maxNotes = 8;
const maxDiffLines = 40;

/** A run as Markdown of at most `room` characters. Lists are shortened until it fits. */
export function describeRun(result: RunResult, room: number): string {
  for (let listed = Math.min(result.fixes.length, 1000); ; listed = Math.floor(listed * 0.7)) {
    const text = render(result, listed);
    if (text.length <= room) return text;
    if (listed === 0) return verdict(result).join("\n\n");
  }
}

function render(result: RunResult, maxListed: number): string {
  const having = (status: FixRecord["status"]): FixRecord[] => result.fixes.filter((fix) => fix.status === status);
  const committed = having("committed");
  const evidence = [...new Set(committed.map((fix) => fix.evidence))];

  function section(title: string, fixes: FixRecord[], entry: (fix: FixRecord) => string): string[] {
    const more = fixes.length > maxListed ? [`- and ${fixes.length - maxListed} more`] : [];
    return fixes.length > 0 ? [`### ${title}`, [...fixes.slice(0, maxListed).map(entry), ...more].join("\n")] : [];
  }

  return [
    ...verdict(result),
    ...result.passes.flatMap(({ name, committed: amount, linesRemoved }) =>
      section(
        `${name}: ${countFixes(amount)}, ${count(linesRemoved, "line")} removed`,
        committed.filter(({ pass }) => pass === name),
        (fix) => `${fixEntry(fix)}, evidence: ${fix.evidence}, ${checksBehindPhrase(fix)}`,
      ),
    ),
    ...evidence.map((kind) => `Evidence **${kind}**: ${evidenceMeanings[kind]}.`),
    "### Checks",
    checkList(result),
    ...section("Reverted, because the checks failed", having("reverted"), explainedEntry),
    ...section(
      "Suggested, but not committed",
      having("suggested"),
      (fix) => `${explainedEntry(fix)}\n${diffBlock(fix)}`,
    ),
    "### Cost",
    quoted(costPhrase(result)),
  ].join("\n\n");
}

function verdict(result: RunResult): string[] {
  const { score, tests, stoppedBy } = result;
  const backing = backingPhrases(result, (command) => quoted(command, 100));
  const shown = [...backing, `${tests.ran ? "Tests: " : ""}${testsPhrase(result)}`].join(" ");

  return [
    `**${runHeadline(result)}**${result.isGraded ? ` The score goes from ${score.before} to ${score.after}.` : ""}`,
    tests.ran && !isUnchecked(result) ? shown : `> [!WARNING]\n> ${shown} Review with that in mind.`,
    ...(stoppedBy ? [stops[stoppedBy]] : []),
  ];
}

function fixEntry({ rule, files, linesAdded, linesDeleted }: FixRecord): string {
  const named = files.slice(0, maxFilesNamed).map((file) => quoted(file, 150));
  const more = files.length > maxFilesNamed ? [`${files.length - maxFilesNamed} more`] : [];
  return `- ${quoted(rule, 60)} in ${[...named, ...more].join(", ")} (+${linesAdded} −${linesDeleted})`;
}

function explainedEntry(fix: FixRecord): string {
  return `${fixEntry(fix)}: ${quoted(fix.reason ?? "")}`;
}

function checkList({ checks, tests, notes }: RunResult): string {
  const lines = [
    ...checks.map(({ kind, command }) => `- ${kind}: ${quoted(command)}`),
    ...tests.flaky.slice(0, 5).map((name) => `- flaky, and so not relied on: ${quoted(name)}`),
  ];
  const remarks = notes.slice(0, maxNotes).map((note) => `- note: ${quoted(note)}`);
  return [...(lines.length > 0 ? lines : ["None counts."]), ...remarks].join("\n");
}

function diffBlock({ diff }: FixRecord): string {
  const all = diff.trimEnd().split(/\r?\n/);
  const lines = all.slice(0, maxDiffLines).map((line) => inert(printable(line.replaceAll("\t", "  "))).slice(0, 200));
  const longestRun = Math.max(2, ...(lines.join("\n").match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);

  const more = all.length > maxDiffLines ? [`… ${count(all.length - maxDiffLines, "more line")}`] : [];
  return [`${fence}diff`, ...lines, ...more, fence].map((line) => `  ${line}`).join("\n");
}

function quoted(text: string, maxLength?: number): string {
  return code(inert(maskSecrets(text)), maxLength);
}

// A squash merge can make the description a commit message, where code spans protect nothing.
function inert(text: string): string {
  return text.replace(/(#|\bGH-|\/(issues|pull)\/)(?=\d)|(?<!\w)@(?=\w)|\[(?=(skip|ci|no|actions) )/gi, "$&\u200b");
}
