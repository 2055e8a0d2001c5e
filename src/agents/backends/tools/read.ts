import { z } from "zod";
import { normalizePath, shorten, visibleLines } from "./files.ts";
import { defineTool, ToolError } from "./tool.ts";

const maxCharacters = 30_000;
const maxLineLength = 2000;

export const read = defineTool({
  name: "read",
  description:
    "Shows a text file. Each line starts with its number and a tab, which are not part of the file. " +
    "Credentials appear as placeholders that start with SLOPFIX_SECRET_; leave those as they are.",
  input: z.object({
    path: z.string().describe("The path from the repository's root."),
    start_line: z.number().nullable().default(null).describe("The first line to show, or null for the start."),
    end_line: z.number().nullable().default(null).describe("The last line to show, or null for the end."),
  }),
  async run({ path, start_line, end_line }, context) {
    const lines = await visibleLines(context, normalizePath(path));
    const first = Math.max(1, Math.floor(start_line ?? 1));
    const last = Math.min(lines.length, end_line ?? lines.length);
    if (first > last) throw new ToolError(`That range is empty. ${path} has ${lines.length} lines.`);

    let shown = "";
    for (const [index, line] of lines.slice(first - 1, last).entries()) {
      const number = first + index;
      if (shown.length > maxCharacters) return `${shown}[${lines.length} lines in all. Read on from line ${number}.]`;
      shown += `${number}\t${shorten(line, maxLineLength)}\n`;
    }
    return shown;
  },
});
