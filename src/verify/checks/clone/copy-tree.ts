import { constants, existsSync } from "node:fs";
import {
  copyFile,
  mkdir,
  readdir,
  readFile,
  readlink,
  realpath,
  rm,
  stat,
  symlink,
  utimes,
  writeFile,
} from "node:fs/promises";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { isInside } from "../../../utils/paths.ts";
import { movePath, replaceFolder } from "./move-paths.ts";

export interface Move {
  checkout: string;
  cloneDir: string;
  signal: AbortSignal;
  /** The names of files that are not to be copied along with their folder. */
  leavesOut?: RegExp;
}

interface Copy extends Move {
  source: string;
  target: string;
}

// Some packages keep the binaries that they download in .cache, and would fetch them again.
const cache =
  /[\\/]node_modules[\\/](\.(vite|vite-temp|vitest|tmp)|\.cache[\\/](?!mongo|puppeteer|.*playwright|prisma)[^\\/]+)$/;
const namesItsLocation =
  /[\\/]((\.bin|bin|Scripts)[\\/][^\\/]+|[^\\/]+\.(pth|egg-link)|_+editable[^\\/]*\.py|direct_url\.json)$/;
const maxScriptBytes = 2 ** 20;

/**
 * Copies installed packages so that every link and launcher that led into the checkout leads into the clone.
 * Links to the packages would not do: Node resolves from a file's real path, and tools write to what they find there.
 */
export async function copyTree(path: string, target: string, move: Move): Promise<void> {
  const source = await realpath(path);
  const copy = { ...move, source, target };

  await mkdir(dirname(target), { recursive: true });
  await ((await stat(source)).isDirectory() ? copyFolder : copyOneFile)(source, target, copy);
}

/** Copies an untracked path of the checkout. A link to tracked code stays a link, since a copy would never see a fix. */
export async function bringIn(path: string, move: Move): Promise<void> {
  const [source, target] = [join(move.checkout, path), join(move.cloneDir, path)];
  const real = await realpath(source);
  const twin = movePath(real, move.checkout, move.cloneDir);
  if (real === source || twin === real || !existsSync(twin)) return copyTree(source, target, move);

  await mkdir(dirname(target), { recursive: true });
  await symlink(twin, target, (await stat(twin)).isFile() ? "file" : "junction");
}

/** Writes a new file in the place of one that may be read-only, or a hard link into a package manager's store. */
export async function replaceFile(path: string, content: string): Promise<void> {
  const { mode } = await stat(path);
  await rm(path);
  await writeFile(path, content, { mode });
}

async function copyFolder(from: string, to: string, copy: Copy): Promise<void> {
  copy.signal.throwIfAborted();
  await mkdir(to, { recursive: true });
  const entries = (await readdir(from, { withFileTypes: true })).filter(
    ({ name }) => !cache.test(join(from, name)) && !copy.leavesOut?.test(name),
  );

  const files = entries.filter((entry) => entry.isFile());
  await Promise.all(files.map(({ name }) => copyOneFile(join(from, name), join(to, name), copy)));

  for (const entry of entries) {
    if (entry.isDirectory()) await copyFolder(join(from, entry.name), join(to, entry.name), copy);
    if (entry.isSymbolicLink()) await copyLink(join(from, entry.name), join(to, entry.name), copy);
  }
}

async function copyOneFile(from: string, to: string, copy: Copy): Promise<void> {
  await copyFile(from, to, constants.COPYFILE_FICLONE);

  if (namesItsLocation.test(from.slice(dirname(copy.source).length))) await relocateScript(to, copy);
  else if (from.endsWith(".py")) await keepBytecodeValid(from, to);
}

async function keepBytecodeValid(from: string, to: string): Promise<void> {
  const { atime, mtime } = await stat(from);
  await utimes(to, atime, mtime);
}

async function relocateScript(path: string, copy: Copy): Promise<void> {
  if ((await stat(path)).size > maxScriptBytes) return;

  const text = await readFile(path, "utf8");
  const isBinary = text.includes("\0") || text.includes("\uFFFD");
  const isLinkedFromElsewhere = !isInside(copy.checkout, copy.source);
  const relocated = replaceFolder(text, copy.checkout, copy.cloneDir);
  const moved = isLinkedFromElsewhere ? replaceFolder(relocated, copy.source, copy.target) : relocated;
  if (!isBinary && moved !== text) await replaceFile(path, moved);
}

async function copyLink(from: string, to: string, copy: Copy): Promise<void> {
  const isFile = (await stat(from).catch(() => undefined))?.isFile();
  await rm(to, { force: true });
  await symlink(await linkTarget(from, to, copy), to, isFile ? "file" : "junction").catch((error) => {
    // On Windows, a link to a file takes a privilege that most users lack.
    if (error.code !== "EPERM" || !isFile) throw error;
    return copyFile(from, to);
  });
}

async function linkTarget(from: string, to: string, copy: Copy): Promise<string> {
  const link = await readlink(from);
  const landing = resolve(dirname(to), link);
  const landsWell = isInside(copy.target, landing) || (isInside(copy.cloneDir, landing) && existsSync(landing));
  if (!isAbsolute(link) && landsWell) return link;

  const written = resolve(dirname(from), link);
  const real = await realpath(written).catch(() => written);
  if (isInside(copy.source, real)) return movePath(real, copy.source, copy.target);
  return movePath(isInside(copy.checkout, real) ? real : written, copy.checkout, copy.cloneDir);
}
