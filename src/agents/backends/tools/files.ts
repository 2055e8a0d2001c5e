import { lstat, readFile, realpath } from "node:fs/promises";
import { isAbsolute, join, posix, relative, win32 } from "node:path";
import { type DecodedText, decodeText, maxFileBytes } from "../../../languages/source/encoding.ts";
import { type ToolContext, ToolError } from "./tool.ts";

// Windows also opens .git by its short name, or with dots and spaces after it.
const gitFolder = /^(\.git|git~1)[. ]*$/i;

/** The path from the worktree's root, with forward slashes. */
export function normalizePath(given: string): string {
  const path = posix.normalize(given.replaceAll("\\", "/")).replace(/\/$/, "");
  const parts = path.split("/");

  const leaves = isAbsolute(given) || win32.parse(given).root !== "" || parts.includes("..") || path.includes("\0");
  if (leaves) throw new ToolError(`${given} is outside the repository. Give a path from its root.`);
  if (parts.some((part) => gitFolder.test(part))) throw new ToolError(`${path} may not be read.`);
  return path;
}

/** Undefined when there is no such file. Its text is not yet masked. */
export async function loadFile(context: ToolContext, path: string): Promise<DecodedText | undefined> {
  const root = await realpath(context.worktree);
  let location = root;

  for (const part of path.split("/")) {
    location = join(location, part);
    const stats = await lstat(location).catch(() => undefined);
    if (stats === undefined) return undefined;
    if (stats.isSymbolicLink()) throw new ToolError(`${path} goes through a symbolic link, which is not followed.`);
  }

  // Where the file system ignores case, .ENV would otherwise open .env.
  const isSpelledRight =
    relative(root, await realpath(location))
      .replaceAll("\\", "/")
      .normalize() === path.normalize();
  const stats = await lstat(location);
  if (!stats.isFile()) throw new ToolError(`${path} is not a file. Use search to find files.`);
  if (!isSpelledRight || !context.mayRead(path)) throw new ToolError(`${path} may not be read.`);
  if (stats.size > maxFileBytes) throw new ToolError(`${path} is too large to read.`);

  const file = decodeText(await readFile(location));
  if (file.unread !== undefined) throw new ToolError(`${path} cannot be read: ${file.unread}.`);
  return file;
}

/** A file's lines as the model may see them. The whole is masked first, since a key can span lines. */
export async function visibleLines(context: ToolContext, path: string): Promise<string[]> {
  const file = await loadFile(context, path);
  if (file === undefined) throw new ToolError(`${path} does not exist.`);

  return context.vault
    .mask(file.text)
    .replace(/\r?\n$/, "")
    .split(/\r?\n/);
}

export function shorten(line: string, longest: number): string {
  // Half of a surrogate pair would make the request invalid JSON.
  return line.length > longest ? `${line.slice(0, longest).replace(/[\ud800-\udbff]$/, "")} [line shortened]` : line;
}
