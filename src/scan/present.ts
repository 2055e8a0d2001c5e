import type { RatedFinding } from "../codebase/survey.ts";
import { severities } from "../config/choices.ts";
import type { SourceTree } from "../languages/source/source-tree.ts";
import { findSecrets, maskSecrets } from "../languages/text/secrets.ts";
import { groupBy } from "../utils/group-by.ts";
import type { ScanFinding } from "./result.ts";

const maxExcerptLines = 4;
const maxLineLength = 200;

/** The findings in their public form, worst first. */
export function presentFindings(tree: SourceTree, findings: RatedFinding[], withExcerpts: boolean): ScanFinding[] {
  const presented = [...groupBy(findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    const lines = withExcerpts ? maskedLines(tree.files.get(file)?.text ?? "") : undefined;

    return inFile
      .sort((a, b) => a.span.start - b.span.start)
      .map(
        ({ id, rule, severity, line, column, endLine, message, fix, agent }): ScanFinding => ({
          id,
          rule,
          severity,
          file,
          line,
          column,
          endLine,
          message: maskSecrets(message),
          fixableBy: fix ? "rule" : agent ? "agent" : "person",
          ...(lines && { excerpt: excerptOf(lines, line, endLine) }),
        }),
      );
  });

  return presented.sort((a, b) => severities.indexOf(b.severity) - severities.indexOf(a.severity));
}

// Masked in the whole text, since a line of a private key does not look like a secret on its own.
function maskedLines(text: string): string[] {
  let masked = text;
  for (const { start, end } of findSecrets(text)) {
    masked = masked.slice(0, start) + masked.slice(start, end).replace(/[^\r\n]/g, "*") + masked.slice(end);
  }
  return masked.replace(/\r?\n$/, "").split(/\r?\n/);
}

function excerptOf(lines: string[], line: number, endLine: number): ScanFinding["excerpt"] {
  const first = Math.max(1, line - 1);
  const last = Math.min(endLine + 1, first + maxExcerptLines - 1);
  return lines
    .slice(first - 1, last)
    .map((text, index) => ({ line: first + index, text: text.slice(0, maxLineLength) }));
}
