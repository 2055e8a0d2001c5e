import type { UnreadLanguage } from "../../codebase/unread-languages.ts";
import type { ScanFinding, ScanResult } from "../../scan/result.ts";
import { count, percent } from "../../utils/text.ts";

// The sentences that every format of a scan's report shares.

export const fixerNames: Record<ScanFinding["fixableBy"], string> = {
  rule: "a rule can fix it",
  agent: "an agent can fix it",
  person: "needs a person",
};

export function scoreHeadline({ score, grade, isGraded, previousScore, wasGraded }: ScanResult): string {
  if (!isGraded) return "No grade";

  const headline = `Score ${score} (${grade})`;
  if (previousScore === null || !wasGraded) return headline;
  if (previousScore === score) return `${headline}, unchanged`;
  return `${headline}, ${score > previousScore ? "up" : "down"} from ${previousScore}`;
}

export function findingsPhrase({ findings, knownFindings, previousScore }: ScanResult): string {
  const noun = knownFindings > 0 || previousScore !== null ? "new finding" : "finding";
  const having = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  const breakdown = `: ${count(having("error"), "error")}, ${count(having("warning"), "warning")}, ${having("info")} info`;
  const known = knownFindings > 0 ? ` (${knownFindings} known, not listed)` : "";
  return `${count(findings.length, noun)}${findings.length > 0 ? breakdown : ""}${known}`;
}

export function measuresPhrase({ isGraded, sourceLines, verbosity, erosion }: ScanResult): string {
  if (!isGraded) return "0 lines of JS, TS or Python source were read";
  return `${count(sourceLines, "source line")}, verbosity ${percent(verbosity)}, erosion ${percent(erosion)}`;
}

/** Without a full stop, like the other phrases. Undefined when there is no such language. */
export function unreadPhrase(unread: UnreadLanguage[]): string | undefined {
  return unread.length > 0 ? `Not read, for lack of rules: ${languageList(unread)}` : undefined;
}

export function languageList(unread: UnreadLanguage[]): string {
  const languages = unread.map(({ language, files, lines }) => {
    const size = lines > 0 ? `${count(lines, "line")} in ${count(files, "file")}` : count(files, "large file");
    return `${language} (${size})`;
  });
  return languages.join(", ");
}

export function suppressionsPhrase({ suppressions: { comments, hiddenFindings, stale } }: ScanResult): string {
  return `${count(comments, "suppression")} hiding ${count(hiddenFindings, "finding")}, ${stale} stale`;
}
