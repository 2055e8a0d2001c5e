import type { ScanResult } from "../../scan/result.ts";
import { count } from "../../utils/text.ts";
import { code, table } from "../markdown-text.ts";
import { findingsPhrase, measuresPhrase, scoreHeadline, suppressionsPhrase, unreadPhrase } from "./scan-phrases.ts";

// With the limit on each cell, this keeps the page within the size of a pull request comment.
const maxRows = 75;
const maxSkippedShown = 10;

export function scanMarkdown(result: ScanResult): string {
  const { findings, suppressions, skipped, failedGates, gateWarnings } = result;
  const unread = unreadPhrase(result.unread);
  const rows = findings
    .slice(0, maxRows)
    .map(({ severity, rule, file, line, message, fixableBy }) => [
      severity,
      code(`${file}:${line}`, 150),
      code(rule, 60),
      code(message, 200),
      fixableBy,
    ]);

  const blocks = [
    `## slopfix: ${scoreHeadline(result)}`,
    `${findingsPhrase(result)}. ${measuresPhrase(result)}.`,
    unread && `${unread}.`,
    ...[...failedGates, ...gateWarnings].map((gate) => `**${gate}**`),
    rows.length > 0 && table(["Severity", "Where", "Rule", "Finding", "Fixable by"], rows),
    findings.length > maxRows && `And ${findings.length - maxRows} more; \`slopfix scan --all\` lists them.`,
    suppressions.comments > 0 && `${suppressionsPhrase(result)}.`,
    skipped.length > 0 && `${count(skipped.length, "file")} could not be analysed, and the score leaves them out:`,
    skipped
      .slice(0, maxSkippedShown)
      .map(({ file, reason }) => `- ${code(`${file}: ${reason}`)}`)
      .join("\n"),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
