import { lstatSync } from "node:fs";
import { join } from "node:path";
import { sourceLanguageOf } from "../../languages/known-languages.ts";
import { git, splitNul, tryGit } from "../git.ts";

/**
 * Those of `paths` that git stores in another form than the checkout shows, such as encrypted or as a pointer, each
 * with the name of its filter. Where the two forms differ, nothing tells whether an edit would destroy the stored one.
 */
export async function filteredFiles(root: string, commit: string, paths: string[]): Promise<Map<string, string>> {
  const input = paths.map((path) => `${path}\0`).join("");
  const fields = (await git(root, ["check-attr", "-z", "--stdin", "filter"], { input })).split("\0");

  const filters = new Map<string, string>();
  for (let at = 0; at + 2 < fields.length; at += 3) {
    const [path = "", , filter = ""] = fields.slice(at, at + 3);
    if (!["unspecified", "unset", "set", ""].includes(filter)) filters.set(path, filter);
  }
  for (const path of await storedAsShown(root, commit, [...filters.keys()])) filters.delete(path);
  if (![...filters.values()].includes("annex")) return filters;

  // git-annex puts its filter on every file, and passes through those that it does not manage.
  const pointers = await annexPointers(root, commit);
  return new Map([...filters].filter(([path, filter]) => filter !== "annex" || pointers.has(path)));
}

/** The filters for which git's settings name a program. A locked or fresh clone has none for its encrypted files. */
export async function configuredFilters(root: string): Promise<Set<string>> {
  const pattern = "^filter\\..*\\.(clean|smudge|process)$";
  const { stdout } = await tryGit(root, ["config", "-z", "--name-only", "--get-regexp", pattern]);
  return new Set(splitNul(stdout.toString()).map((key) => key.slice("filter.".length, key.lastIndexOf("."))));
}

/** The source files that have the same bytes in the checkout as in the commit, as behind a filter that formats. */
async function storedAsShown(root: string, commit: string, paths: string[]): Promise<string[]> {
  const isPlainFile = (path: string): boolean =>
    lstatSync(join(root, path), { throwIfNoEntry: false })?.isFile() ?? false;
  const sources = paths.filter((path) => sourceLanguageOf(path) && !/["\n]/.test(path) && isPlainFile(path));
  if (sources.length === 0) return [];

  const objectsOf = async (args: string[], lines: string[]): Promise<string[]> =>
    (await git(root, args, { input: `${lines.join("\n")}\n` })).split("\n");
  const shown = await objectsOf(["hash-object", "--no-filters", "--stdin-paths"], sources);
  const stored = await objectsOf(
    ["cat-file", "--batch-check=%(objectname)"],
    sources.map((path) => `${commit}:${path}`),
  );
  return sources.filter((_, index) => shown[index] === stored[index]);
}

async function annexPointers(root: string, commit: string): Promise<Set<string>> {
  const { stdout } = await tryGit(root, ["grep", "-l", "-z", "--no-color", "-G", "^/annex/objects/", commit, "--"]);
  return new Set(splitNul(stdout.toString()).map((name) => name.slice(`${commit}:`.length)));
}
