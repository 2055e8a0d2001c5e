import { diffLines } from "diff";
import { secretPlaceholder } from "../../../languages/text/secrets.ts";
import { ToolError } from "./tool.ts";

/** Replaces the one occurrence of `oldText`, whatever its line ends. Lines that stay keep theirs. */
export function replaceOnce(text: string, oldText: string, newText: string): string {
  const plain = withLineFeeds(text);
  const wanted = withLineFeeds(oldText);
  const start = locate(plain, wanted);
  const edited = plain.slice(0, start) + withLineFeeds(newText) + plain.slice(start + wanted.length);

  return plain === text ? edited : restoreLineEnds(text, edited);
}

function locate(text: string, wanted: string): number {
  if (wanted === "" && text !== "") throw new ToolError("The file exists, so old_text cannot be empty.");

  const start = text.indexOf(wanted);
  if (start === -1) throw new ToolError("old_text is not in the file. Read the file and copy the text exactly.");
  if (text.lastIndexOf(wanted) !== start) {
    throw new ToolError("old_text occurs more than once. Include more of the lines around it.");
  }

  const edges = [start, start + wanted.length];
  for (const { index, 0: placeholder } of text.matchAll(secretPlaceholder)) {
    if (edges.some((edge) => index < edge && edge < index + placeholder.length)) {
      throw new ToolError("old_text cuts through a secret's placeholder. Include all of it or none.");
    }
  }
  return start;
}

function restoreLineEnds(original: string, edited: string): string {
  const ends: string[] = original.match(/\r?\n/g) ?? [];
  if (!ends.includes("\n")) return edited.replaceAll("\n", "\r\n");

  let line = 0;
  let restored = "";
  for (const { value, added, removed, count } of diffLines(withLineFeeds(original), edited)) {
    if (removed) line += count;
    else restored += value.replaceAll("\n", () => ends[added ? Math.max(0, line - 1) : line++] ?? "\n");
  }
  return restored;
}

function withLineFeeds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}
