import { join, posix } from "node:path";
import ignore from "ignore";
import type { FileRole } from "../languages/source/source-tree.ts";
import { readUserFile } from "./read-text.ts";

export type PathMatcher = (path: string) => boolean;

/** Gitignore patterns that start from `folder`, as a test of paths from the repository's root. */
export function matcherFor(patterns: string[], folder: string): PathMatcher {
  const verdictOn = verdictsOf(patterns, folder);
  return (path) => verdictOn(path) === true;
}

/**
 * The roles that .slopignore and .gitattributes files give to paths. They are read from the checkout where it has
 * them, so that an ignore file protects code before it is committed.
 */
export async function loadDeclaredRoles(
  root: string,
  projectPath: string,
  texts: ReadonlyMap<string, string>,
): Promise<(path: string) => FileRole | undefined> {
  const named = (name: string): string[] => [...texts.keys()].filter((path) => posix.basename(path) === name);
  const aboveProject = [".", ...projectPath.split("/")].map((_, depth, parts) =>
    posix.join(...parts.slice(0, depth + 1), ".slopignore"),
  );

  const deepestFirst = [...new Set([...named(".slopignore"), ...aboveProject])].sort((a, b) => b.length - a.length);
  const ignoreFiles = await Promise.all(
    deepestFirst.map(async (path) => {
      const text = (await readUserFile(join(root, path))) ?? texts.get(path) ?? "";
      return verdictsOf(text.split(/\r?\n/).map(withoutComment), posix.dirname(path));
    }),
  );

  const withAttribute = (attribute: string): PathMatcher[] =>
    named(".gitattributes").map((path) => matcherFor(patternsWith(attribute, texts.get(path)), posix.dirname(path)));
  const generated = withAttribute("linguist-generated");
  const vendored = withAttribute("linguist-vendored");

  return (path) => {
    if (ignoreFiles.map((verdictOn) => verdictOn(path)).find((verdict) => verdict !== undefined)) return "ignored";
    if (generated.some((matches) => matches(path))) return "generated";
    return vendored.some((matches) => matches(path)) ? "vendored" : undefined;
  };
}

/** True for a match, false for a match of a `!` pattern, undefined where the patterns say nothing. */
export function verdictsOf(patterns: string[], folder: string): (path: string) => boolean | undefined {
  const prefix = folder === "." || folder === "" ? "" : `${folder}/`;
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

  return (path) => {
    if (!path.startsWith(prefix) || path === prefix) return undefined;

    const { ignored, unignored } = rules.test(path.slice(prefix.length));
    return ignored || unignored ? ignored : undefined;
  };
}

function withoutComment(line: string): string {
  return line.replace(/(?<!\\)[ \t]+#.*$/, "");
}

function patternsWith(attribute: string, gitattributes = ""): string[] {
  return gitattributes.split("\n").flatMap((line) => {
    const [pattern = "", ...attributes] = line.trim().split(/\s+/);
    if (attributes.includes(attribute) || attributes.includes(`${attribute}=true`)) return [pattern];
    return attributes.includes(`-${attribute}`) || attributes.includes(`${attribute}=false`) ? [`!${pattern}`] : [];
  });
}
