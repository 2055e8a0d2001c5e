import { z } from "zod";
import { splitNul, tryGit } from "../../../git/git.ts";
import { normalizePath, shorten, visibleLines } from "./files.ts";
import { defineTool, type ToolContext, ToolError } from "./tool.ts";

const maxMatches = 80;
const maxLineLength = 240;
const timeoutMs = 30_000;

export const search = defineTool({
  name: "search",
  description:
    "Lists the lines of the repository that contain some text, as path:line: text. " +
    "The text is matched exactly, with its case. It is not a regular expression.",
  input: z.object({
    text: z
      .string()
      .regex(/^[^\r\n]+$/)
      .describe("The text to find, on one line, such as a function's name."),
    path: z.string().nullable().default(null).describe("A folder or file to search, or null for everything."),
  }),
  async run({ text, path }, context) {
    const matches: string[] = [];

    for (const candidate of await filesWith(text, normalizePath(path || "."), context)) {
      // Matching again on the masked text keeps a secret from being guessed letter by letter.
      const lines = await visibleLines(context, candidate).catch(() => []);
      for (const [index, line] of lines.entries()) {
        if (!line.includes(text)) continue;
        if (matches.length === maxMatches) return `${matches.join("\n")}\n[There are more. Narrow the search.]`;
        matches.push(`${candidate}:${index + 1}: ${shorten(line.trim(), maxLineLength)}`);
      }
    }
    return matches.join("\n") || "No line contains that exact text.";
  },
});

async function filesWith(text: string, path: string, { worktree, mayRead, vault }: ToolContext): Promise<string[]> {
  const options = ["--files-with-matches", "--fixed-strings", "--untracked", "--no-recurse-submodules", "--no-color"];
  const { ok, stdout, stderr } = await tryGit(worktree, ["grep", ...options, "-z", "-f", "-", "--", path], {
    input: vault.unmask(text),
    timeoutMs,
  });

  const foundNothing = stderr.includes("exit code 1:");
  if (!ok && !foundNothing) throw new ToolError(`The search failed: ${stderr}`);
  return splitNul(stdout.toString("utf8")).filter((file) => mayRead(file));
}
