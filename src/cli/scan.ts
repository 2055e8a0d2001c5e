import { resolve } from "node:path";
import type { Settings } from "../config/schema.ts";
import { paintFor } from "../report/paint.ts";
import { badge } from "../report/scan/badge.ts";
import { sarif } from "../report/scan/sarif.ts";
import { scanMarkdown } from "../report/scan/scan-markdown.ts";
import { scanText } from "../report/scan/scan-text.ts";
import type { ScanResult } from "../scan/result.ts";
import { type ScanOptions, scan } from "../scan/scan.ts";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { writeAtomically } from "../utils/state-file.ts";

interface ScanFlags
  extends Pick<ScanOptions, "since" | "writeBaseline" | "profile" | "plugins">,
    Partial<Settings["scan"]> {
  format: "text" | "json" | "sarif" | "markdown" | "html" | "badge";
  output?: string;
  all?: boolean;
  comment?: boolean;
}

export async function scanCommand(paths: string[], flags: ScanFlags): Promise<number> {
  const { since, writeBaseline, profile, plugins, failBelow, failOn, format, output } = flags;
  if (flags.comment && since === undefined) {
    throw new SlopfixError(
      "--comment reports what a pull request adds. Name its base with --since, such as origin/main.",
    );
  }

  // Paths in the config start from its folder, but paths in flags from the current one.
  const [baseline, history] = [flags.baseline, flags.history].map((path) => path && resolve(path));

  const result = await scan({
    paths,
    since,
    writeBaseline,
    profile,
    plugins,
    excerpts: format === "text" || format === "html",
    settings: { scan: { failBelow, failOn, baseline, history } },
  });

  const report = await render(result, flags);
  if (output) await writeAtomically(output, report);
  else process.stdout.write(report);

  if (writeBaseline)
    process.stderr.write("The baseline is written. Commit it, and later scans list only new findings.\n");
  for (const gate of [...result.failedGates, ...result.gateWarnings]) process.stderr.write(`slopfix: ${gate}\n`);
  if (flags.comment) await comment(result, paths);
  return result.failedGates.length > 0 ? exitCodes.gateFailed : exitCodes.done;
}

async function comment(result: ScanResult, paths: string[]): Promise<void> {
  const { commentOnPullRequest } = await import("../scan/comment.ts");
  process.stderr.write(`${await commentOnPullRequest(process.cwd(), paths, scanMarkdown(result))}\n`);
}

async function render(result: ScanResult, { format, output, all = false }: ScanFlags): Promise<string> {
  switch (format) {
    case "text":
      return scanText(result, output ? (_, text) => text : paintFor(process.stdout), all);
    case "json":
      return `${JSON.stringify(result, null, 2)}\n`;
    case "sarif":
      return sarif(result);
    case "markdown":
      return scanMarkdown(result);
    case "badge":
      return badge(result);
    case "html":
      return (await import("../report/html/scan-page.ts")).scanPage(result);
  }
}
