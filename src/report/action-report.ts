import type { RunResult } from "../run/result.ts";
import type { ScanResult } from "../scan/result.ts";
import { printable } from "../utils/text.ts";
import { code } from "./markdown-text.ts";
import { describeRun } from "./run/run-markdown.ts";
import { pullRequestPhrase, runHeadline } from "./run/run-phrases.ts";
import { scanMarkdown } from "./scan/scan-markdown.ts";
import { findingsPhrase, scoreHeadline, unreadPhrase } from "./scan/scan-phrases.ts";

export interface ActionReport {
  /** For the log. */
  headline: string;
  summary: string;
  outputs: Record<string, string | number>;
}

// A step's summary may hold 1 MiB.
const summaryRoom = 200_000;

export function scanReport(result: ScanResult): ActionReport {
  const phrases = [scoreHeadline(result), findingsPhrase(result), unreadPhrase(result.unread)];
  return {
    headline: `${phrases.filter(Boolean).join(". ")}.`,
    summary: scanMarkdown(result),
    outputs: { score: result.score, graded: String(result.isGraded), findings: result.findings.length },
  };
}

export function runReport(result: RunResult): ActionReport {
  const { pullRequest, serviceFailure, score, fixes } = result;
  const outcome = pullRequest ? printable(pullRequestPhrase(pullRequest)) : "";
  const blocks = [
    "## slopfix",
    outcome,
    serviceFailure && code(serviceFailure, 1500),
    pullRequest?.action !== "left-alone" && describeRun(result, summaryRoom),
  ];

  return {
    headline: `${runHeadline(result)} ${outcome}`,
    summary: `${blocks.filter(Boolean).join("\n\n")}\n`,
    outputs: {
      score: score.after,
      fixes: fixes.filter(({ status }) => status === "committed").length,
      "pr-url": printable(pullRequest?.url ?? ""),
      "pr-action": pullRequest?.action ?? "",
    },
  };
}
