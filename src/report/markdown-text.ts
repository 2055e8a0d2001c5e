import { printable } from "../utils/text.ts";

/**
 * Text from the repository as a code span, the one place where a forge neither renders markup nor acts on mentions
 * and issue numbers. Safe inside a table cell too.
 */
export function code(text: string, maxLength = 300): string {
  const line = printable(text.length > maxLength ? `${text.slice(0, maxLength)}…` : text);
  const longestRun = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || line.trim() === "" ? " " : "";

  // A bar ends a table cell even inside a code span, and renderers disagree on how it is escaped there.
  return fence + padding + line.replaceAll("|", "¦") + padding + fence;
}

export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
