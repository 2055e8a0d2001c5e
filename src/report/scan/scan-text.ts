import type { ScanFinding, ScanResult } from "../../scan/result.ts";
import { groupBy } from "../../utils/group-by.ts";
import { count, printable } from "../../utils/text.ts";
import type { Paint } from "../paint.ts";
import {
  findingsPhrase,
  fixerNames,
  measuresPhrase,
  scoreHeadline,
  suppressionsPhrase,
  unreadPhrase,
} from "./scan-phrases.ts";

const maxShown = 20;
const maxShownPerRule = 3;
const maxSkippedShown = 5;
const severityStyles = { error: "red", warning: "yellow", info: "cyan" } as const;

export function scanText(result: ScanResult, paint: Paint, showsAll: boolean): string {
  const shown = showsAll ? result.findings : worstOf(result.findings);
  const hidden = result.findings.length - shown.length;
  const skipped = result.skipped.slice(0, showsAll ? undefined : maxSkippedShown);
  const unread = unreadPhrase(result.unread);

  const sections = [
    ...shown.map((finding) => frame(finding, paint)),
    hidden > 0 ? [`and ${hidden} more; --all lists them. By rule:`, ...countsByRule(result.findings)] : [],
    skipped.map(({ file, reason }) => printable(`Skipped ${file}: ${reason}`)),
    skipped.length < result.skipped.length
      ? [`and ${count(result.skipped.length - skipped.length, "more file")} skipped`]
      : [],
    [
      `${paint("bold", scoreHeadline(result))}: ${measuresPhrase(result)}`,
      ...(unread ? [unread] : []),
      findingsPhrase(result),
      ...(result.suppressions.comments > 0 ? [suppressionsPhrase(result)] : []),
      ...whoCanFix(result.findings),
    ],
  ];
  return `${sections.flatMap((lines) => lines.join("\n") || []).join("\n\n")}\n`;
}

// One rule's hundredth finding says less than another rule's first.
function worstOf(findings: ScanFinding[]): ScanFinding[] {
  if (findings.length <= maxShown) return findings;

  const firstOfEachRule = new Set(
    [...groupBy(findings, ({ rule }) => rule).values()].flatMap((all) => all.slice(0, maxShownPerRule)),
  );
  return findings.filter((finding) => firstOfEachRule.has(finding)).slice(0, maxShown);
}

function frame(finding: ScanFinding, paint: Paint): string[] {
  const { file, line, column, endLine, severity, rule, message, fixableBy, excerpt = [] } = finding;
  const place = paint("bold", `${printable(file)}:${line}:${column}`);
  const width = String(excerpt.at(-1)?.line ?? line).length;

  const code = excerpt.map(({ line: number, text }) => {
    const row = `${String(number).padStart(width)} | ${printable(text.replaceAll("\t", "  "))}`.trimEnd();
    return number >= line && number <= endLine ? `  > ${row}` : paint("dim", `    ${row}`);
  });
  return [
    `${place}  ${paint(severityStyles[severity], severity)}  ${rule}  (${fixerNames[fixableBy]})`,
    `  ${printable(message)}`,
    ...code,
  ];
}

function countsByRule(findings: ScanFinding[]): string[] {
  return [...groupBy(findings, ({ rule }) => rule)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([rule, { length }]) => `${String(length).padStart(7)}  ${rule}`);
}

function whoCanFix(findings: ScanFinding[]): string[] {
  if (findings.length === 0) return [];

  const by = (fixer: ScanFinding["fixableBy"]): number =>
    findings.filter(({ fixableBy }) => fixableBy === fixer).length;
  return [
    `"slopfix run" can fix ${by("rule")} by rule and ${by("agent")} more with an agent; ${by("person")} need a person.`,
  ];
}
