import type { ScanFinding, ScanResult } from "../../scan/result.ts";
import { version } from "../../utils/package-files.ts";
import { measuresPhrase, scoreHeadline, unreadPhrase } from "./scan-phrases.ts";

const levels = { error: "error", warning: "warning", info: "note" };

export function sarif(scan: ScanResult): string {
  const { findings, rules, score, grade, isGraded, skipped, unread } = scan;
  const ruleIds = rules.map(({ id }) => id);
  const driver = {
    name: "slopfix",
    semanticVersion: version,
    rules: rules.map(({ id, description }) => ({
      id,
      shortDescription: { text: description },
      help: { text: `${description} Run "slopfix explain ${id}" for more.` },
    })),
  };
  const notes = [
    ...skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}`),
    unreadPhrase(unread),
    !isGraded && `${scoreHeadline(scan)}: ${measuresPhrase(scan)}`,
  ];
  const notifications = notes.flatMap((note) => (note ? { level: "warning", message: message(note) } : []));

  const run = {
    tool: { driver },
    columnKind: "utf16CodeUnits",
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    results: findings.map((finding) => result(finding, ruleIds.indexOf(finding.rule))),
    properties: { score, grade, isGraded, unread },
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function result(finding: ScanFinding, ruleIndex: number): object {
  const { id, rule, severity, file, line, column, endLine, fixableBy } = finding;
  const physicalLocation = {
    artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
    region: { startLine: line, startColumn: column, endLine },
  };

  return {
    ruleId: rule,
    ruleIndex,
    level: levels[severity],
    message: message(finding.message),
    locations: [{ physicalLocation }],
    partialFingerprints: { "slopfix/v1": id },
    properties: { fixableBy },
  };
}

// In a SARIF message, square brackets make links and braces make placeholders.
function message(text: string): { text: string } {
  return { text: text.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}
