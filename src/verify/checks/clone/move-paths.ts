import { join, relative, sep } from "node:path";
import { isInside } from "../../../utils/paths.ts";

/** Where `path` would be if the folder `from` were moved to `to`. */
export function movePath(path: string, from: string, to: string): string {
  return isInside(from, path) ? join(to, relative(from, path)) : path;
}

/** Replaces a folder's path in text, also where it is written with forward slashes or as a string literal. */
export function replaceFolder(text: string, from: string, to: string): string {
  const spellings = new Map([sep, "/", sep.replace("\\", "\\\\")].map((slash) => [from.replaceAll(sep, slash), slash]));

  let replaced = text;
  for (const [spelling, slash] of spellings) {
    const literal = spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    replaced = replaced.replace(new RegExp(`(?<![\\w.-])${literal}(?![\\w.-])`, "g"), () => to.replaceAll(sep, slash));
  }
  return replaced;
}
