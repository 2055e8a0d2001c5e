import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { ReadFile } from "../codebase/build-tree.ts";
import { verdictsOf } from "../config/ignore-files.ts";
import { git, splitNul } from "../git/git.ts";
import { type DecodedText, decodeText, maxFileBytes, unreadText } from "../languages/source/encoding.ts";

type Verdict = ReturnType<typeof verdictsOf>;

const neverRead = [".git", ".hg", ".svn", "node_modules", ".venv", "venv", "__pycache__"];

/** The files on disk that git tracks or would track. Outside git, .gitignore files are still honoured. */
export async function readFolder(root: string, isInGit: boolean): Promise<ReadFile[]> {
  const paths = isInGit ? await listWithGit(root) : [...walk(root, "", [])];

  return paths.flatMap((path) => {
    const content = readContent(join(root, path));
    return content ? [{ path, content }] : [];
  });
}

async function listWithGit(root: string): Promise<string[]> {
  const excluded = neverRead.map((name) => `--exclude=${name}`);
  const listing = await git(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard", ...excluded]);
  return [...new Set(splitNul(listing))];
}

function* walk(root: string, folder: string, inherited: Verdict[]): Generator<string> {
  const patterns = readContent(join(root, folder, ".gitignore"))?.text.split(/\r?\n/);
  const ignoreFiles = patterns ? [verdictsOf(patterns, folder), ...inherited] : inherited;

  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    const verdicts = ignoreFiles.map((verdictOn) => verdictOn(entry.isDirectory() ? `${path}/` : path));
    if (neverRead.includes(entry.name) || verdicts.find((verdict) => verdict !== undefined)) continue;

    if (entry.isDirectory()) yield* walk(root, path, ignoreFiles);
    else yield path;
  }
}

function readContent(path: string): DecodedText | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) return unreadText.symlink;
    if (!stats?.isFile()) return undefined;
    return stats.size > maxFileBytes ? unreadText.tooLarge : decodeText(readFileSync(path));
  } catch {
    return unreadText.forbidden;
  }
}
