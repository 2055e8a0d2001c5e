import { isAbsolute, relative, sep } from "node:path";

/** `path` as git names it: from `root`, with forward slashes, and empty for the root itself. */
export function repositoryPath(root: string, path: string): string {
  return relative(root, path).split(sep).join("/");
}

/** For paths as git names them. */
export function isWithin(folder: string, path: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** For paths of this system. */
export function isInside(folder: string, path: string): boolean {
  const fromFolder = repositoryPath(folder, path);
  return !isWithin("..", fromFolder) && !isAbsolute(fromFolder);
}

/** A path from the repository's root and each folder above it, ending with the empty path of the root. */
export function foldersUpFrom(path: string): string[] {
  const parts = path.split("/").filter(Boolean);
  return [...parts.map((_, index) => parts.slice(0, parts.length - index).join("/")), ""];
}

/** The folders that hold a path, innermost first. */
export function foldersAbove(path: string): string[] {
  return path === "" ? [""] : foldersUpFrom(path).slice(1);
}
