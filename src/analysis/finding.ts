import type { Fix } from "../languages/source/edits.ts";
import { lineEnd, locator } from "../languages/source/lines.ts";
import type { SourceFile } from "../languages/source/source-tree.ts";
import type { Span } from "../languages/source/span.ts";
import { shortHash } from "../utils/hash.ts";
import type { AgentWork, Place, Report } from "./rule.ts";

export interface Finding extends Place {
  id: string;
  /** Like the id, but the same after the file is renamed. Twins in one function share it. */
  signature: string;
  rule: string;
  column: number;
  span: Span;
  message: string;
  fix?: Fix;
  agent?: AgentWork;
}

export function toFindings(
  rule: string,
  file: SourceFile,
  reports: Report[],
  ownerAt: (offset: number) => string,
): Finding[] {
  if (reports.length === 0) return [];

  const locate = locator(file.text);
  const twinsSeen = new Map<string, number>();

  return reports
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ span: { start, end }, message, key, fix, agent }) => {
      const firstLine = file.text.slice(start, Math.min(end, lineEnd(file.text, start)));
      const signature = shortHash(rule, ownerAt(start), key ?? firstLine.replace(/\s+/g, " "));
      const twins = twinsSeen.get(signature) ?? 0;
      twinsSeen.set(signature, twins + 1);

      return {
        id: shortHash(file.path, signature, String(twins)),
        signature,
        rule,
        file: file.path,
        ...locate(start),
        endLine: locate(Math.max(start, end - 1)).line,
        span: { start, end },
        message,
        ...(fix && { fix: detached(fix) }),
        ...(agent && { agent }),
      };
    });
}

// Rules pass syntax nodes as spans, and a finding that held one would keep the whole tree alive.
function detached(fix: Fix): Fix {
  return { ...fix, reliesOn: fix.reliesOn?.map(({ start, end }) => ({ start, end })) };
}
