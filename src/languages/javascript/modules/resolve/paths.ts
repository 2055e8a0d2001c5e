import { posix } from "node:path";

export const moduleExtensions = [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs"];

/** The repository's root is the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function joinPath(...parts: string[]): string {
  return posix
    .join(".", ...parts)
    .replace(/\/$/, "")
    .replace(/^\.$/, "");
}

/** Unlike `isWithin`, false for the folder itself. */
export function isBelow(folder: string, path: string): boolean {
  return folder === "" || path.startsWith(`${folder}/`);
}

export function pathInside(folder: string, path: string): string {
  return folder === "" ? path : path.slice(folder.length + 1);
}

export function withoutModuleExtension(path: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, "");
}

export function isDeclarationFile(path: string): boolean {
  return /\.d(\.\w+)?\.[cm]?ts$/.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** `@scope/name` or `name`; undefined for what cannot be a package, such as `@/lib`, `~/x` or `virtual:y`. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=\/|$)/i.exec(specifier)?.[0];
}

export function typesPackageOf(name: string): string {
  return `@types/${name.replace("@", "").replace("/", "__")}`;
}

/** What `*` stands for if `text` matches a pattern with at most one; the empty string for an exact match. */
export function matchStar(pattern: string, text: string): string | undefined {
  const [prefix = "", suffix] = pattern.split("*");
  if (suffix === undefined) return pattern === text ? "" : undefined;

  const matches = text.length >= prefix.length + suffix.length && text.startsWith(prefix) && text.endsWith(suffix);
  return matches ? text.slice(prefix.length, text.length - suffix.length) : undefined;
}
