import { diffArrays } from "diff";
import { splitLines } from "../../languages/source/lines.ts";
import { git, gitBytes } from "../git.ts";

export interface StoredChange {
  path: string;
  /** The file's bytes as git stores them. */
  before?: Buffer;
  after?: Buffer;
}

/** Whether `onDisk` is the file that was cleaned, allowing for what git converts on checkout. */
export async function isUnchanged(root: string, { path, before }: StoredChange, onDisk?: Buffer): Promise<boolean> {
  if (!before || !onDisk) return before === onDisk;
  if (differsOnlyInLineEnds(before, onDisk)) return true;

  const [stored, current] = await Promise.all([
    git(root, ["hash-object", "--no-filters", "--stdin"], { input: before }),
    git(root, ["hash-object", `--path=${path}`, "--stdin"], { input: onDisk }),
  ]);
  return stored === current;
}

/** The cleaned file as it should be on disk: lines that stay keep the line ends that they have there. */
export async function checkoutBytes(
  root: string,
  head: string,
  change: StoredChange,
  onDisk?: Buffer,
): Promise<Buffer> {
  const { path, before, after } = change;
  if (!before || !after || !onDisk || !differsOnlyInLineEnds(before, onDisk)) {
    return gitBytes(root, ["cat-file", "--filters", `${head}:${path}`]);
  }
  if (before.equals(onDisk)) return after;

  const diskLines = splitLines(onDisk.toString());
  const lineEnd = diskLines[0]?.endsWith("\r\n") ? "\r\n" : "\n";
  let text = "";
  let at = 0;
  for (const { added, removed, value } of diffArrays(splitLines(before.toString()), splitLines(after.toString()))) {
    if (added) text += value.join("").replace(/\r?\n/g, lineEnd);
    else if (!removed) text += diskLines.slice(at, at + value.length).join("");
    if (!added) at += value.length;
  }
  return Buffer.from(text);
}

function differsOnlyInLineEnds(a: Buffer, b: Buffer): boolean {
  const normalised = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\r\n", "\n");
  return normalised(a) === normalised(b);
}
