import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import { encodeText } from "../../../languages/source/encoding.ts";
import { loadFile, normalizePath } from "./files.ts";
import { replaceOnce } from "./replace-once.ts";
import { defineTool, ToolError } from "./tool.ts";

export const edit = defineTool({
  name: "edit",
  description:
    "Replaces one passage of a file. Line ends are converted to the file's own. " +
    "To create a file, where the task allows one, leave old_text empty.",
  input: z.object({
    path: z.string().describe("The path from the repository's root."),
    old_text: z.string().describe("The exact text to replace, without line numbers. It must occur exactly once."),
    new_text: z.string().describe("What to put in its place. Empty to delete it."),
  }),
  async run({ path: given, old_text, new_text }, context) {
    const { vault } = context;
    const path = normalizePath(given);
    if (!context.mayWrite(path)) throw new ToolError(`${path} may not be changed in this task.`);

    const file = await loadFile(context, path);
    if (file?.readOnly !== undefined) throw new ToolError(`${path} cannot be edited: ${file.readOnly}.`);
    if (file === undefined && old_text !== "") throw new ToolError(`${path} does not exist.`);

    const { text = "", hasBom = false } = file ?? {};
    const edited = replaceOnce(vault.mask(text), old_text, new_text);
    const invented = vault.findInvented(edited, text);
    if (invented !== undefined) throw new ToolError(`${invented} stands for nothing. Copy placeholders exactly.`);

    // Writing in place keeps the file's mode.
    const location = join(context.worktree, path);
    await mkdir(dirname(location), { recursive: true });
    await writeFile(location, encodeText({ text: vault.unmask(edited), hasBom }));
    return `${file === undefined ? "Created" : "Edited"} ${path}.`;
  },
});
