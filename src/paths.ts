import { isAbsolute, relative, sep } from "node:path";

/** `path` as git names it: from `root`, with forward slashes, and empty for the root itself. */
export function repositoryPath(root: string, path: string): string {
  return relative(root, path).split(sep).join("/");
}

export function isWithin(folder: string, path: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

export function isOutside(root: string, path: string): boolean {
  const inside = repositoryPath(root, path);
  return isWithin("..", inside) || isAbsolute(inside);
}
